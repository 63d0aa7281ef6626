package org.dioecy.calibration.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.read.Survey;

/**
 * The correlation ρ between the people of one row, as it shows in how much the rows of one site,
 * time and ages differ. It needs no model of the worms.
 *
 * <p>The estimate is that of the analysis of variance. For k such rows of nᵢ people and N in all,
 * the sum of squares between them has the mean σ²(k − 1 + ρc), where c = N − Σnᵢ²/N − (k − 1), and
 * the mean square within them has the mean σ²(1 − ρ). Both are summed over all sets of rows.
 */
public final class RowCorrelation {
  /** The most that {@code --correlation auto} takes. At 1, no row could be partly positive. */
  private static final double HIGHEST_USED = 0.9;

  /** Rows of one site, time and ages. */
  private static final class AlikeRows {
    private final int[] examined;
    private final int[] positive;
    private final double people;

    /** The c above: by how much ρ adds to the sum of squares between the rows. */
    private final double clustering;

    AlikeRows(List<Survey> rows) {
      examined = rows.stream().mapToInt(Survey::examined).toArray();
      positive = rows.stream().mapToInt(Survey::positive).toArray();
      people = Arrays.stream(examined).asDoubleStream().sum();
      clustering =
          people
              - Arrays.stream(examined).asDoubleStream().map(n -> n * n).sum() / people
              - (examined.length - 1);
    }

    double share(int[] counts) {
      return Arrays.stream(counts).asLongStream().sum() / people;
    }

    /** Rows can only differ if there are several, of more than one person, and not all alike. */
    boolean isTelling() {
      return examined.length > 1
          && people > examined.length
          && share(positive) > 0
          && share(positive) < 1;
    }

    int[] simulated(double correlation, CountSampler sampler) {
      double share = share(positive);
      return Arrays.stream(examined).map(n -> sampler.positives(n, share, correlation)).toArray();
    }
  }

  private final List<AlikeRows> sets;

  private RowCorrelation(List<AlikeRows> sets) {
    this.sets = sets;
  }

  /** Returns what some surveys show of it, if any site has several rows of one time and ages. */
  static Optional<RowCorrelation> of(List<Survey> surveys) {
    List<AlikeRows> sets =
        surveys.stream()
            .collect(
                Collectors.groupingBy(
                    row -> List.of(row.site(), row.time(), row.minAge(), row.maxAge()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(AlikeRows::new)
            .filter(AlikeRows::isTelling)
            .toList();
    return sets.isEmpty() ? Optional.empty() : Optional.of(new RowCorrelation(sets));
  }

  /** Returns the correlation that {@code --correlation auto} stands for. */
  public static double toUseFor(List<Survey> surveys) {
    return of(surveys)
        .map(RowCorrelation::toUse)
        .orElseThrow(
            () ->
                new BadInputException(
                    "--correlation auto needs a site with several rows of one time and ages, such as its schools, and with both positives and negatives. These surveys have none. Give a number, or leave the flag out."));
  }

  /** Returns the estimate to three decimals, so that a user can type the same value. */
  double toUse() {
    return Math.rint(1000 * Math.min(HIGHEST_USED, value())) / 1000;
  }

  /** Returns the estimate, which is 0 if the rows differ no more than chance has them. */
  double value() {
    return Math.max(0, estimate(rows -> rows.positive));
  }

  /** Returns the number of rows that it rests on. */
  int rows() {
    return sets.stream().mapToInt(rows -> rows.examined.length).sum();
  }

  private double estimate(Function<AlikeRows, int[]> counts) {
    double excess = 0;
    double scale = 0;
    for (AlikeRows rows : sets) {
      int[] positive = counts.apply(rows);
      double share = rows.share(positive);
      double between = 0;
      double within = 0;
      for (int row = 0; row < positive.length; row++) {
        double own = (double) positive[row] / rows.examined[row];
        between += rows.examined[row] * (own - share) * (own - share);
        within += positive[row] * (1 - own);
      }
      double meanWithin = within / (rows.people - positive.length);
      excess += between - (positive.length - 1) * meanWithin;
      scale += between + rows.clustering * meanWithin;
    }
    return scale > 0 ? excess / scale : 0;
  }

  /** Returns whether rows of some correlation differ as much as these with less than a chance. */
  boolean isSurelyAbove(double correlation, double chance) {
    double observed = value();
    var sampler = new CountSampler();
    return observed > correlation
        && CountSampler.isRarerThan(
            chance,
            () -> estimate(rows -> rows.simulated(correlation, sampler)) >= observed - 1e-12);
  }

  /**
   * Returns the estimate with its 95% interval: the correlations under which simulated rows give
   * estimates on both sides of it at least once in 40 times.
   */
  Estimate withInterval() {
    double observed = estimate(rows -> rows.positive);
    return new Estimate(
        value(),
        Math.min(value(), whereQuantileIs(97.5, observed)),
        Math.max(value(), whereQuantileIs(2.5, observed)));
  }

  /**
   * Finds by halving the correlation at which a percentile of the simulated estimates has a value.
   */
  private double whereQuantileIs(double percent, double observed) {
    if (percentile(percent, 0) >= observed) {
      return 0;
    }
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 12 && high - low > high / 50; halving++) {
      double middle = (low + high) / 2;
      if (percentile(percent, middle) < observed) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  /** With very many rows the estimates are normal, and a few of them give their spread. */
  private double percentile(double percent, double correlation) {
    boolean isNormal = rows() > 500;
    var sampler = new CountSampler();
    var estimates = new DescriptiveStatistics();
    for (int trial = 0; trial < (isNormal ? Math.max(20, 200_000 / rows()) : 400); trial++) {
      estimates.addValue(estimate(rows -> rows.simulated(correlation, sampler)));
    }
    return isNormal
        ? estimates.getMean()
            + Math.copySign(Estimate.Z95, percent - 50) * estimates.getStandardDeviation()
        : estimates.getPercentile(percent);
  }
}
