package org.dioecy.fitting.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Mating;
import org.dioecy.model.NegativeBinomial;
import org.dioecy.model.Reproduction;
import org.dioecy.model.Sexes;
import org.dioecy.tables.internal.read.CountColumns;
import org.dioecy.tables.internal.read.Counts;
import org.dioecy.tables.internal.read.TableOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EggFitTest {
  private static final boolean FULL = System.getProperty("full") != null;
  private static final Reproduction TRUTH =
      Reproduction.of(
          Sexes.together(NegativeBinomial.of(6, 0.7), 0.5),
          Mating.POLYGAMOUS,
          Fecundity.exponential(Math.exp(-0.06)));
  private static final FitAssumptions ASSUMED =
      new FitAssumptions(
          Scenario.defaults().set("parasite.female_fraction=0.5").build().point(0),
          Optional.empty());

  @TempDir Path folder;

  private static int negativeBinomial(double mean, double k, RandomGenerator random) {
    double rate = mean == 0 ? 0 : new GammaDistribution(random, k, mean / k).sample();
    return rate < 1e-12 ? 0 : new PoissonDistribution(random, rate, 1e-12, 10_000).sample();
  }

  /** The hosts follow TRUTH, with 20 eggs from an uncrowded layer and an egg count's k of 2. */
  private static Counts simulate(int hosts, boolean sexed, int seed) {
    var random = new Well19937c(seed);
    var counts = new Counts(new TreeMap<>());
    for (int host = 0; host < hosts; host++) {
      int worms = negativeBinomial(6, 0.7, random);
      int females = (int) IntStream.range(0, worms).filter(worm -> random.nextBoolean()).count();
      int eggs =
          negativeBinomial(
              20.0 * (females < worms ? females : 0) * Math.exp(-0.06 * (worms - 1)), 2, random);
      var carried = sexed ? new Counts.Worms(females, worms - females) : new Counts.Worms(worms, 0);
      counts.hosts().merge(carried, 1L, Long::sum);
      counts.eggs().merge(new Counts.WithEggs(carried, eggs), 1L, Long::sum);
    }
    return counts;
  }

  private static void assertCovers(String name, List<Estimate> intervals, double truth) {
    double coverage =
        intervals.stream().filter(each -> each.low() <= truth && truth <= each.high()).count()
            / (double) intervals.size();
    if (FULL) {
      System.out.println(name + " is covered in " + coverage + " of " + intervals.size());
    }
    assertEquals(0.95, coverage, 3 * Math.sqrt(0.95 * 0.05 / intervals.size()), name);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void profileIntervalsCoverTheTruth(boolean sexed) {
    List<EggFits.Row> fits =
        IntStream.range(0, FULL ? 1000 : 100)
            .parallel()
            .mapToObj(
                seed ->
                    new EggFits(
                            WeightedHosts.of(simulate(150, sexed, seed)),
                            sexed,
                            TRUTH,
                            Optional.empty())
                        .row(CrowdingForm.EXPONENTIAL))
            .toList();
    assertCovers("gamma", fits.stream().map(EggFits.Row::gamma).toList(), 0.06);
    assertCovers("intrinsic", fits.stream().map(EggFits.Row::intrinsic).toList(), 20);
    assertCovers("k", fits.stream().map(EggFits.Row::k).toList(), 2);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void bootstrapIntervalsCoverTheTruthThoughTheFormIsChosen(boolean sexed) {
    List<GroupFit> fits =
        IntStream.range(0, FULL ? 200 : 15)
            .parallel()
            .mapToObj(
                seed ->
                    GroupFit.of(
                        simulate(150, sexed, seed),
                        new CountedColumns(sexed ? 2 : 1, /* hasEggs= */ true),
                        ASSUMED))
            .toList();
    assertCovers("psi", fits.stream().map(fit -> fit.reproduction().get(0)).toList(), TRUTH.psi());
    assertCovers("phi", fits.stream().map(fit -> fit.reproduction().get(1)).toList(), TRUTH.phi());
  }

  /** Commons Math's Pascal law is the negative binomial for a whole k. */
  @ParameterizedTest
  @EnumSource(CrowdingForm.class)
  void withTotalsTheLikelihoodIsSummedOverTheSplits(CrowdingForm form) {
    Counts counts = simulate(40, /* sexed= */ false, 1);
    WeightedHosts sample = WeightedHosts.of(counts);
    EggLikelihood likelihood =
        new EggFits(sample, /* sexed= */ false, TRUTH, Optional.empty())
            .row(form)
            .fit()
            .likelihood();
    double[] at = {Math.log(15), form == CrowdingForm.NONE ? 0 : 0.7, Math.log(3)};
    double gamma = likelihood.value(EggLikelihood.GAMMA, at[1]);
    Fecundity fecundity =
        switch (form) {
          case NONE, EXPONENTIAL -> Fecundity.exponential(Math.exp(-gamma));
          case POWER -> Fecundity.power(gamma);
          case HYPERBOLIC -> Fecundity.hyperbolic(gamma);
        };
    double expected = 0;
    for (var host : counts.eggs().entrySet()) {
      int worms = host.getKey().worms().burden();
      double chance = worms < 2 ? 1 : 0;
      for (int females = 0; females <= worms && worms >= 2; females++) {
        double mean = 15 * (females < worms ? females : 0) * fecundity.relative(worms);
        int eggs = host.getKey().eggs();
        double ofEggs =
            mean > 0
                ? new PascalDistribution(3, 3 / (3 + mean)).probability(eggs)
                : eggs == 0 ? 1 : 0;
        chance += new BinomialDistribution(worms, 0.5).probability(females) * ofEggs;
      }
      expected += host.getValue() * Math.log(chance);
    }

    NewtonSearch.Local found = likelihood.at(sample.weights, at);

    assertEquals(expected, found.value, 1e-6);
    for (int i = 0; i < 3; i += form == CrowdingForm.NONE ? 2 : 1) {
      double[] up = at.clone();
      double[] down = at.clone();
      up[i] += 1e-4;
      down[i] -= 1e-4;
      NewtonSearch.Local above = likelihood.at(sample.weights, up);
      NewtonSearch.Local below = likelihood.at(sample.weights, down);
      assertEquals((above.value - below.value) / 2e-4, found.slope[i], 1e-3);
      for (int j = 0; j <= i; j++) {
        assertEquals((above.slope[j] - below.slope[j]) / 2e-4, found.curvature[i][j], 1e-2);
      }
    }
  }

  private String fit(String lines, String worms, String... sets) throws IOException {
    List<String> counts = worms.isEmpty() ? List.of() : List.of(worms.split(" "));
    var columns = new CountColumns(counts, "e", "", List.of(), "", "--blank ", TableOptions.NONE);
    return String.join(
        " ",
        new Fitting(
                "f.csv",
                lines.replace('/', '\n').getBytes(UTF_8),
                columns,
                List.of(sets),
                List.of())
            .writeTo(folder, /* force= */ true)
            .lines());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      f m | f,m,e/1,1,9/2,1,30/1,0,4/0,3,0/3,3,NA                | it takes 5 hosts with an egg count that can have a mated layer, and there are 2
      f m | f,m,e/1,1,9/2,1,30/1,0,4/0,3,0/3,3,NA                | 2 hosts that can have no mated layer, of which 1 had eggs
      f m | f,m,e/1,1,9/2,1,30/1,0,4/0,3,0/3,3,NA                | for want of an egg count or an exact worm count: 1 host
      n   | n,e/2,0/3,0/4,0/5,0/9,0                              | none of the 5 hosts that can have a mated layer had eggs
      f m | f,m,e/2,2,9/2,2,30/2,2,14/2,2,0/2,2,21/0,0,0         | no upper bound on crowding
      f m | f,m,e/1,1,10/2,2,20/4,4,40/8,8,80/16,16,160/3,3,30   | show no clear crowding: an uncrowded layer gives 10 (
      ''  | e/0/0/24/48/0/240/72/96.2                            | Eggs were found in 5 of 8 hosts: 62.5 (30.6 to 86.3) percent
      ''  | e/0/0/24/48/0/240/72/96.2                            | every egg count is a multiple of 24
      ''  | e/0/0/0                                              | --survey YEAR:0/3
      """)
  void theSummarySaysWhatTheEggsCannotTell(String worms, String lines, String sentence)
      throws IOException {
    String summary = fit(lines, worms);
    assertTrue(summary.contains(sentence), summary);
    assertEquals(!worms.isEmpty(), Files.exists(folder.resolve("scenario.toml")));
    assertEquals(!worms.isEmpty(), Files.exists(folder.resolve("reproduction.csv")));
  }

  @Test
  @Tag("slow")
  void theScenarioHasTheBestFormUnlessOneIsSet() throws IOException {
    // Each female lays 1200/√W eggs.
    String lines = "f,m,e/2,2,1200/3,6,1200/8,8,2400/5,20,1200/18,18,3600/50,50,6000/0,0,0";
    fit(lines, "f m");
    Point best = Scenario.file(folder.resolve("scenario.toml")).build().point(0);
    assertEquals("power", best.text("fecundity.form"));
    assertEquals(0.5, best.number("fecundity.gamma"), 1e-4);
    assertEquals(1200, best.number("fecundity.intrinsic"), 0.1);

    assertTrue(
        fit(lines, "f m", "fecundity.form=hyperbolic")
            .contains("As --set asks, the hyperbolic form is used"));
    assertEquals(
        "hyperbolic",
        Scenario.file(folder.resolve("scenario.toml")).build().point(0).text("fecundity.form"));
    assertTrue(
        assertThrows(BadInputException.class, () -> fit(lines, "f m", "fecundity.z=0.9"))
            .getMessage()
            .contains("fitted from the counts"));
  }
}
