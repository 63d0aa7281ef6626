package org.dioecy.model;

/** How crowding lowers a layer's output. Implementations must be pure functions. */
@FunctionalInterface
public interface Fecundity {
  /** Returns d(n), from 0 to 1: the output of a layer in a crowd of n ≥ 1, as a share of λ₀. */
  double relative(int crowd);

  /** Returns which worms make up the crowd: all of them, unless changed by {@link #crowdedBy}. */
  default Crowding crowding() {
    return Crowding.WORMS;
  }

  /** Returns the same form with another crowd. */
  default Fecundity crowdedBy(Crowding crowding) {
    return new FecundityForms.Crowded(FecundityForms.form(this), crowding);
  }

  /** Returns the paper's form d(n) = zⁿ⁻¹, where z = exp(−γ) is above 0 and at most 1. */
  static Fecundity exponential(double z) {
    return new FecundityForms.Exponential(
        Require.checked(z > 0 && z <= 1, "z", "above 0 and at most 1", z));
  }

  /** Returns d(n) = n^(−γ), for γ ≥ 0. */
  static Fecundity power(double gamma) {
    return Require.notNegative("γ", gamma) == 0 ? exponential(1) : new FecundityForms.Power(gamma);
  }

  /** Returns d(n) = 1/(1 + γ(n − 1)), for γ ≥ 0. */
  static Fecundity hyperbolic(double gamma) {
    return Require.notNegative("γ", gamma) == 0
        ? exponential(1)
        : new FecundityForms.Hyperbolic(gamma);
  }
}
