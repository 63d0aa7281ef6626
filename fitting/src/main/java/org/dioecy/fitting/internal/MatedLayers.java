package org.dioecy.fitting.internal;

import java.util.LinkedHashMap;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.dioecy.model.Reproduction;
import org.dioecy.tables.internal.read.Counts;

/**
 * The mated layers that a host may have, and their crowd. If its sexes were counted there is one
 * case.
 *
 * @param cases those with a mated layer
 * @param chanceOfNone that of having none
 */
record MatedLayers(List<Case> cases, double chanceOfNone) {
  private static final double NEGLIGIBLE = 1e-14;

  /**
   * Counts above this that lie within its inverse of one another are taken together, at their mean.
   */
  private static final int EXACT_UP_TO = 200;

  /**
   * One number of mated layers in one crowd, with the logarithms that a search needs again and
   * again.
   */
  record Case(
      double chance,
      double mated,
      double crowd,
      double logChance,
      double logMated,
      double logCrowd) {
    Case(double chance, double mated, double crowd) {
      this(chance, mated, crowd, FastMath.log(chance), FastMath.log(mated), FastMath.log(crowd));
    }

    Case plus(Case other) {
      double sum = chance + other.chance;
      return new Case(
          sum,
          (chance * mated + other.chance * other.mated) / sum,
          (chance * crowd + other.chance * other.crowd) / sum);
    }
  }

  static MatedLayers counted(Counts.Worms host, Reproduction worms) {
    Case only = caseOf(1, host.females(), host.males(), worms);
    return only.mated() > 0 ? new MatedLayers(List.of(only), 0) : new MatedLayers(List.of(), 1);
  }

  /** Returns them for a host whose worms may be split by sex in any way. */
  static MatedLayers among(int burden, Reproduction worms) {
    double[] chances = worms.sexes().femalesAmong(burden);
    var cases = new LinkedHashMap<List<Long>, Case>();
    double none = 0;
    for (int females = 0; females <= burden; females++) {
      Case split = caseOf(chances[females], females, burden - females, worms);
      if (split.mated() == 0) {
        none += split.chance();
      } else if (split.chance() > NEGLIGIBLE) {
        cases.merge(List.of(bin(split.mated()), bin(split.crowd())), split, Case::plus);
      }
    }
    return new MatedLayers(List.copyOf(cases.values()), none);
  }

  private static Case caseOf(double chance, int females, int males, Reproduction worms) {
    int mated = worms.mating().mated(females, males);
    return new Case(chance, mated, worms.fecundity().crowding().count(females, males, mated));
  }

  private static long bin(double count) {
    return Math.round(
        count <= EXACT_UP_TO ? count : EXACT_UP_TO * (1 + StrictMath.log(count / EXACT_UP_TO)));
  }

  boolean canLay() {
    return !cases.isEmpty();
  }

  /** Returns the mean of P·d(n). */
  double output(CrowdingForm form, double gamma) {
    return cases.stream()
        .mapToDouble(
            each -> each.chance() * each.mated() * StrictMath.exp(form.logRelative(gamma, each)))
        .sum();
  }
}
