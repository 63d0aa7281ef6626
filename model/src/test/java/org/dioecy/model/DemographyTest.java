package org.dioecy.model;

import static java.lang.Math.exp;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class DemographyTest {
  /** Hosts die at the rate 0.1 up to the age of 5, then at 0.02, and at 55 at the latest. */
  @Test
  void theDensityOfAgesIsSurvivalOverLifeExpectancyAndEndsAtTheMaximumAge() {
    var demography = Demography.of(new double[] {0, 5}, new double[] {0.1, 0.02}, 55);
    double expectancy = (1 - exp(-0.5)) / 0.1 + exp(-0.5) * (1 - exp(-1)) / 0.02;
    assertEquals(exp(-0.2) / expectancy, demography.density(2), 1e-15);
    assertEquals(exp(-0.5 - 0.9) / expectancy, demography.density(50), 1e-15);
    assertEquals(0, demography.density(55));
    assertEquals(0, demography.density(70));
  }
}
