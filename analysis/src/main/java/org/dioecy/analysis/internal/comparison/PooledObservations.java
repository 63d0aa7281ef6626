package org.dioecy.analysis.internal.comparison;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.dioecy.analysis.internal.journal.Observation;
import org.dioecy.config.internal.mechanisms.CensusColumn;
import org.dioecy.config.internal.mechanisms.StoolTest;
import org.dioecy.model.Quantity;

/**
 * Observations of like populations, pooled. Each quantity is a ratio ΣA/ΣB, kept with the sums that
 * give its error.
 */
final class PooledObservations {
  static final List<Quantity> QUANTITIES = List.of(Quantity.values());
  private static final int SUMS = 5;

  private final double[] sums = new double[SUMS * QUANTITIES.size()];
  private final long step;
  private final List<StoolTest.Finding> findings;

  /** For each finding: the observations that have it, their sum, and that of their squares. */
  private final double[] stoolSums;

  private long count;

  PooledObservations(long step, List<StoolTest.Finding> findings) {
    this.step = step;
    this.findings = findings;
    stoolSums = new double[3 * findings.size()];
  }

  void add(Observation seen) {
    add(List.of(seen), /* weighsAlike= */ false);
  }

  /**
   * Adds the observations of one draw of the uncertain keys, as one. A ratio of sums over draws
   * would be that of the draws with most worms, so each draw's own ratios weigh alike.
   */
  void addDraw(List<Observation> together) {
    add(together, /* weighsAlike= */ true);
  }

  private void add(List<Observation> together, boolean weighsAlike) {
    count++;
    for (int i = 0; i < findings.size(); i++) {
      String column = findings.get(i).name();
      double value = mean(together, seen -> seen.get(column));
      if (!Double.isNaN(value)) {
        stoolSums[3 * i]++;
        stoolSums[3 * i + 1] += value;
        stoolSums[3 * i + 2] += value * value;
      }
    }
    for (int i = 0; i < QUANTITIES.size(); i++) {
      Quantity quantity = QUANTITIES.get(i);
      double a = mean(together, seen -> numerator(quantity, seen));
      double b = mean(together, seen -> denominator(quantity, seen));
      if (weighsAlike && b > 0) {
        a /= b;
        b = 1;
      }
      sums[SUMS * i] += a;
      sums[SUMS * i + 1] += b;
      sums[SUMS * i + 2] += a * a;
      sums[SUMS * i + 3] += a * b;
      sums[SUMS * i + 4] += b * b;
    }
  }

  private static double mean(List<Observation> together, ToDoubleFunction<Observation> value) {
    double sum = 0;
    for (Observation seen : together) {
      sum += value.applyAsDouble(seen);
    }
    return sum / together.size();
  }

  private static double numerator(Quantity quantity, Observation seen) {
    return switch (quantity) {
      case MEAN_BURDEN -> seen.get(CensusColumn.MEAN_BURDEN);
      case PREVALENCE -> seen.get(CensusColumn.PREVALENCE);
      case PSI ->
          seen.get(CensusColumn.FEMALES) == 0
              ? 0
              : seen.get(CensusColumn.PSI) * seen.get(CensusColumn.FEMALES);
      case MATING_PROBABILITY, MATED_FEMALES -> seen.get(CensusColumn.MATED_FEMALES);
      case EGGS -> seen.get(CensusColumn.EGGS);
      case PHI, FERTILIZED_EGGS -> seen.get(CensusColumn.FERTILIZED_EGGS);
    };
  }

  private static double denominator(Quantity quantity, Observation seen) {
    return switch (quantity) {
      case PSI, MATING_PROBABILITY -> seen.get(CensusColumn.FEMALES);
      case PHI -> seen.get(CensusColumn.EGGS);
      default -> 1;
    };
  }

  long step() {
    return step;
  }

  /** Returns the number of observations in which anyone was of the tested ages. */
  double count(StoolTest.Finding finding) {
    return stoolSums[3 * findings.indexOf(finding)];
  }

  double mean(StoolTest.Finding finding) {
    return stoolSums[3 * findings.indexOf(finding) + 1] / count(finding);
  }

  double scatter(StoolTest.Finding finding) {
    double samples = count(finding);
    double squares =
        stoolSums[3 * findings.indexOf(finding) + 2] - samples * mean(finding) * mean(finding);
    return samples < 2 ? Double.NaN : Math.sqrt(Math.max(0, squares) / (samples * (samples - 1)));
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

  List<StoolTest.Finding> findings() {
    return findings;
  }
}
