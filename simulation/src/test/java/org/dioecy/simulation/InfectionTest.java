package org.dioecy.simulation;

import static java.lang.StrictMath.expm1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.dioecy.model.Burden;
import org.dioecy.model.Empirical;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Hurdle;
import org.dioecy.model.Mating;
import org.dioecy.model.NegativeBinomial;
import org.dioecy.model.Poisson;
import org.dioecy.model.Reproduction;
import org.dioecy.model.Sexes;
import org.dioecy.model.ZeroInflated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InfectionTest {
  private static final NegativeBinomial AGGREGATED = NegativeBinomial.of(5, 0.7);

  static PopulationBuilder hostsWith(Sexes sexes) {
    return Population.of(
        Reproduction.of(
            sexes,
            sexes.femaleFraction() == 1 ? Mating.HERMAPHRODITIC : Mating.POLYGAMOUS,
            Fecundity.exponential(0.92)));
  }

  static Stream<Sexes> mixedPoissons() {
    return Stream.concat(
        Stream.<Burden>of(
                Poisson.of(3),
                AGGREGATED,
                ZeroInflated.poisson(3, 0.3),
                ZeroInflated.negativeBinomial(5, 0.7, 0.3),
                NegativeBinomial.of(200, 0.05),
                Poisson.of(900))
            .flatMap(
                burden -> Stream.of(Sexes.together(burden, 0.574), Sexes.separate(burden, 0.574))),
        Stream.of(Sexes.partial(AGGREGATED, 0.574, 0.4), Sexes.hermaphrodites(AGGREGATED)));
  }

  static Stream<Sexes> all() {
    return Stream.concat(
        mixedPoissons(),
        Stream.<Burden>of(
                Hurdle.poisson(3, 0.3),
                Hurdle.negativeBinomial(5, 0.7, 0.3),
                Empirical.of(Map.of(0, 5L, 3, 2L, 400, 1L)))
            .map(burden -> Sexes.together(burden, 0.574)));
  }

  @ParameterizedTest
  @MethodSource("all")
  void snapshotsFollowTheJointLaw(Sexes sexes) {
    Population population = hostsWith(sexes).hosts(300_000).build();
    population.run(2);
    GoodnessOfFit.assertHostsFollow(sexes, population.hosts());
  }

  @ParameterizedTest
  @MethodSource("all")
  void smallPopulationsFollowItToo(Sexes sexes) {
    List<Host> seen = hostsWith(sexes).hosts(50 * 2000).build().hosts();
    Population population = hostsWith(sexes).hosts(50).build();
    for (int step = 0; step < 2000; step++) {
      population.run(1);
      for (Host host : population.hosts()) {
        seen.get(50 * step + host.index()).setWorms(host.females(), host.males());
      }
    }
    GoodnessOfFit.assertHostsFollow(sexes, seen);
  }

  @ParameterizedTest
  @MethodSource("mixedPoissons")
  void exposedHostsFillUpAlongTheJointLaw(Sexes sexes) {
    Population population =
        hostsWith(sexes)
            .hosts(100_000)
            .process(InfectionProcess.exposure())
            .startEmpty()
            .stepsPerYear(12)
            .wormLifespan(2)
            .build();
    population.run(18);
    GoodnessOfFit.assertHostsFollow(
        sexes.withMean(sexes.mean() * -expm1(-0.75)), population.hosts());
  }

  @Test
  void onlySexesThatAreTogetherAreCorrelated() {
    // Together, Cov(F, M) = αβm²/k, and each variance is a²m²/k + am.
    double expected = 0.25 * 25 / 0.7 / (0.25 * 25 / 0.7 + 2.5);
    for (Supplier<InfectionProcess> process :
        List.<Supplier<InfectionProcess>>of(
            InfectionProcess::snapshot, InfectionProcess::exposure)) {
      assertEquals(expected, correlation(Sexes.together(AGGREGATED, 0.5), process.get()), 0.01);
      assertEquals(
          0, correlation(Sexes.separate(AGGREGATED, 0.5), process.get()), 4 / Math.sqrt(100_000));
    }
  }

  private static double correlation(Sexes sexes, InfectionProcess process) {
    Population population = hostsWith(sexes).hosts(100_000).process(process).build();
    population.run(3);
    return new PearsonsCorrelation()
        .correlation(
            population.hosts().stream().mapToDouble(Host::females).toArray(),
            population.hosts().stream().mapToDouble(Host::males).toArray());
  }

  @Test
  void theCensusMeetsAHandCount() {
    Population population =
        Population.of(
                Reproduction.of(
                        Sexes.together(AGGREGATED, 0.5),
                        Mating.POLYGAMOUS,
                        Fecundity.exponential(0.5))
                    .withIntrinsicFecundity(8))
            .hosts(4)
            .build();
    population.hosts().get(0).setWorms(2, 1);
    population.hosts().get(1).setWorms(1, 0);
    population.hosts().get(2).setWorms(0, 4);
    Census census = population.census();
    assertArrayEquals(
        new double[] {2, 0.75, 1.25, 2.5, 0.75, 0.5, 3, 1, 2.0 / 3, 0.5, 1.0 / 3},
        new double[] {
          census.meanBurden(),
          census.females(),
          census.males(),
          census.burdenVariance(),
          census.prevalence(),
          census.matedFemales(),
          census.eggs(),
          census.fertilizedEggs(),
          census.matingFraction(),
          census.psi(),
          census.phi()
        },
        1e-15);
    // Two samples with mean 4 and k = 1 sum to NB(8, 2): Pr(0) = 0.04 and Pr(1) = 0.064.
    var survey = StoolSurvey.of(1, 2, AgeRange.ALL);
    assertEquals(0.96 / 4, survey.eggPrevalence(population), 1e-12);
    assertEquals(0.896 / 4, survey.heavyPrevalence(population, 1), 1e-12);
  }

  @Test
  void aLargePopulationsCensusMeetsASumOverItsHosts() {
    Population population =
        hostsWith(Sexes.together(NegativeBinomial.of(60, 0.7), 0.5)).hosts(20_000).build();
    population.run(2);
    assertEquals(
        population.hosts().stream().mapToInt(Host::burden).average().orElseThrow(),
        population.census().meanBurden(),
        1e-12);
    assertEquals(
        population.hosts().stream()
            .mapToDouble(
                host -> host.males() == 0 ? 0 : host.females() * Math.pow(0.92, host.burden() - 1))
            .average()
            .orElseThrow(),
        population.census().fertilizedEggs(),
        1e-12);
  }

  @Test
  void aStepAllocatesNothingPerHost() {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (InfectionProcess process :
        List.of(InfectionProcess.snapshot(), InfectionProcess.transmission(3, 6))) {
      Population population =
          hostsWith(Sexes.separate(AGGREGATED, 0.5))
              .hosts(100_000)
              .process(process)
              .observer(Population::census)
              .build();
      population.run(5);
      long before = threads.getCurrentThreadAllocatedBytes();
      population.run(10);
      assertTrue(threads.getCurrentThreadAllocatedBytes() - before < 100_000);
    }
  }
}
