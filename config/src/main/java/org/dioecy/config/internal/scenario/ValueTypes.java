package org.dioecy.config.internal.scenario;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.Spelling;

/** The kinds of value that keys take. */
final class ValueTypes {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+(_\\d+)*\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,4})?");

  private ValueTypes() {}

  /** A number in a range. {@code ends} is "[]", "(]", "[)" or "()", as in interval notation. */
  record Real(double low, double high, String ends, String usual) implements ValueType<Double> {
    @Override
    public Double convert(Object raw) throws Refused {
      double value =
          raw instanceof Double number
              ? number
              : raw.toString().equalsIgnoreCase("inf")
                  ? Double.POSITIVE_INFINITY
                  : decimal(raw).doubleValue();
      if ((ends.charAt(0) == '[' ? value >= low : value > low)
          && (ends.charAt(1) == ']' ? value <= high : value < high)) {
        return value + 0.0;
      }
      boolean percent = high == 1 && value > 1 && value <= 100;
      throw new Refused(
          percent
              ? " For "
                  + Numbers.exact(value)
                  + "%, write "
                  + BigDecimal.valueOf(value).movePointLeft(2).stripTrailingZeros().toPlainString()
                  + "."
              : "");
    }

    @Override
    public String allowed() {
      return "a number " + range();
    }

    String range() {
      if (ends.equals("[]") && Double.isFinite(high)) {
        return "from " + bound(low) + " to " + bound(high);
      }
      String from = (ends.charAt(0) == '[' ? "at least " : "above ") + bound(low);
      return Double.isInfinite(high)
          ? from
          : from + (ends.charAt(1) == ']' ? " and at most " : " and below ") + bound(high);
    }

    @Override
    public List<String> typical() {
      return words(usual);
    }
  }

  record Whole(long low, long high, String usual) implements ValueType<Long> {
    @Override
    public Long convert(Object raw) throws Refused {
      if (raw instanceof String text && Numbers.mayHaveThousands(text)) {
        throw new Refused(" Write it without a point or a comma.");
      }
      BigDecimal value = decimal(raw);
      if (value.stripTrailingZeros().scale() > 0
          || value.compareTo(BigDecimal.valueOf(low)) < 0
          || value.compareTo(BigDecimal.valueOf(high)) > 0
          || (raw instanceof Double number && Math.abs(number) > 0x1p53)) {
        throw new Refused("");
      }
      return value.longValue();
    }

    @Override
    public String allowed() {
      if (high == Long.MAX_VALUE) {
        return low == Long.MIN_VALUE
            ? "a signed 64-bit whole number"
            : "a whole number, at least " + low;
      }
      return "a whole number from " + low + " to " + bound((double) high);
    }

    @Override
    public List<String> typical() {
      return words(usual);
    }
  }

  /** A list of numbers; a single number is a list of one. */
  record Reals(Real each) implements ValueType<List<Double>> {
    @Override
    public List<Double> convert(Object raw) throws Refused {
      List<?> items =
          raw instanceof List<?> list
              ? list
              : raw instanceof String text
                  ? split(text.replaceAll("^\\[(.*)]$", "$1"))
                  : List.of(raw);
      if (items.isEmpty()) {
        throw new Refused(" The list is empty.");
      }
      var values = new ArrayList<Double>();
      for (Object item : items) {
        values.add(each.convert(item));
      }
      return List.copyOf(values);
    }

    @Override
    public String allowed() {
      return "one or a list of numbers, each " + each.range();
    }
  }

  record Choice(List<String> choices) implements ValueType<String> {
    @Override
    public String convert(Object raw) throws Refused {
      String word = raw.toString().strip().toLowerCase(Locale.ROOT);
      int index = choices.indexOf(word);
      if (index < 0) {
        throw new Refused(Spelling.hint(word, choices));
      }
      return choices.get(index);
    }

    @Override
    public String allowed() {
      return "one of " + String.join(", ", choices);
    }
  }

  record Flag() implements ValueType<Boolean> {
    @Override
    public Boolean convert(Object raw) throws Refused {
      return new Choice(choices()).convert(raw).equals("true");
    }

    @Override
    public String allowed() {
      return "true or false";
    }

    @Override
    public List<String> choices() {
      return List.of("false", "true");
    }
  }

  record Text() implements ValueType<String> {
    @Override
    public String convert(Object raw) throws Refused {
      if (raw instanceof String text && !text.isBlank()) {
        return text;
      }
      throw new Refused("");
    }

    @Override
    public String allowed() {
      return "text";
    }
  }

  static BigDecimal decimal(Object raw) throws ValueType.Refused {
    String text = raw instanceof Double number ? Numbers.exact(number) : raw.toString().strip();
    if (!DECIMAL.matcher(text).matches()) {
      throw new ValueType.Refused(
          text.matches("\\d+,\\d+") ? " Write a decimal point, and no thousands separator." : "");
    }
    return new BigDecimal(text.replace("_", ""));
  }

  /** Splits at the commas that are outside square brackets. */
  static List<String> split(String text) {
    var items = new ArrayList<String>();
    int depth = 0;
    int from = 0;
    for (int i = 0; i < text.length(); i++) {
      depth += text.charAt(i) == '[' ? 1 : text.charAt(i) == ']' ? -1 : 0;
      if (text.charAt(i) == ',' && depth == 0) {
        items.add(text.substring(from, i).strip());
        from = i + 1;
      }
    }
    items.add(text.substring(from).strip());
    return items;
  }

  /** Writes a value as {@code --set} takes it. */
  static String show(Object value) {
    if (value instanceof List<?> list) {
      return list.size() == 1
          ? show(list.get(0))
          : list.stream().map(ValueTypes::show).collect(Collectors.joining(", ", "[", "]"));
    }
    return value instanceof Double number
        ? (number.isNaN() ? "NaN" : Numbers.exact(number))
        : value.toString();
  }

  /** Writes a million and beyond as powers of ten. */
  private static String bound(double value) {
    String text = Numbers.exact(value);
    return text.matches("10{6,}") ? "1e" + (text.length() - 1) : text;
  }

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" "));
  }
}
