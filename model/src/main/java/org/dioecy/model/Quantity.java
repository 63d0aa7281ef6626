package org.dioecy.model;

/** What can be both observed in hosts and predicted. Each is a ratio ΣA/ΣB of sums over hosts. */
public enum Quantity {
  /** m, worms per host. */
  MEAN_BURDEN,
  /** ψ, eggs per layer as a share of λ₀. */
  PSI,
  /** φ, fertilized eggs per egg. */
  PHI,
  /** Φ, mated layers per layer. */
  MATING_PROBABILITY,
  /** Mated layers per host. */
  MATED_FEMALES,
  /** Eggs per host. */
  EGGS,
  /** Fertilized eggs per host. */
  FERTILIZED_EGGS,
  /** Infected hosts per host. */
  PREVALENCE;

  /** Returns the theory's value. */
  public double of(Reproduction theory) {
    return switch (this) {
      case MEAN_BURDEN -> theory.sexes().mean();
      case PSI -> theory.psi();
      case PHI -> theory.phi();
      case MATING_PROBABILITY -> theory.matingProbability();
      case MATED_FEMALES -> theory.matedFemales();
      case EGGS -> theory.eggs();
      case FERTILIZED_EGGS -> theory.fertilizedEggs();
      case PREVALENCE -> theory.sexes().prevalence();
    };
  }
}
