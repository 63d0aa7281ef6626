package org.dioecy.config.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dioecy.tables.internal.text.Numbers;

/** Values as users type them. */
public final class ValueText {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+(_\\d+)*\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,4})?");

  private ValueText() {}

  public static BigDecimal decimal(Object raw) {
    String text = raw instanceof Double number ? Numbers.exact(number) : raw.toString().strip();
    if (!DECIMAL.matcher(text).matches()) {
      throw new RefusedValue(
          text.matches("\\d+,\\d+") ? " Write a decimal point, and no thousands separator." : "");
    }
    return new BigDecimal(text.replace("_", ""));
  }

  /** Splits at the commas that are outside square brackets. */
  public static List<String> split(String text) {
    var items = new ArrayList<String>();
    int depth = 0;
    int from = 0;
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter == '[') {
        depth++;
      } else if (letter == ']') {
        depth--;
      } else if (letter == ',' && depth == 0) {
        items.add(text.substring(from, i).strip());
        from = i + 1;
      }
    }
    items.add(text.substring(from).strip());
    return items;
  }

  /** Writes a value as {@code --set} takes it. */
  public static String show(Object value) {
    if (value instanceof List<?> list) {
      return list.size() == 1
          ? show(list.get(0))
          : list.stream().map(ValueText::show).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Double number) {
      return number.isNaN() ? "NaN" : Numbers.exact(number);
    }
    if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
    return value.toString();
  }

  /** Writes a limit, with a million and beyond as powers of ten. */
  public static String bound(double value) {
    String text = Numbers.exact(value);
    return text.matches("10{6,}") ? "1e" + (text.length() - 1) : text;
  }
}
