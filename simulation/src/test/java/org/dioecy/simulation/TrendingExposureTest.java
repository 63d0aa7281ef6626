package org.dioecy.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import org.dioecy.model.Contact;
import org.dioecy.model.Demography;
import org.dioecy.model.ExposureTrend;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Mating;
import org.dioecy.model.Poisson;
import org.dioecy.model.Reproduction;
import org.dioecy.model.Sexes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrendingExposureTest {
  private static final ExposureTrend HALVING = new ExposureTrend(0.5, 1, 3);

  private static PopulationBuilder village(double mean, int hosts) {
    var worms =
        Reproduction.of(
            Sexes.together(Poisson.of(mean), 0.5), Mating.POLYGAMOUS, Fecundity.exponential(0.9));
    return Population.of(worms).hosts(hosts).process(InfectionProcess.exposure()).trend(HALVING);
  }

  /** The share of a steady burden that is left at year 3, if worms are lost at this rate. */
  private static double leftAtYear3(double loss) {
    double kept = Math.exp(-2 * loss);
    return kept + loss * (0.25 - kept) / (loss - Math.log(2));
  }

  /** The factor at the middle of a year-long step would leave 2% too many worms. */
  @ParameterizedTest
  @CsvSource({"1,200,5000", "12,2,20000"})
  void theBurdenFollowsTheClosedFormAtAnyStepWithImportsToo(int steps, double mean, int hosts) {
    Population population =
        village(mean, hosts).imported(mean / 2).startSteady().stepsPerYear(steps).build();
    population.run(3L * steps);
    double expected = mean * leftAtYear3(1);
    assertEquals(
        expected, (double) population.totalBurden() / hosts, 4 * Math.sqrt(expected / hosts));
    population.run(steps);
    expected = mean / 4 + (expected - mean / 4) * Math.exp(-1);
    assertEquals(
        expected, (double) population.totalBurden() / hosts, 4 * Math.sqrt(expected / hosts));
  }

  /**
   * Hosts die at the rate 1, so L = 2 × 500. A host of age a < 1 has met only the end of the step.
   */
  @Test
  void newbornsMeetTheTrendFromTheirBirth() {
    Population population =
        village(500, 3000)
            .stepsPerYear(1)
            .ages(Demography.of(new double[] {0}, new double[] {1}, 100), Contact.UNIFORM)
            .build();
    population.run(3);
    double net = 1 - Math.log(2);
    double expected = 0;
    double seen = 0;
    for (Host host : population.hosts()) {
      if (population.age(host) < 1) {
        expected += 1000 * 0.25 * -Math.expm1(-net * population.age(host)) / net;
        seen += host.burden();
      }
    }
    assertTrue(expected > 1e5);
    assertEquals(expected, seen, 4 * Math.sqrt(expected));
  }

  /** A reservoir that hardly decays stays at 8. */
  @Test
  void itMultipliesWithAUsersScaleAndReachesAUsersStep() {
    var levels = new ArrayList<Double>();
    Population population =
        village(8, 1)
            .stepsPerYear(1)
            .process(
                InfectionProcess.transmission(2, 1e-12, (each, host, level) -> levels.add(level)))
            .intervention(each -> each.setExposureScale(3))
            .exposure((host, year) -> 0.1)
            .build();
    double inFirstYear = (0.5 - Math.exp(-1)) / (1 - Math.log(2)) / (1 - Math.exp(-1));
    for (double trend : new double[] {1, inFirstYear, inFirstYear / 2, 0.25, 0.25}) {
      population.run(1);
      assertEquals(0.3 * trend, population.exposure(population.hosts().get(0)), 1e-12);
      assertEquals(8 * 0.3 * trend, levels.get(levels.size() - 1), 1e-9);
      assertEquals(3, population.exposureScale());
    }
    population.start();
    assertEquals(0.1, population.exposure(population.hosts().get(0)));
  }

  @Test
  void aRiseWithoutEndStopsAsUnbounded() {
    Population population =
        village(8, 20)
            .process(InfectionProcess.transmission(3, 5))
            .imported(1)
            .stepsPerYear(4)
            .trend(new ExposureTrend(-1, 0, Double.POSITIVE_INFINITY))
            .build();
    population.run(400);
    assertTrue(population.isUnbounded());
  }
}
