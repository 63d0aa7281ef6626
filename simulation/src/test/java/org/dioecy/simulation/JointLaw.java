package org.dioecy.simulation;

import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * The chances of a host's females and males, worked out with none of Dioecy's theory. Burdens from
 * {@link #LIMIT} on share one cell.
 */
final class JointLaw {
  /** The start of a mixture: no chance in any cell. */
  static final JointLaw NOTHING = new JointLaw();

  private static final int LIMIT = 30;

  private final double[] chances = new double[cell(0, LIMIT) + 1];

  private JointLaw() {}

  /** Cells are in order of burden, and then of females. */
  private static int cell(int females, int males) {
    int worms = Math.min(LIMIT, females + males);
    return worms * (worms + 1) / 2 + (worms < LIMIT ? females : 0);
  }

  /** A negative binomial number of worms, each of which is female with a chance. */
  static JointLaw negativeBinomial(double mean, double k, double femaleChance) {
    var law = new JointLaw();
    double ratio = k == 0 ? 0 : mean / (mean + k);
    double ofBurden = Math.pow(1 - ratio, k);
    for (int worms = 0; worms < LIMIT; worms++) {
      for (int females = 0; females <= worms; females++) {
        law.chances[cell(females, worms - females)] =
            ofBurden
                * CombinatoricsUtils.binomialCoefficientDouble(worms, females)
                * Math.pow(femaleChance, females)
                * Math.pow(1 - femaleChance, worms - females);
      }
      ofBurden *= ratio * (k + worms) / (worms + 1);
    }
    return law;
  }

  /** One female (1, 0) or one male (0, 1), which is alive with a chance. */
  static JointLaw oneWorm(double survival, int females, int males) {
    var law = new JointLaw();
    law.chances[cell(0, 0)] = 1 - survival;
    law.chances[cell(females, males)] = survival;
    return law;
  }

  /** Returns the law of the sum of these worms and independent others. */
  JointLaw plus(JointLaw others) {
    var sum = new JointLaw();
    for (int f = 0; f < LIMIT; f++) {
      for (int m = 0; f + m < LIMIT; m++) {
        double chance = others.chances[cell(f, m)];
        for (int ownF = 0; chance > 0 && f + m + ownF < LIMIT; ownF++) {
          for (int ownM = 0; f + m + ownF + ownM < LIMIT; ownM++) {
            sum.chances[cell(f + ownF, m + ownM)] += chance * chances[cell(ownF, ownM)];
          }
        }
      }
    }
    return sum;
  }

  /** Adds a share of hosts that follow another law. */
  JointLaw mixedWith(double share, JointLaw other) {
    var mixture = new JointLaw();
    for (int cell = 0; cell < chances.length; cell++) {
      mixture.chances[cell] = chances[cell] + share * other.chances[cell];
    }
    return mixture;
  }

  void assertFits(List<Host> hosts) {
    assertFits(hosts.stream().mapToLong(host -> PackedCounts.pack(host.females(), host.males())));
  }

  /** Takes counts that are packed as by {@link Worms#pack}. */
  void assertFits(LongStream counts) {
    GoodnessOfFit.assertFits(
        chances,
        counts.mapToInt(worms -> cell(PackedCounts.females(worms), PackedCounts.males(worms))));
  }
}
