package org.dioecy.config.key;

import org.dioecy.config.internal.ValueText;

/**
 * The numbers that a key takes.
 *
 * @param low the lower end
 * @param includesLow whether the lower end itself is allowed
 * @param high the upper end, which may be infinite
 * @param includesHigh whether the upper end itself is allowed
 */
public record Range(double low, boolean includesLow, double high, boolean includesHigh) {
  /** From 0 to 1. */
  public static final Range SHARE = of(0, 1);

  /** Checks that the ends are in order. */
  public Range {
    if (!(low <= high)) {
      throw new IllegalArgumentException("a range cannot run from " + low + " to " + high);
    }
  }

  /** Returns the numbers from one end to the other, both included. */
  public static Range of(double low, double high) {
    return new Range(low, true, high, true);
  }

  /** Returns the numbers above 0, up to and including a limit. */
  public static Range positiveUpTo(double high) {
    return new Range(0, false, high, true);
  }

  /** Returns this range without its upper end. */
  public Range excludingHigh() {
    return new Range(low, includesLow, high, false);
  }

  boolean holds(double value) {
    return (includesLow ? value >= low : value > low)
        && (includesHigh ? value <= high : value < high);
  }

  String inWords() {
    if (includesLow && includesHigh && Double.isFinite(high)) {
      return "from " + ValueText.bound(low) + " to " + ValueText.bound(high);
    }
    String from = (includesLow ? "at least " : "above ") + ValueText.bound(low);
    if (Double.isInfinite(high)) {
      return from;
    }
    return from + (includesHigh ? " and at most " : " and below ") + ValueText.bound(high);
  }
}
