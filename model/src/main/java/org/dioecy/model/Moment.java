package org.dioecy.model;

/**
 * Positions in an array of means over hosts. A host's layers are mated or unmated, its eggs (per
 * λ₀) fertilized or wasted, and crowding costs it the lost eggs F(1 − d). None is negative, so the
 * sums lose no digits.
 */
final class Moment {
  static final int MATED = 0;
  static final int UNMATED = 1;
  static final int FERTILIZED = 2;
  static final int WASTED = 3;

  /** The moments before this one give the theory's values, and the rest its sampling errors. */
  static final int LOST = 4;

  static final int MATED_SQUARED = 5;
  static final int MATED_UNMATED = 6;
  static final int UNMATED_SQUARED = 7;
  static final int FERTILIZED_SQUARED = 8;
  static final int FERTILIZED_WASTED = 9;
  static final int WASTED_SQUARED = 10;
  static final int EGGS_LOST = 11;
  static final int LOST_SQUARED = 12;
  static final int COUNT = 13;

  /** Means below this are near underflow, and have no relative accuracy. */
  static final double NEGLIGIBLE = 1e-130;

  /** The least mean of eggs that is safely above that. */
  static final double FEWEST_EGGS = 1e-120;

  private Moment() {}

  /** Adds one kind of host, with its chance, to the means. */
  static void add(double[] means, double chance, int females, int mated, double relativeFecundity) {
    double unmated = females - mated;
    double fertilized = mated * relativeFecundity;
    double wasted = unmated * relativeFecundity;
    double lost = females * (1 - relativeFecundity);
    means[MATED] += chance * mated;
    means[UNMATED] += chance * unmated;
    means[FERTILIZED] += chance * fertilized;
    means[WASTED] += chance * wasted;
    means[LOST] += chance * lost;
    means[MATED_SQUARED] += chance * mated * mated;
    means[MATED_UNMATED] += chance * mated * unmated;
    means[UNMATED_SQUARED] += chance * unmated * unmated;
    means[FERTILIZED_SQUARED] += chance * fertilized * fertilized;
    means[FERTILIZED_WASTED] += chance * fertilized * wasted;
    means[WASTED_SQUARED] += chance * wasted * wasted;
    means[EGGS_LOST] += chance * (fertilized + wasted) * lost;
    means[LOST_SQUARED] += chance * lost * lost;
  }
}
