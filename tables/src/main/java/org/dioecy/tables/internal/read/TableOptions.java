package org.dioecy.tables.internal.read;

import java.util.List;
import java.util.function.Predicate;

/**
 * How to read a user's table of data.
 *
 * @param missing other spellings of NA
 * @param sheet the workbook's sheet, or nothing for the first that has the columns
 * @param where the conditions that a row must meet, as {@code COLUMN=VALUE}
 */
public record TableOptions(List<String> missing, String sheet, List<String> where) {
  public static final TableOptions NONE = new TableOptions(List.of(), "", List.of());

  Table open(String name, byte[] bytes, Predicate<String> wanted, String sheetAdvice) {
    TableFile whole = TableFile.of(name, bytes);
    return Table.read(sheet.isEmpty() ? whole : whole.onlySheet(sheet), wanted, sheetAdvice);
  }

  /** Returns the codes for NA that a cell matches: in any case, and 999 matches 999.0. */
  List<String> codesFor(String cell) {
    return missing.stream()
        .filter(
            code ->
                code.strip().equalsIgnoreCase(cell)
                    || CellKind.number(code.strip()) == CellKind.number(cell))
        .toList();
  }

  boolean isMissing(String cell) {
    return CellKind.isNotAvailable(cell) || (!missing.isEmpty() && !codesFor(cell).isEmpty());
  }
}
