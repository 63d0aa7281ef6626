package org.dioecy.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Positions in an array of means over hosts: the {@link Moment}s, then these, then any of a stool
 * test. Each is linear in the hosts, so a mixture's array is the mixture of its classes' arrays.
 */
final class HostMeans {
  static final int BURDEN = Moment.COUNT;
  static final int BURDEN_SQUARED = BURDEN + 1;
  static final int INFECTED = BURDEN + 2;
  static final int WORM_FREE = BURDEN + 3;
  static final int STOOL = BURDEN + 4;

  private HostMeans() {}

  static double[] of(Reproduction worms) {
    Sexes sexes = worms.sexes();
    double[] means =
        Arrays.copyOf(MomentSums.of(sexes, worms.mating(), worms.fecundity(), Moment.COUNT), STOOL);
    means[BURDEN] = sexes.mean();
    means[BURDEN_SQUARED] = sexes.burdenVariance() + sexes.mean() * sexes.mean();
    means[INFECTED] = sexes.prevalence();
    means[WORM_FREE] = sexes.wormFree();
    return means;
  }

  /** Returns the means of hosts whose Λ is given. */
  static double[] at(double mean, Reproduction worms, @Nullable StoolChances stool) {
    int size = STOOL + (stool == null ? 0 : stool.slots());
    if (mean == 0) {
      double[] none = new double[size];
      none[WORM_FREE] = 1;
      return none;
    }
    Reproduction there = worms.withMean(mean);
    double[] means = Arrays.copyOf(of(there), size);
    if (stool != null) {
      System.arraycopy(stool.means(there), 0, means, STOOL, stool.slots());
    }
    return means;
  }

  /** Returns whether a position gives a reported value, and not only a sampling error. */
  static boolean isReported(int place) {
    return place < Moment.LOST
        || place == BURDEN
        || place == INFECTED
        || (place >= STOOL && (place - STOOL) % 2 == 0);
  }

  /** Returns a quantity, with eggs in units of λ₀. */
  static double value(double[] means, Quantity quantity) {
    double females = means[Moment.MATED] + means[Moment.UNMATED];
    double eggs = means[Moment.FERTILIZED] + means[Moment.WASTED];
    return switch (quantity) {
      case MEAN_BURDEN -> means[BURDEN];
      case PSI -> Math.min(1, eggs / females);
      case PHI -> means[Moment.FERTILIZED] / eggs;
      case MATING_PROBABILITY -> means[Moment.MATED] / females;
      case MATED_FEMALES -> means[Moment.MATED];
      case EGGS -> eggs;
      case FERTILIZED_EGGS -> means[Moment.FERTILIZED];
      case PREVALENCE -> Math.min(1, means[INFECTED]);
    };
  }
}
