package org.dioecy.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeanBurdenModelTest {
  private static Reproduction worms(double z) {
    return Reproduction.of(
        Sexes.together(NegativeBinomial.of(5, 0.7), 0.574),
        Mating.POLYGAMOUS,
        Fecundity.exponential(z));
  }

  /** A long horizon takes the implicit method, and a short one the explicit. */
  @ParameterizedTest
  @CsvSource({"2, 2, 8, 10000", "0, 20, 8, 10000", "0.3, 0.3, 3, 10000", "2, 2, 8, 6"})
  @Tag("slow")
  void bothMethodsGiveTheSameBurdens(double mean, double reservoir, double r0, double decay) {
    var model = MeanBurdenModel.of(worms(0.92), r0, 1, decay);
    double[] explicit = model.trajectory(mean, reservoir, 0.01, 1, 4);
    double[] implicit = model.trajectory(mean, reservoir, 0.01, 1, 4, 10_000);
    for (int i = 0; i < explicit.length; i++) {
      assertEquals(explicit[i], implicit[i], 1e-8 * explicit[i]);
    }
  }

  @Test
  void aFastReservoirIsFollowedToItsEndemicMeanForAMillionYears() {
    double[] means = MeanBurdenModel.of(worms(0.92), 3, 1, 10_000).trajectory(5, 5, 100, 1e6);
    double endemic = Equilibria.of(worms(0.92)).endemicMean(3);
    assertArrayEquals(new double[] {endemic, endemic}, means, 1e-7);
  }

  @Test
  void aFastReservoirCanAlsoDieOutOrGrowWithoutBound() {
    assertEquals(0, MeanBurdenModel.of(worms(0.92), 1, 1, 10_000).trajectory(5, 5, 1000)[0], 1e-90);
    assertEquals(
        Double.POSITIVE_INFINITY,
        MeanBurdenModel.of(worms(1), 9, 1, 10_000).trajectory(5, 5, 100)[0]);
  }
}
