package org.dioecy.tables.internal.read;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.dioecy.tables.internal.text.Numbers;

/** What sort of thing a cell holds. */
enum CellKind {
  BLANK,
  NOT_AVAILABLE,
  NUMBER,
  TEXT;

  private static final Set<String> SPELLINGS_OF_NA = Set.of("na", "n/a", "#n/a", "n.a.", "nan");
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

  static CellKind of(String cell) {
    if (cell.isEmpty()) {
      return BLANK;
    }
    if (isNotAvailable(cell)) {
      return NOT_AVAILABLE;
    }
    return Double.isNaN(number(cell)) ? TEXT : NUMBER;
  }

  static boolean isNotAvailable(String cell) {
    return SPELLINGS_OF_NA.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Returns a cell's number, written with either decimal mark, or NaN if it holds none. */
  static double number(String cell) {
    if (cell.isEmpty() || "0123456789+-.,".indexOf(cell.charAt(0)) < 0) {
      return Double.NaN;
    }
    if (isDigitsWithAtMostOnePoint(cell)) {
      return Double.parseDouble(cell);
    }
    String plain = Numbers.withDecimalPoint(cell);
    return DECIMAL.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
  }

  /** Spares most numbers the patterns, which are slow. */
  private static boolean isDigitsWithAtMostOnePoint(String cell) {
    int point = cell.indexOf('.', 1);
    for (int place = 0; place < cell.length(); place++) {
      if (place != point && (cell.charAt(place) < '0' || cell.charAt(place) > '9')) {
        return false;
      }
    }
    return true;
  }
}
