package org.dioecy.model;

import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;

/** The Poisson and the negative binomial, on which the zero-inflated and hurdle forms are built. */
public abstract sealed class BaseFamily extends Family implements MixedPoisson
    permits Poisson, NegativeBinomial {
  BaseFamily() {}

  /** Returns 1/k, which is 0 for the Poisson. */
  abstract double aggregation();

  /** Returns the law of one sex that makes up a share of the worms: (share·m, share·k). */
  abstract BaseFamily portion(double share);

  @Override
  public abstract BaseFamily withMean(double mean);

  @Override
  BaseFamily base() {
    return this;
  }

  @Override
  public double variance() {
    return mean() * (1 + mean() * aggregation());
  }

  /** Steps out from the mode by p(n + 1)/p(n) = m(1 + n/k)/((n + 1)(1 + m/k)). */
  @Override
  public double[] probabilities(int count) {
    double[] p = new double[count];
    if (count == 0) {
      return p;
    }
    double aggregation = aggregation();
    double scale = mean() / (1 + mean() * aggregation);
    int mode = (int) Math.min(count - 1, Math.max(0, mean() * (1 - aggregation)));
    p[mode] = probability(mode);
    for (int n = mode; n + 1 < count; n++) {
      p[n + 1] = p[n] * (scale * (1 + n * aggregation) / (n + 1));
    }
    for (int n = mode - 1; n >= 0; n--) {
      p[n] = p[n + 1] * ((n + 1) / (scale * (1 + n * aggregation)));
    }
    return p;
  }

  @Override
  public int largest() {
    return tailEnd(1e-14);
  }

  /**
   * Returns the burden past which at most a share of E[W(W − 1)] lies. So weighted, W − 2 is of
   * this family with k + 2, and Chernoff's bound ends its tail.
   */
  int tailEnd(double share) {
    double mean = mean() * (1 + 2 * aggregation());
    double k = 1 / aggregation() + 2;
    double step = Math.sqrt(mean * (1 + mean / k));
    for (double n = Math.ceil(mean + 7 * step); n < Integer.MAX_VALUE - 3; n += Math.ceil(step)) {
      double spread = Double.isInfinite(k) ? n - mean : (n + k) * log1p((n - mean) / (mean + k));
      if (spread - n * log(n / mean) < log(share)) {
        return (int) n + 2;
      }
    }
    return Integer.MAX_VALUE;
  }
}
