package org.dioecy.tables.internal.read;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dioecy.tables.internal.text.Numbers;

/**
 * A workbook's cell as text. A count that a spreadsheet turned into a date or a time is shown as
 * one, so that its serial number is never read as worms.
 */
final class CellText {
  private static final MathContext SPREADSHEET_DIGITS = new MathContext(15);
  private static final int SECONDS_A_DAY = 86_400;
  private static final int LAST_DAY = 2_958_465;

  /** Quoted and escaped letters, padding, and colours or locales in brackets, but not [h]. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|am/pm|(?<=s)\\.0+");

  private static final Pattern DIGITS = Pattern.compile("[0#?]");
  private static final Pattern DAYS = Pattern.compile("[dy]|mmm");
  private static final Pattern CLOCK = Pattern.compile("[hs]");

  /** How a workbook stores a character that XML cannot hold, as _x000D_ for a carriage return. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private enum Format {
    NUMBER,
    DATE,
    TIME
  }

  private CellText() {}

  static String of(Cell cell, boolean countsFrom1904) {
    Object value = cell.getValue();
    if (value == null) {
      boolean formulaAlone = cell.getFormula() != null && cell.getRawValue() == null;
      return formulaAlone ? "=" + cell.getFormula() : "";
    }
    if (value instanceof BigDecimal number) {
      return switch (format(cell)) {
        case NUMBER -> number.round(SPREADSHEET_DIGITS).stripTrailingZeros().toPlainString();
        case DATE -> date(number.doubleValue(), countsFrom1904);
        case TIME -> time(number.doubleValue());
      };
    }
    return unescaped(value.toString()).replace('\u00A0', ' ').strip();
  }

  /** Text that only looks like an escape is stored with its first underscore as _x005F_. */
  static String unescaped(String text) {
    if (!text.contains("_x")) {
      return text;
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))))
        // Half of a surrogate pair could not be written to any result file.
        .replaceAll("\\p{Cs}", "\uFFFD");
  }

  private static Format format(Cell cell) {
    String code = cell.getDataFormatString();
    if (code == null) {
      Integer id = cell.getDataFormatId();
      return id != null && isBuiltInDate(id) ? Format.DATE : Format.NUMBER;
    }
    String fields = LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
    String forPositiveNumbers = fields.split(";", -1)[0];
    if (DIGITS.matcher(forPositiveNumbers).find()) {
      return Format.NUMBER;
    }
    if (DAYS.matcher(fields).find()) {
      return Format.DATE;
    }
    if (CLOCK.matcher(fields).find()) {
      return Format.TIME;
    }
    return fields.contains("m") ? Format.DATE : Format.NUMBER;
  }

  /** The formats that ECMA-376 gives by number alone: Western, East Asian and Thai. */
  private static boolean isBuiltInDate(int id) {
    return (id >= 14 && id <= 22)
        || (id >= 27 && id <= 36)
        || (id >= 45 && id <= 47)
        || (id >= 50 && id <= 58)
        || (id >= 71 && id <= 81);
  }

  private static String date(double serial, boolean countsFrom1904) {
    if (Math.abs(serial) > LAST_DAY) {
      return "day " + Numbers.exact(serial);
    }
    long days = (long) Math.floor(serial);
    if (countsFrom1904) {
      return LocalDate.of(1904, 1, 1).plusDays(days).toString();
    }
    // Spreadsheets count a 29 February 1900, as day 60.
    return LocalDate.of(1899, 12, 31).plusDays(days > 60 ? days - 1 : days).toString();
  }

  private static String time(double days) {
    long seconds = Math.round(days * SECONDS_A_DAY);
    return String.format(
        Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }
}
