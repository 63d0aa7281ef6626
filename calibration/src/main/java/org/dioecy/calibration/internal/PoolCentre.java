package org.dioecy.calibration.internal;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * One draw of what a pool's sites have in common. For each key, a site's normal score z is
 * Normal(μ, variance 1 − ρ), where ρ is Uniform(0, 0.9) and μ is Normal(0, variance ρ) beforehand.
 * So z is standard normal before any survey, as it is without a pool.
 */
final class PoolCentre {
  static final double HIGHEST_COMMON_SHARE = 0.9;

  /** For each key, the centre μ and the common share ρ. */
  final double[] means;

  final double[] commonShares;

  /** The logarithm of the factor is constant + Σ (linear + quadratic·z)·z. */
  private final double[] linear;

  private final double[] quadratic;
  private double constant;

  PoolCentre(double[] means, double[] commonShares) {
    this.means = means;
    this.commonShares = commonShares;
    linear = new double[means.length];
    quadratic = new double[means.length];
    for (int key = 0; key < means.length; key++) {
      double variance = 1 - commonShares[key];
      linear[key] = means[key] / variance;
      quadratic[key] = (1 - 1 / variance) / 2;
      constant -= (means[key] * means[key] / variance + FastMath.log(variance)) / 2;
    }
  }

  /**
   * Draws it given the scores of a pool's only site, which say nothing of ρ: μ is Normal(ρz, ρ(1 −
   * ρ)).
   */
  static PoolCentre givenOneSite(double[] scores, UniformRandomProvider random) {
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] shares =
        random.doubles(scores.length).map(uniform -> HIGHEST_COMMON_SHARE * uniform).toArray();
    double[] means = new double[scores.length];
    Arrays.setAll(
        means,
        key ->
            shares[key] * scores[key]
                + Math.sqrt(shares[key] * (1 - shares[key])) * normal.sample());
    return new PoolCentre(means, shares);
  }

  /**
   * Returns Π Normal(z | μ, 1 − ρ)/Normal(z | 0, 1) for each of some draws, whose scores follow one
   * another in an array.
   */
  void factors(double[] scores, double[] into) {
    int keys = means.length;
    for (int draw = 0; draw < into.length; draw++) {
      double log = constant;
      for (int key = 0; key < keys; key++) {
        double z = scores[draw * keys + key];
        log += (linear[key] + quadratic[key] * z) * z;
      }
      into[draw] = FastMath.exp(log);
    }
  }

  /** Returns the scores of some draws, one after another. */
  static double[] scoresOf(Stream<Draw> draws) {
    return draws.flatMapToDouble(draw -> Arrays.stream(draw.scores)).toArray();
  }
}
