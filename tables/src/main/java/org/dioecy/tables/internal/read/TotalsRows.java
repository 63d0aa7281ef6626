package org.dioecy.tables.internal.read;

import java.util.Optional;
import java.util.regex.Pattern;

/** Tells rows that sum up a table from rows that are hosts, surveys or points. */
public final class TotalsRows {
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)(^|.*[^\\p{L}])(sub-?|grand)?(total(s|e|es|en)?|totaal|totalt|gesamt\\p{L}*|insgesamt)([^\\p{L}].*|$)");
  private static final Pattern WHOLE_CELL = Pattern.compile("(?i)((grand|sub)[ -]?)?totals?:?");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?iu)(sum|sums|summe|suma|soma|somme|somma|σ|∑|mean|average|median|mittelwert|moyenne|promedio|variance|st(d|\\.)? ?dev\\.?)( of .*| \\(.*\\))?:?");

  private TotalsRows() {}

  /** Returns the label by which a row calls itself a total, a mean or the like. */
  public static Optional<String> label(Row row) {
    boolean first = true;
    for (String cell : row.cells()) {
      if (!cell.isEmpty()) {
        if (isLabel(cell, first)) {
          return Optional.of(cell);
        }
        first = false;
      }
    }
    return Optional.empty();
  }

  /** Past the row's first cell, "total" may be part of a remark, so it must stand alone. */
  private static boolean isLabel(String cell, boolean first) {
    if (!first) {
      boolean startsLikeOne = "gGsStT".indexOf(cell.charAt(0)) >= 0;
      return startsLikeOne && WHOLE_CELL.matcher(cell).matches();
    }
    boolean worded = cell.length() < 80 && cell.chars().anyMatch(Character::isLetter);
    return worded && (TOTAL.matcher(cell).matches() || SUMMARY.matcher(cell).matches());
  }

  /** Returns whether a row carries a host's number or code, as a row of totals does not. */
  static boolean isNumbered(Row row, CountLayout layout) {
    return !layout.isNumeric(0) && row.cell(0).matches("\\S*\\d\\S*");
  }
}
