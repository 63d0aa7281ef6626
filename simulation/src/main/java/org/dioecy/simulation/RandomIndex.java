package org.dioecy.simulation;

/**
 * Turns one random long into a place among so many, and into a fraction that is independent of the
 * place.
 */
final class RandomIndex {
  private RandomIndex() {}

  static int place(long random, int places) {
    return (int) Math.multiplyHigh(random >>> 1, 2L * places);
  }

  /** Returns the fraction as a whole number below 2³². */
  static long fraction(long random, int places) {
    return ((random >>> 1) * (2L * places)) >>> 32;
  }
}
