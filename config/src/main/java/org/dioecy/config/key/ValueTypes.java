package org.dioecy.config.key;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.dioecy.config.internal.RefusedValue;
import org.dioecy.config.internal.ValueText;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Spelling;

/** The kinds of value that keys take. */
final class ValueTypes {
  private ValueTypes() {}

  record Real(Range range) implements ValueType<Double> {
    @Override
    public Double convert(Object raw) {
      double value = numberIn(raw);
      if (range.holds(value)) {
        return value + 0.0;
      }
      boolean isPercentage = range.high() == 1 && value > 1 && value <= 100;
      if (!isPercentage) {
        throw new RefusedValue("");
      }
      BigDecimal share = BigDecimal.valueOf(value).movePointLeft(2).stripTrailingZeros();
      throw new RefusedValue(
          " For " + Numbers.exact(value) + "%, write " + share.toPlainString() + ".");
    }

    @Override
    public Optional<Range> numbers() {
      return Optional.of(range);
    }

    private static double numberIn(Object raw) {
      if (raw instanceof Double number) {
        return number;
      }
      return raw.toString().equalsIgnoreCase("inf")
          ? Double.POSITIVE_INFINITY
          : ValueText.decimal(raw).doubleValue();
    }

    @Override
    public String allowed() {
      return "a number " + range.inWords();
    }

    @Override
    public Key.Kind kind() {
      return Key.Kind.NUMBER;
    }
  }

  record Whole(long low, long high) implements ValueType<Long> {
    @Override
    public Long convert(Object raw) {
      if (raw instanceof String text && Numbers.mayHaveThousands(text)) {
        throw new RefusedValue(" Write it without a point or a comma.");
      }
      BigDecimal value = ValueText.decimal(raw);
      if (value.stripTrailingZeros().scale() > 0
          || value.compareTo(BigDecimal.valueOf(low)) < 0
          || value.compareTo(BigDecimal.valueOf(high)) > 0
          || (raw instanceof Double number && Math.abs(number) > 0x1p53)) {
        throw new RefusedValue("");
      }
      return value.longValue();
    }

    @Override
    public Optional<Range> numbers() {
      return Optional.of(Range.of((double) low, (double) high));
    }

    @Override
    public String allowed() {
      if (high == Long.MAX_VALUE) {
        return low == Long.MIN_VALUE
            ? "a signed 64-bit whole number"
            : "a whole number, at least " + low;
      }
      return "a whole number from " + low + " to " + ValueText.bound((double) high);
    }

    @Override
    public Key.Kind kind() {
      return Key.Kind.WHOLE;
    }
  }

  /** A list of values; a single value is a list of one. */
  record Several<T>(ValueType<T> each, String allowed) implements ValueType<List<T>> {
    @Override
    public List<T> convert(Object raw) {
      List<?> items = itemsIn(raw);
      if (items.isEmpty()) {
        throw new RefusedValue(" The list is empty.");
      }
      return items.stream().map(each::convert).toList();
    }

    @Override
    public Optional<Range> numbers() {
      return each.numbers();
    }

    private static List<?> itemsIn(Object raw) {
      if (raw instanceof List<?> list) {
        return list;
      }
      return raw instanceof String text
          ? ValueText.split(text.replaceAll("^\\[(.*)]$", "$1"))
          : List.of(raw);
    }

    @Override
    public Key.Kind kind() {
      return Key.Kind.LIST;
    }
  }

  record Choice<T>(List<T> values, String allowed) implements ValueType<T> {
    static <T> Choice<T> of(List<T> values) {
      List<String> words = values.stream().map(ValueText::show).toList();
      for (String word : words) {
        if (!word.matches("[a-z0-9][a-z0-9_.-]*") || Collections.frequency(words, word) > 1) {
          throw new IllegalArgumentException(
              "\""
                  + word
                  + "\" cannot be a choice: each is one word in lower case, and given once");
        }
      }
      return new Choice<>(List.copyOf(values), "one of " + String.join(", ", words));
    }

    @Override
    public T convert(Object raw) {
      String word = ValueText.show(raw).strip().toLowerCase(Locale.ROOT);
      int index = raw instanceof List<?> ? -1 : choices().indexOf(word);
      if (index < 0) {
        throw new RefusedValue(Spelling.hint(word, choices()));
      }
      return values.get(index);
    }

    @Override
    public List<String> choices() {
      return values.stream().map(ValueText::show).toList();
    }

    @Override
    public Key.Kind kind() {
      return Key.Kind.CHOICE;
    }
  }

  record Word() implements ValueType<String> {
    @Override
    public String convert(Object raw) {
      String word =
          ValueText.show(raw).strip().replaceAll("^([\"'])(.*)\\1$", "$2").toLowerCase(Locale.ROOT);
      if (raw instanceof List<?> || !word.matches("[\\w.+-]+")) {
        throw new RefusedValue("");
      }
      return word;
    }

    @Override
    public String allowed() {
      return "a word or a number";
    }

    @Override
    public Key.Kind kind() {
      return Key.Kind.TEXT;
    }
  }

  record Text() implements ValueType<String> {
    @Override
    public String convert(Object raw) {
      if (raw instanceof String text && !text.isBlank()) {
        return text;
      }
      throw new RefusedValue("");
    }

    @Override
    public String allowed() {
      return "text";
    }

    @Override
    public Key.Kind kind() {
      return Key.Kind.TEXT;
    }
  }
}
