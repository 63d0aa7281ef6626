package org.dioecy.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The average over classes of hosts. */
final class CohortExpectation extends Expectation {
  /** No mean per host is held closer than this. Eggs count in units of λ₀ here. */
  static final double NEGLIGIBLE = 1e-8;

  private final Reproduction worms;
  private final MeanTable.Average average;
  private final double relativeError;
  private final @Nullable StoolChances stool;
  private final @Nullable Expectation tested;

  /**
   * Takes a stool test if the average is of its hosts, and else their expectation if there is one.
   */
  CohortExpectation(
      Reproduction worms,
      MeanTable.Average average,
      double relativeError,
      @Nullable StoolChances stool,
      @Nullable Expectation tested) {
    this.worms = worms;
    this.average = average;
    this.relativeError = relativeError;
    this.stool = stool;
    this.tested = tested;
  }

  @Override
  public double value(Quantity quantity) {
    boolean countsEggs = quantity == Quantity.EGGS || quantity == Quantity.FERTILIZED_EGGS;
    return (countsEggs ? worms.intrinsicFecundity() : 1)
        * HostMeans.value(average.means(), quantity);
  }

  @Override
  public double error(double value) {
    return relativeError * value + NEGLIGIBLE * Math.max(1, worms.intrinsicFecundity());
  }

  @Override
  public SamplingError samplingError() {
    return new SamplingError(worms, average.means(), this::laws);
  }

  private List<HostKinds.Law> laws() {
    var laws = new ArrayList<HostKinds.Law>();
    average.forEachLevel(
        (mean, share) -> laws.add(new HostKinds.Law(share, worms.sexes().withMean(mean))));
    return laws;
  }

  @Override
  public double[] burdenProbabilities(int count) {
    double[] total = new double[count];
    for (HostKinds.Law law : laws()) {
      double[] own = law.sexes().burdenProbabilities(count);
      Arrays.setAll(total, burden -> total[burden] + law.share() * own[burden]);
    }
    Arrays.setAll(
        total,
        burden -> burden == 0 ? average.means()[HostMeans.WORM_FREE] : Math.max(0, total[burden]));
    return total;
  }

  @Override
  public Expectation tested() {
    return tested == null ? this : tested;
  }

  @Override
  public double shareOfHosts() {
    return average.weight();
  }

  @Override
  StoolChances test() {
    if (stool == null) {
      throw new IllegalStateException("the stool test's values are those of tested()");
    }
    return stool;
  }

  @Override
  double stoolMean(int slot) {
    return average.means()[HostMeans.STOOL + slot];
  }
}
