package org.dioecy.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The exact {@link Moment}s of hosts with one given burden, summed over its splits by sex. */
final class RowMoments {
  private static final long AFFORDABLE_TERMS = 400_000_000;

  private static final double NEGLIGIBLE_SPLIT = 1e-18;
  private static final int MOST_REMEMBERED = 100_000;

  private final Split split;
  private final Mating mating;
  private final Fecundity fecundity;
  private final double[] relative;
  private final @Nullable StoolChances stool;
  private final Map<Double, double[]> stoolChances = new HashMap<>();
  private long terms;

  RowMoments(
      Split split, Mating mating, Fecundity fecundity, @Nullable StoolChances stool, int largest) {
    this.stool = stool;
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
        double output = relative(crowding.count(females, worms - females, mated));
        if (stool == null) {
          Moment.add(means, chance, females, mated, output);
        } else if (chance > NEGLIGIBLE_SPLIT) {
          addStool(means, chance, stool, stool.seen(mated, females) * output);
        }
      }
    }
    return means;
  }

  private void addStool(double[] means, double chance, StoolChances test, double eggs) {
    if (stoolChances.size() > MOST_REMEMBERED) {
      stoolChances.clear();
    }
    double[] chances = stoolChances.computeIfAbsent(eggs, test::chances);
    for (int i = 0; i < chances.length; i++) {
      means[2 * i] += chance * chances[i];
      means[2 * i + 1] += chance * chances[i] * chances[i];
    }
  }

  /** Returns how many of the first values an interpolation must meet. */
  int checked() {
    return stool == null ? Moment.LOST : stool.slots();
  }

  /** Returns how far an interpolated value may be from an exact one. */
  double tolerance(double exact) {
    return stool == null ? 1e-9 * exact + Moment.NEGLIGIBLE : 1e-7 * exact + 1e-13;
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
