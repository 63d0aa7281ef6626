package org.dioecy.model;

import java.util.Arrays;

/** The exact {@link Moment}s of hosts with one given burden, summed over its splits by sex. */
final class RowMoments {
  private static final long AFFORDABLE_TERMS = 400_000_000;

  private final Split split;
  private final Mating mating;
  private final Fecundity fecundity;
  private final double[] relative;
  private long terms;

  RowMoments(Split split, Mating mating, Fecundity fecundity, int largest) {
    this.split = split;
    this.mating = mating;
    this.fecundity = fecundity;
    relative = new double[Math.min(largest, 1 << 21) + 1];
    Arrays.fill(relative, -1);
  }

  double[] at(int worms) {
    Split.Row row = split.row(worms);
    terms += row.size();
    if (terms > AFFORDABLE_TERMS) {
      throw new AccuracyException(
          "mating or fecundity is too uneven near "
              + worms
              + " worms for so long a tail to be summed");
    }
    Crowding crowding = fecundity.crowding();
    double[] means = new double[Moment.COUNT];
    for (int i = 0; i < row.size(); i++) {
      int females = row.first() + i;
      double chance = row.chance(i);
      if (females > 0 && chance > 0) {
        int mated = mating.mated(females, worms - females);
        if (mated < 0 || mated > females) {
          throw new IllegalArgumentException(
              "the mating system mates " + mated + " of " + females + " females");
        }
        Moment.add(
            means,
            chance,
            females,
            mated,
            relative(crowding.count(females, worms - females, mated)));
      }
    }
    return means;
  }

  private double relative(int crowd) {
    if (crowd < relative.length && relative[crowd] >= 0) {
      return relative[crowd];
    }
    double value = Require.share("a relative fecundity", fecundity.relative(crowd));
    // Squares of smaller values would be subnormal, which is slow and adds nothing.
    value = value < 1e-145 ? 0 : value;
    if (crowd < relative.length) {
      relative[crowd] = value;
    }
    return value;
  }
}
