package org.dioecy.analysis.internal.calibration;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.FastMath;

/** The law of the positives among n people who are each so with chance p, and correlate by ρ. */
final class Binomials {
  private Binomials() {}

  static double logChoose(int n, int y) {
    return CombinatoricsUtils.binomialCoefficientLog(n, y);
  }

  /** Returns ln of the chance of y positives, without the binomial coefficient. */
  static double logKernel(int y, int n, double p, double correlation) {
    if (correlation == 0 || p <= 0 || p >= 1) {
      double chance = Math.min(1, p);
      return (y == 0 ? 0 : y * FastMath.log(chance))
          + (y == n ? 0 : (n - y) * FastMath.log1p(-chance));
    }
    double size = (1 - correlation) / correlation;
    return Beta.logBeta(y + p * size, n - y + (1 - p) * size)
        - Beta.logBeta(p * size, (1 - p) * size);
  }

  /** Returns Pr(Y &lt; y) and Pr(Y ≤ y), by the ratio of each chance to the one before. */
  static double[] below(int y, int n, double p, double correlation) {
    if (p <= 0 || p >= 1) {
      int sure = p <= 0 ? 0 : n;
      return new double[] {sure < y ? 1 : 0, sure <= y ? 1 : 0};
    }
    double spread = correlation / (1 - correlation);
    double logChance = logKernel(0, n, p, correlation);
    double sum = 0;
    for (int count = 0; count < y; count++) {
      sum += FastMath.exp(logChance);
      logChance +=
          FastMath.log(
              (n - count)
                  * (p + count * spread)
                  / ((count + 1) * (1 - p + (n - count - 1) * spread)));
    }
    return new double[] {sum, sum + FastMath.exp(logChance)};
  }
}
