package org.dioecy.model;

/** Argument checks. Each is written so that NaN fails it. */
final class Require {
  private Require() {}

  static void that(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  static double positive(String name, double value) {
    return checked(value > 0 && Double.isFinite(value), name, "finite and above 0", value);
  }

  static double notNegative(String name, double value) {
    return checked(value >= 0 && Double.isFinite(value), name, "finite and at least 0", value);
  }

  static double share(String name, double value) {
    return checked(value >= 0 && value <= 1, name, "from 0 to 1", value);
  }

  static void risingTimes(double[] times) {
    for (int i = 0; i < times.length; i++) {
      that(
          times[i] >= (i == 0 ? 0 : times[i - 1]) && Double.isFinite(times[i]),
          "times must rise from 0");
    }
  }

  static double checked(boolean valid, String name, String allowed, double value) {
    if (!valid) {
      throw new IllegalArgumentException(name + " must be " + allowed + ", not " + value);
    }
    return value;
  }
}
