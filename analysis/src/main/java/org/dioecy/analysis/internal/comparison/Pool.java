package org.dioecy.analysis.internal.comparison;

import java.util.List;
import org.dioecy.analysis.internal.runs.Column;
import org.dioecy.analysis.internal.runs.Observation;
import org.dioecy.model.Quantity;

/**
 * Observations of like populations, pooled. Each quantity is a ratio ΣA/ΣB, kept with the sums that
 * give its error.
 */
final class Pool {
  static final List<Quantity> QUANTITIES = List.of(Quantity.values());
  private static final int SUMS = 5;

  private final double[] sums = new double[SUMS * QUANTITIES.size()];
  private final double time;
  private long count;

  Pool(double time) {
    this.time = time;
  }

  void add(Observation seen) {
    count++;
    for (int i = 0; i < QUANTITIES.size(); i++) {
      double a = numerator(QUANTITIES.get(i), seen);
      double b = denominator(QUANTITIES.get(i), seen);
      sums[SUMS * i] += a;
      sums[SUMS * i + 1] += b;
      sums[SUMS * i + 2] += a * a;
      sums[SUMS * i + 3] += a * b;
      sums[SUMS * i + 4] += b * b;
    }
  }

  private static double numerator(Quantity quantity, Observation seen) {
    return switch (quantity) {
      case MEAN_BURDEN -> seen.get(Column.MEAN_BURDEN);
      case PREVALENCE -> seen.get(Column.PREVALENCE);
      case PSI ->
          seen.get(Column.FEMALES) == 0 ? 0 : seen.get(Column.PSI) * seen.get(Column.FEMALES);
      case MATING_PROBABILITY, MATED_FEMALES -> seen.get(Column.MATED_FEMALES);
      case EGGS -> seen.get(Column.EGGS);
      case PHI, FERTILIZED_EGGS -> seen.get(Column.FERTILIZED_EGGS);
    };
  }

  private static double denominator(Quantity quantity, Observation seen) {
    return switch (quantity) {
      case PSI, MATING_PROBABILITY -> seen.get(Column.FEMALES);
      case PHI -> seen.get(Column.EGGS);
      default -> 1;
    };
  }

  double time() {
    return time;
  }

  long count() {
    return count;
  }

  double ratio(Quantity quantity) {
    return sum(quantity, 0) / sum(quantity, 1);
  }

  double meanDenominator(Quantity quantity) {
    return sum(quantity, 1) / count;
  }

  /** Returns the ratio's standard error from the scatter between the observations. */
  double scatter(Quantity quantity) {
    double ratio = ratio(quantity);
    double squares =
        Math.max(
            0, sum(quantity, 2) - 2 * ratio * sum(quantity, 3) + ratio * ratio * sum(quantity, 4));
    return count < 2
        ? Double.NaN
        : Math.sqrt(squares / (count * (count - 1.0))) / meanDenominator(quantity);
  }

  private double sum(Quantity quantity, int which) {
    return sums[SUMS * QUANTITIES.indexOf(quantity) + which];
  }
}
