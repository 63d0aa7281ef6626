package org.dioecy.calibration.internal;

import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.tables.internal.text.Numbers;

/** Shares in per cent, as a report gives them. */
final class Percent {
  private Percent() {}

  static String of(double share) {
    return number(share) + "%";
  }

  static String of(Estimate share) {
    return Double.isNaN(share.value())
        ? "missing"
        : of(share.value()) + " (" + number(share.low()) + " to " + number(share.high()) + ")";
  }

  private static String number(double share) {
    return Numbers.rounded(100 * share, 2);
  }
}
