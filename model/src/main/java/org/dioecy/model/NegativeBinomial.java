package org.dioecy.model;

import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;

import java.util.function.DoubleSupplier;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/**
 * Aggregated worms: G(s) = (1 + m(1 − s)/k)⁻ᵏ and Var W = m + m²/k. A smaller k means more
 * aggregation.
 */
public final class NegativeBinomial extends BaseFamily {
  private final double mean;
  private final double k;

  private NegativeBinomial(double mean, double k) {
    this.mean = Require.positive("the mean burden", mean);
    this.k = Require.positive("k", k);
  }

  /** Returns the negative binomial distribution with mean m &gt; 0 and real k &gt; 0. */
  public static NegativeBinomial of(double mean, double k) {
    return new NegativeBinomial(mean, k);
  }

  @Override
  public double mean() {
    return mean;
  }

  /** Returns the aggregation parameter k. */
  public double k() {
    return k;
  }

  @Override
  public NegativeBinomial withMean(double mean) {
    return of(mean, k);
  }

  @Override
  public DoubleSupplier predispositions(UniformRandomProvider random) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(random, k, 1 / k)::sample;
  }

  @Override
  double aggregation() {
    return 1 / k;
  }

  @Override
  NegativeBinomial portion(double share) {
    return of(share * mean, share * k);
  }

  @Override
  double logRatio(double gap, double drop) {
    return -k * log1p(mean * drop / (k + mean * gap));
  }

  @Override
  double logSlopeRatio(double gap, double drop) {
    return -(k + 1) * log1p(mean * drop / (k + mean * gap));
  }

  /** Γ(k + n)/(Γ(k) n!) is taken as 1/((k + n) B(k, n + 1)), which keeps its digits at huge k. */
  @Override
  double logDensity(double worms) {
    return -log(k + worms)
        - Beta.logBeta(k, worms + 1)
        - k * log1p(mean / k)
        - worms * log1p(k / mean);
  }

  @Override
  public String toString() {
    return "NegativeBinomial(m = " + mean + ", k = " + k + ")";
  }
}
