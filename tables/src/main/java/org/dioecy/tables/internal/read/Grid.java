package org.dioecy.tables.internal.read;

import java.util.List;
import java.util.function.Predicate;

/** One reading of a file as rows: a workbook's sheet, or text split at one delimiter. */
interface Grid {
  /** Gives rows to the visitor until it returns false. */
  void visit(Predicate<Row> visitor);

  /** Returns the decimal mark that goes with this kind of file. */
  char decimalMark();

  /** Returns the sheet's name, or nothing for text. */
  default String sheet() {
    return "";
  }

  default boolean isText() {
    return sheet().isEmpty();
  }

  default boolean isHidden() {
    return false;
  }

  /** Returns whether spaces part the cells, so that a blank cell leaves no trace. */
  default boolean isSpaced() {
    return false;
  }

  /** Returns whether each row below a header starts with a name for which it has no cell. */
  default boolean hasRowNames(Row header) {
    return false;
  }

  /** Returns what the user should know if this is the reading that is used. */
  default List<String> notes() {
    return List.of();
  }
}
