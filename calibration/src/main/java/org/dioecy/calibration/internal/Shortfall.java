package org.dioecy.calibration.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * How far some sites that share their runs are from the effective draws that they need, and where.
 */
final class Shortfall {
  /**
   * Below this many effective draws, a site's weights are flattened before they guide a proposal.
   */
  private static final double LEAST_GUIDE = 20;

  private final double wanted;
  private double fewest;
  private double[] guide = new double[0];

  Shortfall(double wanted, double fewestKnown) {
    this.wanted = wanted;
    fewest = fewestKnown;
  }

  /** Takes a site's weights, if they are too few. */
  void add(ImportanceWeights own) {
    if (own.effective() < wanted) {
      ImportanceWeights flatter = own.flattenedTo(LEAST_GUIDE);
      double need = Math.max(0.05, 1 - own.effective() / wanted);
      add(own.effective(), own.size(), draw -> need * flatter.share(draw));
    }
  }

  Shortfall and(Shortfall other) {
    if (!other.isNone()) {
      add(other.fewest, other.guide.length, draw -> other.guide[draw]);
    }
    return this;
  }

  private void add(double effective, int draws, IntToDoubleFunction more) {
    fewest = Math.min(fewest, effective);
    double[] sum = isNone() ? new double[draws] : guide;
    Arrays.setAll(sum, draw -> sum[draw] + more.applyAsDouble(draw));
    guide = sum;
  }

  boolean isNone() {
    return guide.length == 0;
  }

  /** Returns how many times its effective draws the poorest site needs. */
  double factor() {
    return wanted / fewest;
  }

  /** Returns, for each draw, how much more draws like it are needed. */
  double[] guide() {
    return guide;
  }
}
