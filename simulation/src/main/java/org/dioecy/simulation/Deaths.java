package org.dioecy.simulation;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws how many of a host's worms of one sex die in a step: Binomial(count, p), mostly from a
 * table.
 */
final class Deaths {
  private static final int TABULATED = 4;

  private final UniformRandomProvider random;
  private final double chance;
  private final double[] none;

  /** For each count, the chances of at most 0, 1, 2 and 3 deaths, as 63-bit fractions. */
  private final long[] atMost;

  Deaths(UniformRandomProvider random, double chance) {
    this.random = random;
    this.chance = chance;
    none = new double[chance > 0.5 ? 0 : (int) Math.min(512, 10 / chance)];
    atMost = new long[TABULATED * none.length];
    for (int count = 0; count < none.length; count++) {
      none[count] = count == 0 ? 1 : none[count - 1] * (1 - chance);
      double term = none[count];
      double total = 0;
      for (int dead = 0; dead < TABULATED; dead++) {
        total += term;
        atMost[TABULATED * count + dead] = dead >= count ? Long.MAX_VALUE : (long) (total * 0x1p63);
        term *= chance / (1 - chance) * (count - dead) / (dead + 1);
      }
    }
  }

  int among(int count) {
    if (count >= none.length) {
      return Draws.binomial(random, count, chance);
    }
    long quantile = random.nextLong() >>> 1;
    int row = TABULATED * count;
    if (quantile > atMost[row + 3]) {
      return Draws.invertBinomial(quantile * 0x1p-63, count, chance, none[count]);
    }
    // Sign bits count the thresholds passed, with no branch to mispredict.
    return (int)
        (((atMost[row] - quantile) >>> 63)
            + ((atMost[row + 1] - quantile) >>> 63)
            + ((atMost[row + 2] - quantile) >>> 63));
  }
}
