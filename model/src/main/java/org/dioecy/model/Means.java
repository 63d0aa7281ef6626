package org.dioecy.model;

import org.jspecify.annotations.Nullable;

/** ψ, φ and Φ: from a closed form where there is one, and else from sums. */
final class Means {
  private final Sexes sexes;
  private final Mating mating;
  private final Fecundity fecundity;
  private final double psi;
  private final double phi;
  private final double matingProbability;
  private volatile double @Nullable [] sums;

  Means(Sexes sexes, Mating mating, Fecundity fecundity) {
    this.sexes = sexes;
    this.mating = mating;
    this.fecundity = fecundity;
    var closed = new ClosedForms(sexes, mating, fecundity);
    psi = closed.psi();
    phi = closed.phi();
    matingProbability = closed.matingProbability();
  }

  double psi() {
    return Double.isNaN(psi) ? Math.min(1, eggs() / females()) : psi;
  }

  double phi() {
    return Double.isNaN(phi) ? sum(Moment.FERTILIZED) / eggs() : phi;
  }

  double matingProbability() {
    return Double.isNaN(matingProbability) ? sum(Moment.MATED) / females() : matingProbability;
  }

  /** Returns ψφ, which is near enough 0 even where its factors underflow. */
  double fertility() {
    return Double.isNaN(psi * phi) ? sum(Moment.FERTILIZED) / females() : psi * phi;
  }

  /** Returns ψφ for a caller that asks at hundreds of means, and so gains by a table. */
  double fertilityInSearch() {
    return Double.isNaN(psi * phi)
        ? MomentSums.tabulatedFertility(sexes, mating, fecundity).orElseGet(this::fertility)
        : psi * phi;
  }

  private double females() {
    return sum(Moment.MATED) + sum(Moment.UNMATED);
  }

  private double eggs() {
    double eggs = sum(Moment.FERTILIZED) + sum(Moment.WASTED);
    if (eggs < Moment.FEWEST_EGGS) {
      throw new AccuracyException(
          "fewer than 1e-120 eggs are laid, too few to sum to a relative error of 1e-8");
    }
    return eggs;
  }

  private double sum(int moment) {
    double[] known = sums;
    if (known == null) {
      known = MomentSums.of(sexes, mating, fecundity, Moment.LOST);
      sums = known;
    }
    return known[moment];
  }
}
