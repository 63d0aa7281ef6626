package org.dioecy.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.dioecy.model.Sexes;

/**
 * Inversion with a guide table: one random number a host. Light burdens have a cell for each split
 * by sex; a heavier one has a single cell, and is split with numbers from a second stream.
 *
 * <p>Cells are in order of burden, so paired runs give each host the same quantile.
 */
final class TableSampler implements PartSampler {
  private static final int MOST_SPLIT_BURDENS = 160;
  private static final int LONGEST = 1 << 24;

  private final UniformRandomProvider random;
  private final UniformRandomProvider extra;
  private final double femaleFraction;

  /** A cell's females and males, or minus its burden if it is still to be split. */
  private final long[] cells;

  private final long[] upperEnds;
  private final int[] guide;
  private final int shift;

  TableSampler(
      Sexes.Part part,
      int largest,
      int hosts,
      UniformRandomProvider random,
      UniformRandomProvider extra) {
    if (largest >= LONGEST) {
      throw new ArithmeticException(
          "the burden's tail goes on past " + LONGEST + " worms, too far to sample");
    }
    this.random = random;
    this.extra = extra;
    femaleFraction = part.femaleFraction();
    boolean oneSex = femaleFraction == 0 || femaleFraction == 1;
    int splitBurdens =
        oneSex ? 0 : Math.min(Math.min(largest + 1, MOST_SPLIT_BURDENS), (int) Math.sqrt(hosts));
    cells = new long[splitBurdens * (splitBurdens - 1) / 2 + largest + 1];
    double[] chances = new double[cells.length];
    double[] burdens = part.burden().probabilities(largest + 1);
    double[] binomial = new double[splitBurdens + 1];
    binomial[0] = 1;
    int cell = 0;
    for (int worms = 0; worms < splitBurdens; worms++) {
      for (int females = 0; females <= worms; females++) {
        cells[cell] = PackedCounts.pack(females, worms - females);
        chances[cell++] = burdens[worms] * binomial[females];
      }
      addTrial(binomial, worms + 1);
    }
    for (int worms = splitBurdens; worms <= largest; worms++) {
      long ofOneSex =
          femaleFraction == 1 ? PackedCounts.pack(worms, 0) : PackedCounts.pack(0, worms);
      cells[cell] = oneSex ? ofOneSex : -worms;
      chances[cell++] = burdens[worms];
    }
    upperEnds = upperEnds(chances);
    guide =
        new int
            [Integer.highestOneBit(
                Math.max(2, Math.min(hosts, Math.min(4 * cells.length, 1 << 16))))];
    shift = 63 - Integer.numberOfTrailingZeros(guide.length);
    for (int slot = 0, at = 0; slot < guide.length; slot++) {
      while (upperEnds[at] < (long) slot << shift) {
        at++;
      }
      guide[slot] = at;
    }
  }

  /** Takes a binomial law to the next row of Pascal's triangle. */
  private void addTrial(double[] binomial, int trials) {
    for (int females = trials; females > 0; females--) {
      binomial[females] =
          binomial[females] * (1 - femaleFraction) + binomial[females - 1] * femaleFraction;
    }
    binomial[0] *= 1 - femaleFraction;
  }

  private static long[] upperEnds(double[] chances) {
    double total = 0;
    for (double chance : chances) {
      total += chance;
    }
    long[] ends = new long[chances.length];
    double below = 0;
    for (int cell = 0; cell < chances.length; cell++) {
      below += chances[cell];
      ends[cell] = below == total ? Long.MAX_VALUE : (long) (below / total * 0x1p63) - 1;
    }
    return ends;
  }

  @Override
  public long draw() {
    long quantile = random.nextLong() >>> 1;
    int cell = guide[(int) (quantile >>> shift)];
    cell += (int) ((upperEnds[cell] - quantile) >>> 63);
    while (upperEnds[cell] < quantile) {
      cell++;
    }
    long worms = cells[cell];
    return worms >= 0 ? worms : PartSampler.split(extra, (int) -worms, femaleFraction);
  }
}
