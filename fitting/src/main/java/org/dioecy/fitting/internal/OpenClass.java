package org.dioecy.fitting.internal;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.dioecy.model.NegativeBinomial;

/**
 * The chance of an open class such as 5+, under a negative binomial with mean μ. An infinite k
 * gives the Poisson.
 */
final class OpenClass {
  /** From here on the incomplete beta function loses digits, and sums are short. */
  private static final double NEARLY_POISSON = 1e4;

  private static final double NEAR_UNDERFLOW = 1e-280;
  private static final double NEGLIGIBLE = 1e-17;

  private final int fewest;
  private final double mean;
  private final double k;

  private OpenClass(int fewest, double mean, double k) {
    this.fewest = fewest;
    this.mean = mean;
    this.k = k;
  }

  /** Returns ln Pr(W ≥ c) for the fewest worms c ≥ 1. */
  static double logChance(int fewest, double mean, double k) {
    var open = new OpenClass(fewest, mean, k);
    if (k < NEARLY_POISSON) {
      double chance = open.byIncompleteBeta();
      if (chance > NEAR_UNDERFLOW) {
        return log(chance);
      }
    }
    return fewest > mean ? open.logSumUpwards() : log1p(-open.sumDownwards());
  }

  /** Pr(W ≥ c) = Iₓ(c, k) with x = μ/(μ + k). Near 1, only 1 − x keeps its digits. */
  private double byIncompleteBeta() {
    double x = mean / (mean + k);
    return x < (fewest + 1) / (fewest + k + 2)
        ? Beta.regularizedBeta(x, fewest, k)
        : 1 - Beta.regularizedBeta(k / (mean + k), k, fewest);
  }

  /** Returns ln Pr(W ≥ c), from terms relative to the first, which may underflow. */
  private double logSumUpwards() {
    double sum = 0;
    double term = 1;
    for (double worms = fewest; term > NEGLIGIBLE * sum; worms++) {
      sum += term;
      term *= ratioToNext(worms);
    }
    return logProbability(fewest) + log(sum);
  }

  /** Returns Pr(W &lt; c). */
  private double sumDownwards() {
    double term = exp(logProbability(fewest - 1));
    double sum = term;
    for (int worms = fewest - 2; worms >= 0 && term > NEGLIGIBLE * sum; worms--) {
      term /= ratioToNext(worms);
      sum += term;
    }
    return sum;
  }

  /** Returns Pr(W = w + 1)/Pr(W = w). */
  private double ratioToNext(double worms) {
    return mean / (worms + 1) * (1 + worms / k) / (1 + mean / k);
  }

  private double logProbability(int worms) {
    return Double.isInfinite(k)
        ? worms * log(mean) - mean - Gamma.logGamma(worms + 1.0)
        : NegativeBinomial.of(mean, k).logProbability(worms);
  }
}
