package org.dioecy.model;

/** What the theory expects of the hosts at one time. Instances are immutable. */
public abstract sealed class Expectation permits UniformExpectation, CohortExpectation {
  Expectation() {}

  /** Returns a quantity's value. A ratio is one of means, and NaN if its denominator is 0. */
  public abstract double value(Quantity quantity);

  /**
   * Returns about how far the numerical work may leave a value off, unless it is far below its
   * peak.
   */
  public abstract double error(double value);

  /** Returns how far independent hosts may stray from it. */
  public abstract SamplingError samplingError();

  /** Returns Pr(W = 0), …, Pr(W = count − 1). For a mixture of classes this is only fit to draw. */
  public abstract double[] burdenProbabilities(int count);

  /** Returns the same for the ages of the stool test, which has the values below. */
  public abstract Expectation tested();

  /** Returns the share of all hosts that it speaks of. */
  public abstract double shareOfHosts();

  /**
   * Returns the mean chance of an average count of at least a threshold of the test, or 0 for any
   * egg.
   */
  public final double stoolPrevalence(double threshold) {
    return Math.min(1, stoolMean(2 * test().placeOf(threshold)));
  }

  /** Returns the variance of that chance between hosts. */
  public final double stoolVariance(double threshold) {
    double mean = stoolPrevalence(threshold);
    return Math.max(0, stoolMean(2 * test().placeOf(threshold) + 1) - mean * mean);
  }

  /** Returns the mean count in one sample of the test. */
  public final double stoolEggs() {
    double fertilized = value(Quantity.FERTILIZED_EGGS);
    return test().unfertilized() == 0 ? fertilized : test().seen(fertilized, value(Quantity.EGGS));
  }

  /**
   * Returns a sampling error in which {@link Quantity#EGGS} stands for {@link #stoolEggs}. It is
   * that of the hosts' mean counts, without the scatter between a host's samples.
   */
  public final SamplingError stoolEggsError() {
    return samplingError().countingUnfertilized(test().unfertilized());
  }

  abstract StoolChances test();

  abstract double stoolMean(int slot);
}
