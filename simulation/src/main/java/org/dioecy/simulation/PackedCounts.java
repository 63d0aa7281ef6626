package org.dioecy.simulation;

/**
 * Females and males in one long, so that a sampler returns both without allocating. Such pairs add
 * and subtract as they are.
 */
final class PackedCounts {
  private PackedCounts() {}

  static long pack(int females, int males) {
    return (long) females << 32 | males;
  }

  static int females(long worms) {
    return (int) (worms >>> 32);
  }

  static int males(long worms) {
    return (int) worms;
  }
}
