package org.dioecy.config.internal.scenario;

import static java.lang.StrictMath.pow;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dioecy.config.internal.RefusedValue;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Problems;

/** One varied key and its values, from {@code --vary} or {@code [sweep]}. */
record SweepAxis(Key<?> key, List<Object> values, String range, String origin) {
  private static final MathContext DIGITS = new MathContext(15);

  /** Reads a list, {@code A,B,C} or {@code FROM:TO:COUNT[:log]}, or reports why it cannot. */
  static Optional<SweepAxis> read(Key<?> key, Object raw, String origin, Problems problems) {
    if (key.isFixed()) {
      problems.addAbout(key.name(), origin, key + " holds for a whole scenario and cannot vary.");
      return Optional.empty();
    }
    if (raw instanceof String text && text.contains(":")) {
      return readRange(key, text, origin, problems);
    }
    List<?> items =
        raw instanceof List<?> list
            ? list
            : raw instanceof String text ? ValueText.split(text) : List.of(raw);
    var values = new ArrayList<Object>();
    items.forEach(
        item ->
            Setting.read(key, item, origin, problems)
                .ifPresent(setting -> values.add(setting.value())));
    if (items.isEmpty()) {
      problems.addAbout(key.name(), origin, "the sweep of " + key + " has no value.");
    }
    return values.isEmpty()
        ? Optional.empty()
        : Optional.of(new SweepAxis(key, values, "", origin));
  }

  /** Returns whether a value would do as the key's axis. */
  static boolean isOne(Key<?> key, Object raw) {
    try {
      if (raw instanceof String text && text.contains(":")) {
        Evenly range = Evenly.parse(key, text);
        key.read(range.raw(0));
        return true;
      }
      List<?> items = raw instanceof List<?> list ? list : ValueText.split(raw.toString());
      for (Object item : items) {
        key.read(item);
      }
      return items.size() > 1 && !key.isFixed();
    } catch (RefusedValue e) {
      return false;
    }
  }

  private static Optional<SweepAxis> readRange(
      Key<?> key, String text, String origin, Problems problems) {
    String cause;
    try {
      Evenly range = Evenly.parse(key, text);
      for (int i : new int[] {0, range.size() - 1}) {
        if (Setting.read(key, range.raw(i), origin, problems).isEmpty()) {
          return Optional.empty();
        }
      }
      if (!range.isLog
          && key.kind() == Key.Kind.WHOLE
          && range.size() > 1
          && range.to.subtract(range.from).remainder(BigDecimal.valueOf(range.size() - 1L)).signum()
              != 0) {
        throw new RefusedValue("its steps are not whole numbers");
      }
      return Optional.of(new SweepAxis(key, range, text.replace(" ", ""), origin));
    } catch (RefusedValue e) {
      cause = e.hint();
    }
    problems.addAbout(
        key.name(),
        origin,
        key + " = " + text + " is not a range FROM:TO:COUNT[:log]: " + cause + ".");
    return Optional.empty();
  }

  /**
   * Evenly spaced values, made on demand. Decimal arithmetic keeps them round, and the ends exact.
   */
  private static final class Evenly extends AbstractList<Object> {
    private final Key<?> key;
    private final BigDecimal from;
    private final BigDecimal to;
    private final int count;
    private final boolean isLog;

    private Evenly(Key<?> key, BigDecimal from, BigDecimal to, int count, boolean isLog) {
      this.key = key;
      this.from = from;
      this.to = to;
      this.count = count;
      this.isLog = isLog;
    }

    static Evenly parse(Key<?> key, String text) {
      String[] parts = text.replace(" ", "").split(":", -1);
      require(
          parts.length == 3 || (parts.length == 4 && parts[3].equals("log")),
          "it needs three numbers, and may end in :log");
      BigDecimal[] numbers = new BigDecimal[3];
      for (int i = 0; i < 3; i++) {
        try {
          numbers[i] = ValueText.decimal(parts[i]);
        } catch (RefusedValue e) {
          require(false, "\"" + parts[i] + "\" is not a number");
        }
      }
      double count = numbers[2].doubleValue();
      require(
          count >= 1 && count <= Scenario.MOST_POINTS && count == Math.rint(count),
          "the count must be a whole number from 1 to "
              + Scenario.MOST_POINTS
              + ", the limit on points");
      require(
          count > 1 || numbers[0].compareTo(numbers[1]) == 0, "one value cannot reach both ends");
      require(
          parts.length == 3 || (numbers[0].doubleValue() > 0 && numbers[1].doubleValue() > 0),
          "a log range must start and end above 0");
      return new Evenly(key, numbers[0], numbers[1], (int) count, parts.length == 4);
    }

    private static void require(boolean condition, String cause) {
      if (!condition) {
        throw new RefusedValue(cause);
      }
    }

    Object raw(int index) {
      boolean whole = key.kind() == Key.Kind.WHOLE;
      BigDecimal value;
      if (index == 0 || index == count - 1) {
        value = index == 0 ? from : to;
      } else if (isLog) {
        double start = StrictMath.log10(from.doubleValue());
        value =
            new BigDecimal(
                pow(
                    10,
                    start + (StrictMath.log10(to.doubleValue()) - start) * index / (count - 1)));
        value =
            whole ? value.setScale(0, RoundingMode.HALF_EVEN) : value.round(new MathContext(13));
      } else {
        value =
            from.add(
                to.subtract(from)
                    .multiply(BigDecimal.valueOf(index))
                    .divide(
                        BigDecimal.valueOf(count - 1L), whole ? MathContext.DECIMAL128 : DIGITS));
      }
      return whole ? value.stripTrailingZeros().toPlainString() : (Object) value.doubleValue();
    }

    @Override
    public Object get(int index) {
      try {
        return key.read(raw(index));
      } catch (RefusedValue e) {
        throw new IllegalStateException("a value between two allowed ends was refused", e);
      }
    }

    @Override
    public int size() {
      return count;
    }
  }
}
