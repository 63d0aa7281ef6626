package org.dioecy.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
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
      assertTrue(isSparse(population.process()));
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
    assertTrue(isSparse(population.process()));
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

  @Test
  void theRunningSumsFollowAgeBandsWithoutAnyFactor() {
    double[] bands = {0, 1, 2};
    Population population =
        village(9, InfectionProcess.transmission(4, 1e7))
            .ages(
                Demography.of(new double[] {0}, new double[] {0.5}, 30),
                Contact.of(bands, new double[] {0.2, 1, 0.5}, new double[] {0, 1, 0}))
            .build();
    population.run(1);
    double ratio = population.process().reservoir().orElseThrow() / eggsOfSecondYear(population);
    for (int step = 0; step < 150; step++) {
      population.run(1);
      assertTrue(isSparse(population.process()));
      assertEquals(
          ratio,
          population.process().reservoir().orElseThrow() / eggsOfSecondYear(population),
          1e-9 * ratio);
    }
  }

  private static double eggsOfSecondYear(Population population) {
    return population.hosts().stream()
        .filter(host -> population.age(host) >= 1 && population.age(host) < 2)
        .mapToDouble(population::fertilizedEggs)
        .sum();
  }

  /**
   * A process that wraps Dioecy's has every host draw for itself, which is a second method. The two
   * villages of a seed have the same hosts and attendance, so only the worms' luck parts them.
   */
  @Test
  void aTreatedVillageReboundsAsOneWhoseHostsDrawForThemselves() {
    List<Census> dealt = new ArrayList<>();
    List<Census> drawn = new ArrayList<>();
    for (int seed = 0; seed < 350; seed++) {
      dealt.add(rebound(seed, /* sparse= */ true));
      drawn.add(rebound(seed, /* sparse= */ false));
    }
    Map<String, ToDoubleFunction<Census>> means =
        Map.of(
            "females", Census::females,
            "males", Census::males,
            "mated females", Census::matedFemales,
            "fertilized eggs", Census::fertilizedEggs);
    means.forEach(
        (name, mean) -> {
          var logRatios = new SummaryStatistics();
          for (int i = 0; i < dealt.size(); i++) {
            logRatios.addValue(
                Math.log(mean.applyAsDouble(dealt.get(i)) / mean.applyAsDouble(drawn.get(i))));
          }
          double tolerance = 4 * Math.sqrt(logRatios.getVariance() / logRatios.getN());
          assertTrue(tolerance < 0.025, name + " must be told apart to 2.5%, not " + tolerance);
          assertEquals(0, logRatios.getMean(), tolerance, name);
        });
  }

  private static Census rebound(int seed, boolean sparse) {
    InfectionProcess process = InfectionProcess.transmission(4, 5);
    Population population =
        Population.of(
                Reproduction.of(
                    Sexes.partial(NegativeBinomial.of(9, 0.7), 0.6, 0.5),
                    Mating.POLYGAMOUS,
                    Fecundity.exponential(0.95)))
            .process(sparse ? process : wrapped(process))
            .hosts(400)
            .seed(seed)
            .stepsPerYear(12)
            .ages(Demography.of(new double[] {0}, new double[] {0.3}, 30), Contact.UNIFORM)
            .campaign(
                new Campaign("all", List.of(new Campaign.Round(0.5, 0.8)), AgeRange.ALL, 0.95))
            .build();
    for (int step = 0; step < 18; step++) {
      population.run(1);
      assertEquals(sparse, isSparse(process), "the sparse step is in use");
    }
    return population.census();
  }

  /** Returns whether the step that has just been taken was dealt out. */
  static boolean isSparse(InfectionProcess process) {
    return ((PoissonStepper) WormStepper.of(process)).isSparse();
  }

  private static InfectionProcess wrapped(InfectionProcess inner) {
    return new InfectionProcess() {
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
        inner.infect(host);
      }

      @Override
      public void newborn(Host host) {
        inner.newborn(host);
      }

      @Override
      public void afterHosts(Population population) {
        inner.afterHosts(population);
      }
    };
  }

  @Test
  void aHostThatAUserClearsAndStepsDoesNotGetItsWormsBack() {
    Population population = village(40, InfectionProcess.exposure()).build();
    population.run(5);
    for (Host host : population.hosts()) {
      host.setWorms(0, 0);
      host.step(population);
    }
    long worms = population.hosts().stream().mapToLong(Host::burden).sum();
    assertEquals(worms, population.totalBurden());
    double expected = 400 * 40 * -Math.expm1(-1.0 / 52);
    assertEquals(
        expected, (double) worms, 4 * Math.sqrt(expected + expected * expected / (400 * 0.7)));
  }

  @Test
  void aHostThatAUserReplacesGainsWormsByItsNewPredisposition() {
    Population population = village(20, InfectionProcess.exposure()).build();
    population.run(5);
    population.hosts().forEach(population.process()::newborn);
    population.run(52 * 12);
    var scores = new SummaryStatistics();
    for (Host host : population.hosts()) {
      double expected = 10 * population.process().predisposition(host).orElseThrow().toFemales();
      if (expected > 2) {
        scores.addValue((host.females() - expected) / Math.sqrt(expected));
      }
    }
    assertEquals(1, scores.getVariance(), 4 * Math.sqrt(2.5 / scores.getN()));
  }
}
