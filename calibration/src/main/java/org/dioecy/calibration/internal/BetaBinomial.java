package org.dioecy.calibration.internal;

import java.util.Arrays;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.FastMath;

/** The law of the positives among n people who are each so with chance p, and correlate by ρ. */
final class BetaBinomial {
  private BetaBinomial() {}

  static double logChoose(int n, int y) {
    return CombinatoricsUtils.binomialCoefficientLog(n, y);
  }

  /**
   * Returns the factor by which a correlation within rows of some sizes raises their sum's
   * variance.
   */
  static double designEffect(int[] sizes, double correlation) {
    return Arrays.stream(sizes).mapToDouble(n -> n * (1 + (n - 1) * correlation)).sum()
        / Arrays.stream(sizes).asDoubleStream().sum();
  }

  /** Returns ln of the chance of y positives, without the binomial coefficient. */
  static double logKernel(int y, int n, double p, double correlation) {
    if (correlation == 0 || n == 0 || p <= 0 || p >= 1) {
      double chance = Math.min(1, p);
      return (y == 0 ? 0 : y * FastMath.log(chance))
          + (y == n ? 0 : (n - y) * FastMath.log1p(-chance));
    }
    double size = (1 - correlation) / correlation;
    return Beta.logBeta(y + p * size, n - y + (1 - p) * size)
        - Beta.logBeta(p * size, (1 - p) * size);
  }
}
