package org.dioecy.config.internal;

import java.util.function.Predicate;

/** One reading of a file as rows: a workbook's sheet, or text split at one delimiter. */
interface Grid {
  /** Gives rows to the visitor until it returns false. */
  void visit(Predicate<Row> visitor);

  /** Returns the sheet's name, or nothing for text. */
  default String sheet() {
    return "";
  }

  /** Returns the decimal mark that goes with this kind of file, or 0 if either may. */
  char decimalMark();
}
