package org.dioecy.tables.internal.text;

import com.fasterxml.jackson.core.io.schubfach.DoubleToDecimal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;

/** The one number format, which is the same in every locale and on every JDK. */
public final class Numbers {
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d*,\\d+([eE][+-]?\\d+)?");

  private Numbers() {}

  /**
   * Returns the shortest text that reads back as the same number; NaN is empty and infinity is Inf.
   */
  public static String exact(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    if (Double.isInfinite(value)) {
      return value > 0 ? "Inf" : "-Inf";
    }
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    String text = DoubleToDecimal.toString(value);
    return text.indexOf('E') < 0 ? text : text.replace(".0E", "E").replace('E', 'e');
  }

  /** Returns four significant digits, for people. */
  public static String brief(double value) {
    return rounded(value, 4);
  }

  /** Returns a time in years for people, with a calendar year's fraction too. */
  public static String year(double value) {
    return rounded(value, value >= 1000 ? 6 : 4);
  }

  /** Returns at most so many significant digits. */
  public static String rounded(double value, int digits) {
    return exact(
        Double.isFinite(value)
            ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
            : value);
  }

  /** Returns a count with commas between the thousands, and its noun in the singular or plural. */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** Returns whether text such as 1,234 or 1.234 could be a thousand times what it seems. */
  public static boolean mayHaveThousands(String text) {
    return THOUSANDS.matcher(text).matches();
  }

  /** Turns a number's decimal comma into a point, and leaves other text as it is. */
  public static String withDecimalPoint(String text) {
    return DECIMAL_COMMA.matcher(text).matches() ? text.replace(',', '.') : text;
  }
}
