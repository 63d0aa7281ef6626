package org.dioecy.model;

/** The limit of φ as the mean burden grows, or NaN where it is not known. */
final class PhiLimit {
  private PhiLimit() {}

  static double of(Sexes sexes, Mating mating, Fecundity fecundity) {
    Sexes.Stratum both = sexes.strata().get(0);
    double z = FecundityForms.z(fecundity);
    if (!(both.burden() instanceof Family family) || Double.isNaN(z)) {
      return Double.NaN;
    }
    // Of the hosts exposed to females, the share also exposed to males: 1 − π for separate zero
    // inflation.
    double withMales = Math.sqrt(both.weight());
    if (z == 1) {
      return withMales * uncrowded(sexes.femaleFraction(), both.split(), mating);
    }
    if (fecundity.crowding() != Crowding.WORMS) {
      return Double.NaN;
    }
    if (withMales < 1) {
      // Hosts without males are the least crowded, and in the end lay all the eggs.
      return mating == Mating.POLYGAMOUS || mating == Mating.MONOGAMOUS ? 0 : Double.NaN;
    }
    if (family.base() instanceof NegativeBinomial base) {
      // Weighted by zⁿ, the burdens tend to NB(kz/(1 − z), k), and φ to that law's Φ.
      double alpha = sexes.femaleFraction();
      var weighted = base.withMean(base.k() * z / (1 - z));
      double togetherness = both.split() instanceof DirichletSplit split ? split.togetherness() : 1;
      Sexes limit =
          alpha == 1
              ? Sexes.hermaphrodites(weighted)
              : Sexes.partial(weighted, alpha, togetherness);
      return new Means(limit, mating, Fecundity.exponential(1)).matingProbability();
    }
    return uncrowded(sexes.femaleFraction(), both.split(), mating);
  }

  private static double uncrowded(double alpha, Split split, Mating mating) {
    if (mating == Mating.MONOGAMOUS) {
      return (split instanceof DirichletSplit varied
              ? varied.pairsPerWorm()
              : Math.min(alpha, 1 - alpha))
          / alpha;
    }
    return mating == Mating.POLYGAMOUS || mating == Mating.HERMAPHRODITIC ? 1 : Double.NaN;
  }
}
