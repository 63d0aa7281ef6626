package org.dioecy.simulation;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dioecy.model.Contact;
import org.dioecy.model.Demography;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Mating;
import org.dioecy.model.NegativeBinomial;
import org.dioecy.model.Poisson;
import org.dioecy.model.Reproduction;
import org.dioecy.model.Sexes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransmissionTest {
  static PopulationBuilder village(double mean, double r0) {
    return InfectionTest.hostsWith(Sexes.together(NegativeBinomial.of(mean, 0.7), 0.574))
        .process(InfectionProcess.transmission(r0, 6));
  }

  @Test
  void wormsDieOutBelowTheBreakpointAndPersistAboveIt() {
    Population below = village(0.4, 3).build();
    Population above = village(0.9, 3).build();
    below.run(52 * 25);
    above.run(52 * 25);
    assertTrue(below.process().eliminatedSince().orElseThrow() > 5);
    assertTrue(above.process().eliminatedSince().isEmpty());
    assertEquals(6.448, above.census().meanBurden(), 0.4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 1e12})
  void growthWithoutCrowdingStopsAsUnbounded(double r0) {
    Population population =
        Population.of(
                Reproduction.of(
                    Sexes.together(NegativeBinomial.of(5, 0.7), 0.5),
                    Mating.POLYGAMOUS,
                    Fecundity.exponential(1)))
            .hosts(500)
            .process(InfectionProcess.transmission(r0, 6))
            .build();
    population.run(52_000);
    assertTrue(population.isUnbounded());
    assertTrue(population.time() < 10);
    assertTrue(population.process().eliminatedSince().isEmpty());
  }

  @Test
  void agesAndBurdensStayStationaryUnderSteadyExposure() {
    var demography = Demography.of(new double[] {0, 5}, new double[] {0.2, 0.05}, 30);
    var contact =
        Contact.of(new double[] {0, 3, 10}, new double[] {0.2, 2, 0.5}, new double[] {1, 1, 1});
    Population population =
        InfectionTest.hostsWith(Sexes.together(Poisson.of(10), 0.5))
            .hosts(50_000)
            .ages(demography, contact)
            .process(InfectionProcess.exposure())
            .build();
    double[] years =
        IntStream.range(0, 30)
            .mapToDouble(
                year ->
                    year < 5
                        ? exp(-0.2 * year) * -expm1(-0.2) / 0.2
                        : exp(-1 - 0.05 * (year - 5)) * -expm1(-0.05) / 0.05)
            .toArray();
    double total = Arrays.stream(years).sum();
    for (int steps : new int[] {0, 52 * 12}) {
      population.run(steps);
      GoodnessOfFit.assertFits(
          Arrays.stream(years).map(share -> share / total).toArray(),
          population.hosts().stream().mapToInt(host -> (int) population.age(host)));
      assertEquals(
          10,
          population.census().meanBurden(),
          4 * Math.sqrt(population.census().burdenVariance() / 50_000));
    }
  }

  @Test
  void aRestartRepeatsTheRun() {
    Population population =
        village(5, 3)
            .hosts(300)
            .campaign(new Campaign("a", List.of(new Campaign.Round(1, 0.5)), AgeRange.ALL, 0.9))
            .build();
    population.run(100);
    double first = population.census().fertilizedEggs();
    population.start();
    population.run(100);
    assertEquals(first, population.census().fertilizedEggs());
  }
}
