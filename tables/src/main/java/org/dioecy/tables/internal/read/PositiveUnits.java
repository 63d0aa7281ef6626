package org.dioecy.tables.internal.read;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.dioecy.tables.internal.text.Numbers;

/** Decides, for a whole column, whether it holds people, fractions or per cents. */
final class PositiveUnits {
  static final Pattern PER_CENT_HEADER = Pattern.compile("(?is).*(%|per ?cent|perc|pct).*");

  /** Counts are taken for per cents if they would look so much like them only this rarely. */
  private static final double RARE = 0.001;

  enum Unit {
    PEOPLE,
    FRACTION,
    PER_CENT;

    double people(double value, double examined) {
      return switch (this) {
        case PEOPLE -> value;
        case FRACTION -> value * examined;
        case PER_CENT -> value * examined / 100;
      };
    }
  }

  /** A number above 0 in the column, with its row's number examined. */
  record Value(double number, double examined) {
    boolean isFractional() {
      return number != Math.rint(number);
    }

    /** Returns the people that its last digit would stand for, were it a per cent. */
    double peopleInLastDigit() {
      int decimals = new BigDecimal(Numbers.exact(number)).scale();
      return Math.pow(10, -Math.min(decimals, 4)) * examined / 100;
    }

    boolean isPerCentOfWholePeople() {
      double people = Unit.PER_CENT.people(number, examined);
      return Math.abs(people - Math.rint(people)) <= peopleInLastDigit() / 2 + 1e-9;
    }
  }

  private PositiveUnits() {}

  /** Whole numbers are always people, or swapped columns could pass for per cents. */
  static Unit ofPositives(List<Value> values) {
    List<Value> fractional = values.stream().filter(Value::isFractional).toList();
    if (fractional.isEmpty() || values.stream().anyMatch(value -> value.number() > 100)) {
      return Unit.PEOPLE;
    }
    if (values.stream().allMatch(value -> value.number() <= 1)) {
      return Unit.FRACTION;
    }
    List<Value> fitting = fractional.stream().filter(Value::isPerCentOfWholePeople).toList();
    double chance =
        fitting.stream()
            .mapToDouble(value -> Math.min(1, value.peopleInLastDigit()))
            .reduce(1, (a, b) -> a * b);
    boolean mostFit = fitting.size() >= 0.9 * fractional.size();
    return mostFit && (chance <= RARE || oftenPassExamined(values)) ? Unit.PER_CENT : Unit.PEOPLE;
  }

  static boolean oftenPassExamined(List<Value> values) {
    return 10 * count(values, value -> value.number() > value.examined()) > values.size();
  }

  /** A stray 1.2 among fractions must not turn them all into per cents. */
  static Unit ofPrevalences(List<Value> values, String header) {
    boolean hinted =
        values.stream().anyMatch(value -> value.number() > 1)
            || PER_CENT_HEADER.matcher(header).matches();
    return hinted && canBePerCents(values) ? Unit.PER_CENT : Unit.FRACTION;
  }

  /** Returns whether half of the values or more would, as per cents, stand for anybody. */
  static boolean canBePerCents(List<Value> values) {
    return 2 * count(values, value -> Unit.PER_CENT.people(value.number(), value.examined()) >= 0.5)
        >= values.size();
  }

  private static long count(List<Value> values, Predicate<Value> test) {
    return values.stream().filter(test).count();
  }
}
