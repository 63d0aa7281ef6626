package org.dioecy.model;

import static java.lang.StrictMath.log;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class EquilibriaTest {
  private static Reproduction worms(Sexes sexes, Fecundity fecundity) {
    return Reproduction.of(sexes, Mating.POLYGAMOUS, fecundity);
  }

  @Test
  void withoutCrowdingGrowthHasNoBound() {
    var equilibria =
        Equilibria.of(worms(Sexes.together(Poisson.of(1), 0.5), Fecundity.exponential(1)));
    assertEquals(1, equilibria.criticalR0());
    assertEquals(2 * log(2), equilibria.breakpoint(2).orElseThrow(), 1e-10);
    assertEquals(Double.POSITIVE_INFINITY, equilibria.endemicMean(2));
    assertEquals(0, equilibria.endemicMean(0.9));
    assertEquals(
        1 / 0.7,
        Equilibria.of(
                worms(Sexes.separate(ZeroInflated.poisson(1, 0.3), 0.5), Fecundity.exponential(1)))
            .criticalR0(),
        1e-12);
  }

  @Test
  void anUnboundedTrajectoryEndsAsInfinite() {
    var model =
        MeanBurdenModel.of(
            worms(Sexes.together(Poisson.of(1), 0.5), Fecundity.exponential(1)), 50, 1, 6);
    assertEquals(Double.POSITIVE_INFINITY, model.trajectory(5, 5, 1, 500)[1]);
  }

  @Test
  void theAgeProfileMeetsAHandCalculation() {
    // With a constant death rate μ and uniform contact, ∫pQ da = σ/(σ + μ).
    var demography = Demography.of(new double[] {0}, new double[] {0.05}, Double.POSITIVE_INFINITY);
    assertEquals(0.5 / 0.55, AgeProfile.of(demography, Contact.UNIFORM, 2).meanBurden(), 1e-9);
    assertEquals(log(2) / 0.05, demography.ageAt(0.5), 1e-12);
    var banded = Demography.of(new double[] {0, 10}, new double[] {0, 0.1}, 30);
    assertEquals(15, banded.ageAtDeath(3, 0.5), 1e-12);
    assertEquals(30, banded.ageAtDeath(3, 2.5));
  }
}
