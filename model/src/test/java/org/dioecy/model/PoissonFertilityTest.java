package org.dioecy.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoissonFertilityTest {
  private static final List<Fecundity> FORMS =
      List.of(
          Fecundity.exponential(1),
          Fecundity.exponential(0.9993),
          Fecundity.exponential(0.5),
          Fecundity.power(0.6).crowdedBy(Crowding.MATED_FEMALES),
          Fecundity.hyperbolic(0.05));

  private static Sexes together(double mean, double k) {
    return Sexes.together(NegativeBinomial.of(mean, k), 0.4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.24, 1, 8})
  void theTableGivesWhatDirectSumsAndClosedFormsDo(double k) {
    for (Mating mating : List.of(Mating.MONOGAMOUS, Mating.POLYGAMOUS)) {
      for (Fecundity fecundity : FORMS) {
        for (double mean : new double[] {1e-9, 0.03, 2, 40}) {
          Sexes sexes = together(mean, k);
          double direct = Reproduction.of(sexes, mating, fecundity).fertility();
          assertEquals(
              direct,
              MomentSums.tabulatedFertility(sexes, mating, fecundity).orElseThrow(),
              1e-8 * direct,
              fecundity + " at a mean of " + mean);
        }
      }
    }
  }

  @Test
  void wormsThatNeedNoMateMeetAHandCalculation() {
    // The Poisson's ψ is exp(−λ(1 − z)), and the negative binomial's (1 + m(1 − z)/k)^−(k + 1).
    var table = new PoissonFertility(mean -> Math.exp(-0.1 * mean));
    assertEquals(0.125, table.of(NegativeBinomial.of(15, 0.5)).orElseThrow(), 1e-10);
  }

  @Test
  void aCliffInFecundityIsLeftToTheDirectSums() {
    Fecundity cliff = crowd -> crowd < 200 ? 1 : 0;
    var worms = Reproduction.of(together(100, 1), Mating.MONOGAMOUS, cliff);
    assertTrue(MomentSums.tabulatedFertility(worms.sexes(), Mating.MONOGAMOUS, cliff).isEmpty());
    assertEquals(1 / worms.fertility(), Equilibria.of(worms).r0At(100));
  }

  @Test
  void lawsBeyondTheNodesAreLeftToTheDirectSums() {
    var table = new PoissonFertility(mean -> 1);
    assertTrue(table.of(NegativeBinomial.of(1e-60, 1)).isEmpty());
    assertTrue(table.of(NegativeBinomial.of(1e6, 1)).isEmpty());
    assertTrue(table.of(NegativeBinomial.of(5, 1000)).isEmpty());
  }
}
