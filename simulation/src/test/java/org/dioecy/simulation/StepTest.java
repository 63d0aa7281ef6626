package org.dioecy.simulation;

import static java.lang.Math.exp;
import static java.lang.Math.expm1;
import static java.lang.Math.sqrt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dioecy.model.Contact;
import org.dioecy.model.Demography;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Mating;
import org.dioecy.model.MeanBurdenModel;
import org.dioecy.model.Poisson;
import org.dioecy.model.Reproduction;
import org.dioecy.model.Sexes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How the step follows continuous time: through a round, a birth and a change of age band. */
class StepTest {
  private static final double R0 = 8;
  private static final double LIFESPAN = 2;
  private static final Reproduction WORMS =
      Reproduction.of(
          Sexes.together(Poisson.of(20), 0.574), Mating.POLYGAMOUS, Fecundity.exponential(0.92));

  /**
   * The mean-burden model a year after a round that leaves a mean burden, and a reservoir of 20.
   */
  private static double modelAfterRound(double left, double decay) {
    return MeanBurdenModel.of(WORMS, R0, LIFESPAN, decay).trajectory(left, 20, 1)[0];
  }

  /**
   * The same for infinitely many stepped hosts, whose burdens stay Poisson. The step is written out
   * here, and shares no code with the agents' own.
   */
  private static double stepsAfterRound(double left, double decay, int steps) {
    DoubleUnaryOperator target =
        mean -> R0 * mean * (exp(-0.08 * mean) - exp(-(1 - 0.574 * 0.92) * mean));
    double x = decay / steps;
    double survival = exp(-1 / (steps * LIFESPAN));
    double reservoir = 20;
    double mean = left;
    for (int step = 0; step < steps; step++) {
      double before = target.applyAsDouble(mean);
      double faced = before + (reservoir - before) * (1 - exp(-x)) / x;
      mean = mean * survival + faced * (1 - survival);
      double after = target.applyAsDouble(mean);
      reservoir = after + (faced - after) * x / (exp(x) - 1);
    }
    return mean;
  }

  /** From 20 towards a steady 3, the level is 3 + 17e^(−μt). Its mean is summed numerically. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-9, 0.1, 2, 30})
  void theReservoirGivesTheExactMeanAndEndOfAStepWithASteadyTarget(double decayPerStep) {
    double mean =
        IntStream.range(0, 100_000)
            .mapToDouble(i -> 3 + 17 * exp(-decayPerStep * (i + 0.5) / 100_000))
            .average()
            .orElseThrow();
    var reservoir = new DecayingReservoir(20, decayPerStep);
    reservoir.moveToStepMean(3);
    assertEquals(mean, reservoir.level(), 1e-8);
    reservoir.moveToStepEnd(3);
    assertEquals(3 + 17 * exp(-decayPerStep), reservoir.level(), 1e-12);
  }

  /** An order holds in the limit, so the step is at most an eighth of the reservoir's lifetime. */
  @ParameterizedTest
  @CsvSource({"0,5", "0,30", "0,100", "4,5", "4,30", "4,100"})
  void halvingTheStepQuartersTheErrorAfterARound(double left, double decay) {
    double exact = modelAfterRound(left, decay);
    for (int steps = (int) (8 * decay); steps <= 16 * decay; steps *= 2) {
      double coarse = stepsAfterRound(left, decay, steps) - exact;
      double fine = stepsAfterRound(left, decay, 2 * steps) - exact;
      assertEquals(4, coarse / fine, 0.2, steps + " steps a year");
    }
  }

  @ParameterizedTest
  @CsvSource({"0,5,3", "0,5,12", "0,30,6", "0,30,52", "0,100,12", "0,100,52", "1,5,2", "4,30,6"})
  @Tag("slow")
  void manyAgentsTakeThatStepThroughARound(double left, double decay, int steps) {
    var burdens = new SummaryStatistics();
    for (int replicate = 1; replicate <= 25; replicate++) {
      Population population =
          Population.of(WORMS)
              .hosts(20_000)
              .replicate(1, replicate)
              .process(InfectionProcess.transmission(R0, decay))
              .wormLifespan(LIFESPAN)
              .stepsPerYear(steps)
              .campaign(
                  new Campaign(
                      "all", List.of(new Campaign.Round(0, 1)), AgeRange.ALL, 1 - left / 20))
              .build();
      population.run(steps);
      burdens.addValue(population.census().meanBurden());
    }
    double standardError = burdens.getStandardDeviation() / 5;
    assertTrue(standardError < 0.01 * burdens.getMean(), "the test must be sharp");
    assertEquals(stepsAfterRound(left, decay, steps), burdens.getMean(), 4 * standardError);
  }

  private static PopulationBuilder exposed(int stepsPerYear) {
    return Population.of(WORMS)
        .hosts(100_000)
        .process(InfectionProcess.exposure())
        .stepsPerYear(stepsPerYear);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 12, 52})
  @Tag("slow")
  void shortLivedHostsKeepTheirMeanBurdenAtAnyStep(int stepsPerYear) {
    var demography = Demography.of(new double[] {0}, new double[] {2}, Double.POSITIVE_INFINITY);
    Population population = exposed(stepsPerYear).ages(demography, Contact.UNIFORM).build();
    population.run(3L * stepsPerYear);
    Census census = population.census();
    assertEquals(20, census.meanBurden(), 4 * sqrt(census.burdenVariance() / census.hosts()));
  }

  /** Nobody outlives 3 years, and only ages from 0.3 to 0.5 and from 1.6 are exposed. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 12})
  void everyAgeHasItsSteadyBurdenThoughStepsCrossSeveralBands(int stepsPerYear) {
    double[] bands = {0, 0.3, 0.5, 1.6};
    Population population =
        exposed(stepsPerYear)
            .ages(
                Demography.of(new double[] {0}, new double[] {0}, 3),
                Contact.of(bands, new double[] {0, 5, 0, 1}, new double[] {1, 1, 1, 1}))
            .build();
    population.run(4L * stepsPerYear);
    DoubleUnaryOperator sinceStart = years -> -expm1(-Math.max(0, years));
    DoubleUnaryOperator steady =
        age ->
            5 * (sinceStart.applyAsDouble(age - 0.3) - sinceStart.applyAsDouble(age - 0.5))
                + sinceStart.applyAsDouble(age - 1.6);
    double reservoir =
        20
            / IntStream.range(0, 30_000)
                .mapToDouble(i -> steady.applyAsDouble((i + 0.5) / 10_000))
                .average()
                .orElseThrow();
    double[] expected = new double[12];
    double[] counted = new double[12];
    for (Host host : population.hosts()) {
      int quarter = (int) (4 * population.age(host));
      expected[quarter] += reservoir * steady.applyAsDouble(population.age(host));
      counted[quarter] += host.burden();
    }
    for (int quarter = 0; quarter < 12; quarter++) {
      assertEquals(
          expected[quarter], counted[quarter], 4 * sqrt(expected[quarter]), "quarter " + quarter);
    }
  }
}
