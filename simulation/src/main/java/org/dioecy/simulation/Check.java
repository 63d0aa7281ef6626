package org.dioecy.simulation;

/** Argument checks. Each is written so that NaN fails it. */
final class Check {
  private Check() {}

  static void that(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  static double positive(String name, double value) {
    that(value > 0 && Double.isFinite(value), name + " must be finite and above 0");
    return value;
  }

  static double share(String name, double value) {
    that(value >= 0 && value <= 1, name + " must be from 0 to 1");
    return value;
  }

  static double notNegative(String name, double value) {
    that(value >= 0 && Double.isFinite(value), name + " must be finite and at least 0");
    return value;
  }
}
