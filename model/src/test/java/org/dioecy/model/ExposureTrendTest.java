package org.dioecy.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExposureTrendTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final Reproduction WORMS =
      Reproduction.of(
          Sexes.together(NegativeBinomial.of(10, 0.5), 0.5),
          Mating.POLYGAMOUS,
          Fecundity.exponential(0.9));

  private static double factor(ExposureTrend trend, double time) {
    return Math.pow(1 - trend.decline(), Math.max(0, Math.min(time, trend.until()) - trend.from()));
  }

  /** Solves dm/dt = loss·(10·factor − m) by the midpoint rule. */
  private static double burden(
      ExposureTrend trend, double loss, double start, double begin, double end) {
    double step = (end - begin) / 20_000;
    double worms = start * Math.exp(-loss * (end - begin));
    for (int i = 0; i < 20_000; i++) {
      double time = begin + (i + 0.5) * step;
      worms += 10 * factor(trend, time) * loss * Math.exp(-loss * (end - time)) * step;
    }
    return worms;
  }

  /** At a decline of 1 − 1/e exposure falls just as fast as worms die, and the formula is 0/0. */
  @ParameterizedTest
  @CsvSource({
    "0.3,0,9",
    "0.3,1.2,2.6",
    "-0.5,1.5,9",
    "0.9,-2,2",
    "0.6321205588285577,0,9",
    "0.3,0,0.5"
  })
  void theHeldFactorLeavesAsManyWormsAsTheTrend(double decline, double from, double until) {
    var trend = new ExposureTrend(decline, from, until);
    assertEquals(
        1, 10 * trend.heldOver(1, 3, 1) * -Math.expm1(-2) / burden(trend, 1, 0, 1, 3), 1e-7);
  }

  @Test
  void extremeTrendsStayFinite() {
    assertEquals(0, new ExposureTrend(0.999, 0, NEVER).heldOver(0, 1e4, 1));
    assertTrue(Double.isFinite(new ExposureTrend(-1, 0, NEVER).heldOver(0, 1e4, 1)));
    assertThrows(IllegalArgumentException.class, () -> new ExposureTrend(1, 0, 1));
    assertThrows(IllegalArgumentException.class, () -> new ExposureTrend(Double.NaN, 0, 1));
    assertThrows(IllegalArgumentException.class, () -> new ExposureTrend(0.1, 2, 1));
  }

  /** Where hosts die at one rate, that adds to the worms' own, and contact by age cancels out. */
  @ParameterizedTest
  @CsvSource({"0.3,0.7,4.2", "-0.2,0,99", "0.5,-1,3"})
  void theCohortTheoryFollowsItThroughBirthsAndBandsOfContact(
      double decline, double from, double until) {
    var trend = new ExposureTrend(decline, from, until);
    double[] times = {1, 3, 8};
    List<Expectation> ageless = CohortTheory.of(WORMS).wormLifespan(2).trend(trend).at(times);
    List<Expectation> aged =
        CohortTheory.of(WORMS)
            .wormLifespan(2)
            .trend(trend)
            .ages(
                Demography.of(new double[] {0}, new double[] {0.25}, 200),
                Contact.of(
                    new double[] {0, 1.3, 5}, new double[] {0.2, 3, 1}, new double[] {1, 1, 1}))
            .at(times);
    for (int i = 0; i < times.length; i++) {
      assertEquals(
          1,
          ageless.get(i).value(Quantity.MEAN_BURDEN) / burden(trend, 0.5, 10, 0, times[i]),
          1e-6);
      assertEquals(
          1, aged.get(i).value(Quantity.MEAN_BURDEN) / burden(trend, 0.75, 10, 0, times[i]), 1e-4);
    }
  }

  /** dm/dt = g(t)·(L + I) − m and dL/dt = μ(R₀mψφ − L), by the midpoint method. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, -0.2})
  void underTransmissionTheCohortTheorySolvesTheMeanBurdenEquations(double decline) {
    var trend = new ExposureTrend(decline, 0.5, 4);
    double step = 0.005;
    double worms = 10;
    double level = 10;
    for (int i = 0; i < 1200; i++) {
      double midWorms = worms + step / 2 * (factor(trend, i * step) * (level + 1) - worms);
      double midLevel = level + step / 2 * 5 * (sustained(worms) - level);
      worms += step * (factor(trend, (i + 0.5) * step) * (midLevel + 1) - midWorms);
      level += step * 5 * (sustained(midWorms) - midLevel);
    }
    Expectation atEnd =
        CohortTheory.of(WORMS).transmission(4, 5).imported(1).trend(trend).at(6).get(0);
    assertEquals(1, atEnd.value(Quantity.MEAN_BURDEN) / worms, 1e-3);
  }

  private static double sustained(double mean) {
    Reproduction worms = WORMS.withMean(mean);
    return 4 * mean * worms.psi() * worms.phi();
  }
}
