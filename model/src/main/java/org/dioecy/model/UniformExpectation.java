package org.dioecy.model;

import org.jspecify.annotations.Nullable;

/** The paper's theory: all hosts follow one law. */
final class UniformExpectation extends Expectation {
  private final Reproduction worms;
  private final @Nullable StoolChances stool;
  private volatile double @Nullable [] stoolMeans;

  UniformExpectation(Reproduction worms, @Nullable StoolChances stool) {
    this.worms = worms;
    this.stool = stool;
  }

  @Override
  public double value(Quantity quantity) {
    return quantity.of(worms);
  }

  @Override
  public double error(double value) {
    return 1e-8 * value;
  }

  @Override
  public SamplingError samplingError() {
    return SamplingError.of(worms);
  }

  @Override
  public double[] burdenProbabilities(int count) {
    return worms.sexes().burdenProbabilities(count);
  }

  @Override
  public Expectation tested() {
    return this;
  }

  @Override
  public double shareOfHosts() {
    return 1;
  }

  @Override
  StoolChances test() {
    if (stool == null) {
      throw new IllegalStateException("there is no stool test");
    }
    return stool;
  }

  @Override
  double stoolMean(int slot) {
    double[] known = stoolMeans;
    if (known == null) {
      known = test().means(worms);
      stoolMeans = known;
    }
    return known[slot];
  }
}
