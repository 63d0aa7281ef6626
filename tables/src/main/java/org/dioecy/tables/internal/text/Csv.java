package org.dioecy.tables.internal.text;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Cells of the CSV files that Dioecy writes. */
public final class Csv {
  private Csv() {}

  /** Quotes a cell if it needs it. */
  public static String quote(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (",;\"\t\r\n".indexOf(cell.charAt(i)) >= 0) {
        return '"' + cell.replace("\"", "\"\"") + '"';
      }
    }
    return cell;
  }

  /** Returns numbers as neighbouring cells. */
  public static String numbers(double... values) {
    return Arrays.stream(values).mapToObj(Numbers::exact).collect(Collectors.joining(","));
  }

  /** Undoes the guard that {@link #text} puts before a formula. */
  public static String unguarded(String cell) {
    return cell.matches("(?s)'[=+\\-@].*") ? cell.substring(1) : cell;
  }

  /** Returns a user's text as a cell that a spreadsheet does not take for a formula. */
  public static String text(String text) {
    boolean formula =
        !text.isEmpty()
            && "=+-@\t\r".indexOf(text.charAt(0)) >= 0
            && !text.matches("-\\d+(\\.\\d+)?");
    return quote(formula ? "'" + text : text);
  }
}
