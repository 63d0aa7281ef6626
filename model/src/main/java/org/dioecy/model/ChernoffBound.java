package org.dioecy.model;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** For N draws of D with mean 0, Pr(mean ≥ x) ≤ exp(−N(tx − ln E[e^(tD)])) at every t &gt; 0. */
final class ChernoffBound {
  private final double[] chances;
  private final double[] values;
  private final double deviation;

  ChernoffBound(double[] chances, double[] values) {
    this.chances = chances;
    this.values = values;
    deviation =
        Math.sqrt(
            IntStream.range(0, values.length)
                .mapToDouble(i -> chances[i] * values[i] * values[i])
                .sum());
  }

  /**
   * Returns whether some t takes the exponent above {@code needed}, for x in standard deviations of
   * D.
   */
  boolean exponentExceeds(double x, double needed) {
    if (!(deviation > 0)) {
      return true;
    }
    // The exponent is concave in t. Bisect ln t on the sign of its slope.
    // The normal law's t = x is the start.
    double low = Double.NaN;
    double high = Double.NaN;
    double logT = log(Math.abs(x));
    for (int step = 0; step < 80 && !(high - low < 0.01); step++) {
      double t = Math.copySign(exp(logT), x);
      double growth = 0;
      double tilted = 0;
      for (int i = 0; i < values.length; i++) {
        double value = values[i] / deviation;
        double excess = chances[i] > 0 ? chances[i] * FastMath.expm1(t * value) : 0;
        growth += excess;
        tilted += excess * value;
      }
      if (t * x - log1p(growth) > needed) {
        return true;
      }
      if (Math.abs(tilted / (1 + growth)) < Math.abs(x)) {
        low = logT;
      } else {
        high = logT;
      }
      if (Double.isNaN(low)) {
        logT = logT - 1 - step;
      } else if (Double.isNaN(high)) {
        logT++;
      } else {
        logT = (low + high) / 2;
      }
    }
    return false;
  }
}
