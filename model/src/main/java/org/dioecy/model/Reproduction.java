package org.dioecy.model;

import java.util.OptionalDouble;

/**
 * What a worm population lays, after Lopez and Aparicio. A host has F layers, of which P are mated,
 * and each lays λ₀·d(n) eggs in a crowd of n. E is the mean over hosts.
 *
 * <p>Values come from closed forms, or from sums with a relative error of 10⁻⁸. A method throws
 * {@link AccuracyException} if that error cannot be reached. Instances are immutable.
 */
public final class Reproduction {
  private final Sexes sexes;
  private final Mating mating;
  private final Fecundity fecundity;
  private final double intrinsicFecundity;
  private final Means means;

  private Reproduction(Sexes sexes, Mating mating, Fecundity fecundity, double intrinsicFecundity) {
    boolean allLay = sexes.femaleFraction() == 1;
    Require.that(
        allLay || mating != Mating.HERMAPHRODITIC,
        "Mating.HERMAPHRODITIC needs Sexes.hermaphrodites");
    Require.that(
        !allLay || (mating != Mating.POLYGAMOUS && mating != Mating.MONOGAMOUS),
        "hermaphrodites have no males to mate with; use Mating.HERMAPHRODITIC");
    this.sexes = sexes;
    this.mating = mating;
    this.fecundity = fecundity;
    this.intrinsicFecundity = Require.positive("the intrinsic fecundity", intrinsicFecundity);
    means = new Means(sexes, mating, fecundity);
  }

  /** Returns the reproduction of these worms, with λ₀ = 1. */
  public static Reproduction of(Sexes sexes, Mating mating, Fecundity fecundity) {
    return new Reproduction(sexes, mating, fecundity, 1);
  }

  /** Returns the same worms with another λ₀, the output of an uncrowded layer. */
  public Reproduction withIntrinsicFecundity(double eggs) {
    return new Reproduction(sexes, mating, fecundity, eggs);
  }

  /** Returns the same worms at another mean burden; see {@link Sexes#withMean}. */
  public Reproduction withMean(double mean) {
    return new Reproduction(sexes.withMean(mean), mating, fecundity, intrinsicFecundity);
  }

  /** Returns the distribution of females and males, with its prevalence and variances. */
  public Sexes sexes() {
    return sexes;
  }

  /** Returns the mating system. */
  public Mating mating() {
    return mating;
  }

  /** Returns how crowding lowers output. */
  public Fecundity fecundity() {
    return fecundity;
  }

  /** Returns λ₀. */
  public double intrinsicFecundity() {
    return intrinsicFecundity;
  }

  /** Returns ψ = E[F·d(n)]/E[F], the share of a layer's output that crowding leaves. */
  public double psi() {
    return means.psi();
  }

  /** Returns φ = E[P·d(n)]/E[F·d(n)], the share of eggs that are fertilized. */
  public double phi() {
    return means.phi();
  }

  /** Returns Φ = E[P]/E[F], the share of layers that are mated. */
  public double matingProbability() {
    return means.matingProbability();
  }

  /** Returns E[P] = αmΦ. */
  public double matedFemales() {
    return females() * matingProbability();
  }

  /** Returns λ₀E[F·d(n)] = λ₀αmψ. */
  public double eggs() {
    return intrinsicFecundity * females() * psi();
  }

  /** Returns λ₀E[P·d(n)] = λ₀αmψφ. */
  public double fertilizedEggs() {
    return intrinsicFecundity * females() * fertility();
  }

  /** Returns the limit of φ as m grows and the other parameters stay, where it is known. */
  public OptionalDouble phiLimit() {
    double limit = PhiLimit.of(sexes, mating, fecundity);
    return Double.isNaN(limit) ? OptionalDouble.empty() : OptionalDouble.of(limit);
  }

  /** Returns ψφ. */
  double fertility() {
    return means.fertility();
  }

  /** Returns ψφ for a caller that asks at hundreds of means. */
  double fertilityInSearch() {
    return means.fertilityInSearch();
  }

  double females() {
    return sexes.femaleFraction() * sexes.mean();
  }

  boolean isCrowded() {
    return FecundityForms.z(fecundity) != 1;
  }
}
