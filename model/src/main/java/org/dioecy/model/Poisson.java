package org.dioecy.model;

import static java.lang.StrictMath.log;

import java.util.function.DoubleSupplier;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;

/** Worms spread at random: Pr(W = n) = mⁿe⁻ᵐ/n!, and G(s) = exp(m(s − 1)). */
public final class Poisson extends BaseFamily {
  private final double mean;

  private Poisson(double mean) {
    this.mean = Require.positive("the mean burden", mean);
  }

  /** Returns the Poisson distribution with mean m &gt; 0. */
  public static Poisson of(double mean) {
    return new Poisson(mean);
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public Poisson withMean(double mean) {
    return of(mean);
  }

  @Override
  public DoubleSupplier predispositions(UniformRandomProvider random) {
    return () -> 1;
  }

  @Override
  double aggregation() {
    return 0;
  }

  @Override
  Poisson portion(double share) {
    return of(share * mean);
  }

  @Override
  double logRatio(double gap, double drop) {
    return -mean * drop;
  }

  @Override
  double logSlopeRatio(double gap, double drop) {
    return -mean * drop;
  }

  @Override
  double logDensity(double worms) {
    return worms * log(mean) - mean - Gamma.logGamma(worms + 1);
  }

  @Override
  public String toString() {
    return "Poisson(m = " + mean + ")";
  }
}
