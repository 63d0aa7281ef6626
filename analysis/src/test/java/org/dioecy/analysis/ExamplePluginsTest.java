package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.plugin.PluginFile;
import org.dioecy.config.internal.scenario.Scenario;
import org.junit.jupiter.api.Test;

/** Each example against a second method. */
class ExamplePluginsTest {
  private static Scenario with(String example, String assignments) {
    return Trials.with(assignments + " run.cohort_theory=never")
        .plugins(PluginFile.read(Path.of("../examples", example + ".java")).load())
        .build();
  }

  private static List<RunRecord> runs(Scenario scenario) {
    return IntStream.rangeClosed(1, Runs.replicates(scenario.point(0)))
        .parallel()
        .mapToObj(replicate -> Run.of(scenario, 0, replicate))
        .toList();
  }

  /** The mean over runs lies within 4 standard errors, of both, of the expected value. */
  private static void assertMean(
      double expected, double itsError, List<RunRecord> runs, int observation, String column) {
    var seen = new SummaryStatistics();
    runs.forEach(run -> seen.addValue(run.observations().get(observation).get(column)));
    double error = Math.sqrt(seen.getVariance() / seen.getN() + itsError * itsError);
    if (System.getProperty("full") != null) {
      System.out.println(
          column + " is " + seen.getMean() + " for " + expected + ", with the error " + error);
    }
    assertTrue(error < 0.025 * expected, "the test is too rough: " + error);
    assertEquals(expected, seen.getMean(), 4 * error, column + " at observation " + observation);
  }

  /** The reference is a simulation of one event at a time, in NumPy. */
  @Test
  void virulenceWeedsOutTheHostsThatAreProneToWorms() {
    int hosts = System.getProperty("full") == null ? 500 : 25_000;
    List<RunRecord> runs =
        runs(
            with(
                "Virulence",
                "infection.process=exposure burden.mean=10 virulence.rate=0.02 run.years=50 run.observe_every=2600 run.replicates=20 run.hosts="
                    + hosts));

    assertMean(2.086, 0.006, runs, 1, "mean_burden");
    double killed = runs.stream().mapToDouble(run -> run.total("killed_by_worms")).sum();
    assertEquals(
        0.02 * runs.stream().mapToDouble(run -> run.total("worm_years")).sum(),
        killed,
        4 * Math.sqrt(killed));
  }

  /**
   * The males settle at βm/3, so the burden is the paper's with the mean αm + βm/3 = 8 and the
   * female share 3/4. For the negative binomial φ = 1 − [(1 + (1 − z)m/k)/(1 + (1 − αz)m/k)]^(k+1).
   */
  @Test
  void shortLivedMalesGiveThePapersLawWithMoreFemales() {
    List<RunRecord> runs =
        runs(
            with(
                "ShortLivedMales",
                "infection.process=exposure burden.mean=12 parasite.female_fraction=0.5 males.death_ratio=3 run.burn_in=5"
                    + " run.years=1 run.steps_per_year=2 run.observe_every=2 run.replicates=20 run.hosts=2000"));

    assertMean(6, 0, runs, 0, "females");
    assertMean(2, 0, runs, 0, "males");
    assertMean(
        1 - Math.pow((1 + 0.08 * 8 / 0.7) / (1 + (1 - 0.75 * 0.92) * 8 / 0.7), 1.7),
        0,
        runs,
        1,
        "phi");
  }

  /** The mean burden, and the susceptible, latent and shedding snails, for many hosts. */
  private static final class ManyHosts implements FirstOrderDifferentialEquations {
    private static final double LEVEL_PER_SHEDDING = 30 * 10 * 16.5 / (12.5 * 4);

    @Override
    public int getDimension() {
      return 4;
    }

    @Override
    public void computeDerivatives(double time, double[] state, double[] change) {
      double mean = state[0];
      double psiPhi =
          Math.pow(1 + 0.08 * mean / 0.7, -1.7)
              - Math.pow(1 + (1 - 0.574 * 0.92) * mean / 0.7, -1.7);
      double force = 4 * (8 * mean * psiPhi) / 30;
      change[0] = LEVEL_PER_SHEDDING * state[3] - mean;
      change[1] = 4 * (1 - state[1]) - force * state[1];
      change[2] = force * state[1] - 16.5 * state[2];
      change[3] = 12.5 * state[2] - 10 * state[3];
    }
  }

  @Test
  void snailsFollowTheirEquationsThroughARoundOfControl() {
    List<RunRecord> runs =
        runs(
            with(
                "Snails",
                "infection.process=transmission transmission.r0=8 burden.mean=3 snails.saturation=30 reservoir_control.a.times=1"
                    + " reservoir_control.a.efficacy=0.95 run.years=2 run.observe_every=13 run.replicates=20 run.hosts=3000"));

    double[] state = {3, 0.9, 0.4 / 16.5, 3 / ManyHosts.LEVEL_PER_SHEDDING};
    for (int quarter = 1; quarter <= 8; quarter++) {
      new DormandPrince54Integrator(1e-9, 0.1, 1e-10, 1e-10)
          .integrate(new ManyHosts(), 0, state, 0.25, state);
      assertMean(state[0], 0, runs, quarter, "mean_burden");
      assertMean(state[3] / (state[1] + state[2] + state[3]), 0, runs, quarter, "shedding");
      for (int kind = 1; kind < 4 && quarter == 4; kind++) {
        state[kind] *= 0.05;
      }
    }
  }
}
