package org.dioecy.config.internal.mechanisms;

import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;

/** Kinds of key that many sections have. */
final class CommonKeys {
  static final Range YEARS = Range.of(0, 1e6);

  private CommonKeys() {}

  static Key<Double> share(String name) {
    return Key.number(name, Range.SHARE)
        .typically(0, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9, 0.95, 1);
  }

  static Key<Double> years(String name) {
    return Key.number(name, YEARS).typically(0, 1, 2, 3, 5, 10, 15, 20, 30, 50, 80);
  }

  /** An age at which something ends, which may be infinite. */
  static Key<Double> lastAge(String name) {
    return Key.number(name, Range.positiveUpTo(Double.POSITIVE_INFINITY))
        .typically(1, 2, 5, 10, 15, 20, 30, 50, 80, 100);
  }
}
