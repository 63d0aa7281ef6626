package org.dioecy.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dioecy.model.Contact;
import org.dioecy.model.Demography;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Mating;
import org.dioecy.model.NegativeBinomial;
import org.dioecy.model.Reproduction;
import org.dioecy.model.Sexes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The step that deals events out, where it must keep track of what happens around it. */
class SparseStepTest {
  private static PopulationBuilder village(double mean, InfectionProcess process) {
    return Population.of(
            Reproduction.of(
                Sexes.together(NegativeBinomial.of(mean, 0.7), 0.5),
                Mating.POLYGAMOUS,
                Fecundity.exponential(0.95)))
        .process(process)
        .hosts(400);
  }

  /** The reservoir decays so fast that it equals its target, which the hosts' own eggs give too. */
  @Test
  void theRunningSumsAreThoseOfTheHostsThroughRoundsBirthsAndFactors() {
    Population population =
        village(9, InfectionProcess.transmission(4, 1e7))
            .ages(Demography.of(new double[] {0}, new double[] {0.8}, 30), Contact.UNIFORM)
            .campaign(
                new Campaign(
                    "all",
                    List.of(
                        new Campaign.Round(0.5, 0.8),
                        new Campaign.Round(1, 1),
                        new Campaign.Round(2, 1)),
                    AgeRange.ALL,
                    0.97))
            .eggs((host, year) -> year > 0.7 && host.index() % 3 == 0 ? 0.2 : 1)
            .build();
    for (int step = 0; step < 200; step++) {
      population.run(1);
      long worms = population.hosts().stream().mapToLong(Host::burden).sum();
      double eggs =
          population.hosts().stream()
              .mapToDouble(population::fertilizedEggs)
              .average()
              .orElseThrow();
      assertEquals(worms, population.totalBurden());
      assertEquals(4 * eggs / 0.5, population.process().reservoir().orElseThrow(), 1e-9 * eggs);
    }
  }

  /**
   * Under exposure the mean goes from m₀ to m + (m₀ − m)/e in one lifespan, whichever step is in
   * use on the way.
   */
  @ParameterizedTest
  @CsvSource({
    "8, 0, 52",
    "8, 3, 52",
    "8, 60, 52",
    "8, 2000, 52",
    "300, 0, 52",
    "300, 300, 365",
    "2, 40, 2"
  })
  void wormsThatAreSetFromOutsideDieAndAreReplacedAtTheRightRates(
      double mean, int set, int stepsPerYear) {
    var means = new SummaryStatistics();
    for (int seed = 0; seed < 30; seed++) {
      Population population =
          village(mean, InfectionProcess.exposure()).stepsPerYear(stepsPerYear).seed(seed).build();
      population.run(3);
      population.hosts().forEach(host -> host.setWorms(set, 0));
      population.run(stepsPerYear);
      means.addValue(population.census().meanBurden());
    }
    assertEquals(
        mean + (set - mean) / Math.E, means.getMean(), 4 * Math.sqrt(means.getVariance() / 30));
  }

  /** Each host's females are Poisson around its own mean, however its rate has been moved about. */
  @Test
  void eachHostGetsItsOwnRateThoughRatesKeepChanging() {
    Population population =
        village(6, InfectionProcess.exposure())
            .hosts(8000)
            .startEmpty()
            .exposure((host, year) -> (host.index() + (int) (4 * year)) % 2 == 0 ? 0.1 : 1.9)
            .build();
    population.run(26);
    var scores = new SummaryStatistics();
    for (Host host : population.hosts()) {
      double first = host.index() % 2 == 0 ? 0.1 : 1.9;
      double expected =
          3
              * population.process().predisposition(host).orElseThrow().toFemales()
              * (1 - Math.exp(-0.25))
              * (first * Math.exp(-0.25) + 2 - first);
      if (expected > 0.5) {
        scores.addValue((host.females() - expected) / Math.sqrt(expected));
      }
    }
    assertEquals(0, scores.getMean(), 4 / Math.sqrt((double) scores.getN()));
    assertEquals(1, scores.getVariance(), 4 * Math.sqrt(4.0 / scores.getN()));
  }

  @Test
  void aProcessThatWrapsDioecysIsAskedForEveryHost() {
    InfectionProcess inner = InfectionProcess.exposure();
    Population population =
        village(
                8,
                new InfectionProcess() {
                  @Override
                  public void start(Population population) {
                    inner.start(population);
                  }

                  @Override
                  public void beforeHosts(Population population) {
                    inner.beforeHosts(population);
                  }

                  @Override
                  public void infect(Host host) {
                    if (host.index() > 0) {
                      inner.infect(host);
                    } else {
                      host.setWorms(host.females() + 1, 0);
                    }
                  }
                })
            .startEmpty()
            .build();
    population.run(52);
    assertEquals(52, population.hosts().get(0).females());
    assertTrue(population.census().meanBurden() > 4);
  }
}
