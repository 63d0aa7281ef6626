package org.dioecy.model;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;

/**
 * The paper's formulas, from the slope Hₓ of the joint generating function. Each method gives NaN
 * where it has no closed form.
 *
 * <p>Hₓ = Σᵢ αᵢGᵢ′ ∏ⱼ Gⱼ over the independent parts, with j ≠ i. Everything is done in logarithms.
 */
final class ClosedForms {
  private final Sexes sexes;
  private final Mating mating;
  private final Crowding crowding;
  private final double z;
  private final boolean known;

  ClosedForms(Sexes sexes, Mating mating, Fecundity fecundity) {
    this.sexes = sexes;
    this.mating = mating;
    crowding = fecundity.crowding();
    z = FecundityForms.z(fecundity);
    boolean builtIn = true;
    for (Sexes.Part part : sexes.parts()) {
      builtIn &= part.burden() instanceof Family;
    }
    known = builtIn;
  }

  /** ψ = Hₓ(z, z)/(αm), with y = 1 in place of z if males do not crowd. */
  double psi() {
    if (z == 1) {
      return 1;
    }
    if (!known || Double.isNaN(z)) {
      return Double.NaN;
    }
    if (crowding != Crowding.MATED_FEMALES || mating == Mating.HERMAPHRODITIC) {
      return exp(logSlope(z, maleWeight()));
    }
    return mating == Mating.POLYGAMOUS
        ? exp(logSlope(z, 1)) * matedShare(z, 1) + exp(logSlope(1, 0))
        : Double.NaN;
  }

  /** φ = 1 − Hₓ(z, 0)/Hₓ(z, z). If only mated females crowd, the unmated lay at the full rate. */
  double phi() {
    if (!known || Double.isNaN(z)) {
      return Double.NaN;
    }
    if (crowding == Crowding.MATED_FEMALES && mating == Mating.POLYGAMOUS) {
      return 1 / (1 + exp(logSlope(1, 0) - logSlope(z, 1)) / matedShare(z, 1));
    }
    return matedShare(z, maleWeight());
  }

  /** Φ is φ at z = 1. */
  double matingProbability() {
    return known ? matedShare(1, 1) : Double.NaN;
  }

  private double maleWeight() {
    return crowding == Crowding.WORMS ? z : 1;
  }

  /** Returns the mated share of layers when a host has the weight x^F y^M. */
  private double matedShare(double x, double y) {
    if (mating == Mating.HERMAPHRODITIC) {
      return -expm1(family(0).logSlopeRatio(1 - x, x));
    }
    if (mating != Mating.POLYGAMOUS) {
      return Double.NaN;
    }
    double logSlope = logSlope(x, y);
    double share = 0;
    for (int i = 0; i < sexes.parts().size(); i++) {
      share -= exp(logTerm(i, x, y) - logSlope) * expm1(logProduct(i, x, y, true));
    }
    return Math.min(1, share);
  }

  /** Returns ln(Hₓ(x, y)/(αm)). */
  private double logSlope(double x, double y) {
    double sum = logTerm(0, x, y);
    for (int i = 1; i < sexes.parts().size(); i++) {
      double term = logTerm(i, x, y);
      sum = Math.max(sum, term) + log1p(exp(-Math.abs(sum - term)));
    }
    return Math.min(0, sum);
  }

  private double logTerm(int i, double x, double y) {
    Sexes.Part part = sexes.parts().get(i);
    double shareOfFemales =
        part.femaleFraction() * part.burden().mean() / (sexes.femaleFraction() * sexes.mean());
    return log(shareOfFemales) + logProduct(i, x, y, false);
  }

  /**
   * Returns ln of Gᵢ′∏Gⱼ at (x, y) over its value at (1, 1), or at (x, 0) over its value at (x, y).
   */
  private double logProduct(int i, double x, double y, boolean toNoMales) {
    double sum = 0;
    for (int j = 0; j < sexes.parts().size(); j++) {
      double alpha = sexes.parts().get(j).femaleFraction();
      double distance = alpha * (1 - x) + (1 - alpha) * (1 - y);
      double gap = toNoMales ? distance : 0;
      double drop = toNoMales ? (1 - alpha) * y : distance;
      sum += j == i ? family(j).logSlopeRatio(gap, drop) : family(j).logRatio(gap, drop);
    }
    return sum;
  }

  private Family family(int part) {
    return (Family) sexes.parts().get(part).burden();
  }
}
