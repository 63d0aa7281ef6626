package org.dioecy.fitting.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.report.HtmlPage;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.analysis.internal.sweep.Sweep;
import org.dioecy.config.internal.mechanisms.BurdenDistribution;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.EggOutput;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Mating;
import org.dioecy.model.NegativeBinomial;
import org.dioecy.model.Reproduction;
import org.dioecy.model.Sexes;
import org.dioecy.simulation.Population;
import org.dioecy.tables.internal.read.CountColumns;
import org.dioecy.tables.internal.read.CountFile;
import org.dioecy.tables.internal.read.Counts;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {
  private static final int TRIALS = 200;

  @TempDir Path folder;

  private static Counts simulate(Sexes sexes, int hosts, int seed) {
    Population population =
        Population.of(Reproduction.of(sexes, Mating.POLYGAMOUS, Fecundity.exponential(0.92)))
            .hosts(hosts)
            .seed(seed)
            .build();
    population.run(1);
    var cells = new TreeMap<Counts.Worms, Long>();
    population
        .hosts()
        .forEach(
            host -> cells.merge(new Counts.Worms(host.females(), host.males()), 1L, Long::sum));
    return new Counts(cells);
  }

  /** Coverage must be within three binomial standard errors of 95%. */
  private static <T> void assertCovers(List<T> fits, Function<T, Estimate> estimate, double truth) {
    double coverage =
        fits.stream()
                .map(estimate)
                .filter(each -> each.low() <= truth && truth <= each.high())
                .count()
            / (double) fits.size();
    assertEquals(
        0.95, coverage, 3 * Math.sqrt(0.95 * 0.05 / fits.size()), "the intervals around " + truth);
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(value = BurdenDistribution.class, names = "EMPIRICAL", mode = EnumSource.Mode.EXCLUDE)
  void intervalsCoverTheParametersOfSimulatedBurdens(BurdenDistribution distribution) {
    Sexes truth = Sexes.together(distribution.burden(6, 1.5, 0.3), 0.5);
    List<BurdenFit> fits =
        IntStream.range(0, TRIALS)
            .parallel()
            .mapToObj(
                seed -> BurdenFit.of(WeightedHosts.of(simulate(truth, 400, seed)), distribution))
            .toList();
    assertCovers(fits, BurdenFit::mean, 6);
    if (distribution.hasK()) {
      assertCovers(fits, BurdenFit::k, 1.5);
    }
    if (distribution.hasZeroProbability()) {
      assertCovers(fits, BurdenFit::zeroProbability, 0.3);
    }
  }

  @Test
  @Tag("slow")
  void intervalsCoverTogethernessAndTheReproduction() {
    Point truth =
        Scenario.defaults().set("infection.sexes=partial").set("burden.mean=3").build().point(0);
    Point settings = Scenario.defaults().build().point(0);
    List<GroupFit> fits =
        IntStream.range(0, 100)
            .parallel()
            .mapToObj(
                seed ->
                    GroupFit.of(
                        simulate(Theory.reproduction(truth).sexes(), 400, seed),
                        new CountedColumns(2, /* hasEggs= */ false),
                        new FitAssumptions(settings, Optional.empty())))
            .toList();
    assertCovers(fits, fit -> fit.fit("partial").orElseThrow().togetherness(), 0.5);
    assertCovers(fits, GroupFit::femaleFraction, 0.574);
    GroupFit.REPORTED.forEach(
        quantity ->
            assertCovers(
                fits,
                fit -> fit.reproduction().get(GroupFit.REPORTED.indexOf(quantity)),
                quantity.of(Theory.reproduction(truth))));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void aLargeSampleTellsTogetherFromSeparate(double tau) {
    List<SexFit> fits =
        SexFit.ranked(
            WeightedHosts.of(
                simulate(Sexes.partial(NegativeBinomial.of(8, 0.5), 0.6, tau), 100_000, 1)));
    SexFit best = fits.get(0);
    Map<String, Double> gaps =
        fits.stream()
            .collect(
                Collectors.toMap(
                    SexFit::sexes, fit -> 2 * (best.logLikelihood() - fit.logLikelihood())));
    // A likelihood-ratio test at 0.1% keeps the truth, and rejects the other extreme.
    double critical = new ChiSquaredDistribution(1).inverseCumulativeProbability(0.999);
    assertTrue(
        gaps.get(tau == 0 ? "separate" : "together") < critical
            && gaps.get(tau == 0 ? "together" : "separate") > critical,
        gaps.toString());
    assertEquals(0.5, best.parameters().k(), 0.01);
    assertEquals(0.6, best.parameters().alpha(), 0.01);
  }

  @Test
  void theShadMeetSciPysLikelihoods() throws IOException {
    var counts =
        CountFile.read(
            "shad",
            ExampleCounts.named("shad").orElseThrow().bytes(),
            new CountColumns(List.of("worms"), "fish", "", "", ""));
    List<BurdenFit> fits = BurdenFit.ranked(WeightedHosts.of(counts.groups().get(0)));
    assertEquals(BurdenDistribution.ZERO_INFLATED_POISSON, fits.get(0).distribution());
    assertArrayEquals(
        new double[] {-311.6777, -311.6777, -312.0540, -311.6279, -311.6279, -314.1223},
        fits.stream().mapToDouble(BurdenFit::logLikelihood).toArray(),
        1e-3);
  }

  @Test
  void theReportNamesEachFitOnABoundary() throws IOException {
    fit("n/4/9/2/17/5", "");
    assertTrue(
        Files.readString(folder.resolve("report.html"))
            .contains("The hurdle-poisson fit lies on a boundary: no zeros."));
  }

  private String fit(String lines, String group, String... sets) throws IOException {
    List<String> columns = lines.contains("f,m") ? List.of("f", "m") : List.of("n");
    return String.join(
        " ",
        new Fitting(
                "f.csv",
                lines.replace('/', '\n').getBytes(UTF_8),
                new CountColumns(columns, "", group, "", ""),
                List.of(sets),
                List.of())
            .writeTo(folder, /* force= */ true)
            .lines());
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      n/0/0/0 | No worm was found in 3 hosts
      n/7 | One host says nothing
      n/1/1/1/1/1/1/2/2/2/1/1/1/40/41/42/40/39/38/40/41/40/43/41 | Even that one fits BADLY

      n/3/3/4/3/2/3 | variance is below the mean
      n/0/1/1/0/1 | exactly one worm
      n/0/0/1/0/90000/0/2 | One host carries 100% of the worms
      n/0/1/3/0/2/100+ | fitted as censored
      f,m/3,0/0,0/5,0 | Only females were found
      f,m/1,1 | cannot tell together from separate
      f,m/0,9/7,0/0,0/12,0/0,4/0,0/0,15/5,0 | reject together
      """)
  void aHardSampleGetsAnAnswerOrAnExplanation(String lines, String explanation) throws IOException {
    String summary = fit(lines, "");
    assertTrue(summary.contains(explanation) && !summary.contains("NaN"), summary);
    assertFalse(Files.readString(folder.resolve(HtmlPage.FILE)).contains("could not be drawn"));
    boolean canMate = !summary.startsWith("No worm") && !summary.contains("Only females");
    assertEquals(
        canMate, Files.exists(folder.resolve(Scenario.FILE)), "whether there is a scenario");
    if (canMate) {
      Scenario scenario = Scenario.file(folder.resolve(Scenario.FILE)).set("run.hosts=100").build();
      assertEquals(List.of(), scenario.warnings());
      assertEquals("", Run.of(scenario.point(0), 1).reason());
    }
  }

  @Test
  void noMatingNumberComesFromALawThatWasNotFitted() throws IOException {
    fit("f,m/3,0/0,0/5,0", "");
    assertEquals(
        List.of("quantity,estimate,low,high"),
        Files.readAllLines(folder.resolve("reproduction.csv")));
    String summary = fit("n/0/0/0/0/0/9/11/10/8", "", "infection.sexes=separate");
    assertTrue(
        summary.contains("best fitted by zero-inflated-poisson")
            && summary.contains("For negative-binomial with the sexes separate"),
        summary);
  }

  @Test
  void groupNamesStayTextAndBecomePoints() throws IOException {
    fit("g,n/=1+1,0/=1+1,4/<b>,9/<b>,1/none,0", "g", "fecundity.z=0.5");
    assertTrue(Files.readString(folder.resolve("fits.csv")).contains("\n'=1+1,"));
    assertFalse(Files.readString(folder.resolve(HtmlPage.FILE)).contains("<b>"));
    Scenario scenario = Scenario.file(folder.resolve(Scenario.FILE)).build();
    assertEquals(
        List.of(2, 5.0, 0.5),
        List.of(
            scenario.size(),
            scenario.point(1).get(Burdens.MEAN),
            scenario.point(1).get(EggOutput.Z)));
  }

  @Test
  void anEmpiricalRunMeetsAHandCalculationAndRepeatsWithoutItsFile() throws IOException {
    Path counts = Files.writeString(folder.resolve("counts.csv"), "Worms\n0\n1\n3\n0\n");
    Path toml =
        Files.writeString(
            folder.resolve("s.toml"),
            "parasite.female_fraction = 0.5\n[burden]\ndistribution = 'empirical'\nfile = 'counts.csv'\ncolumn = 'worms'");
    Scenario scenario = Scenario.file(toml).build();
    assertEquals(3 * 0.75 / 4, Theory.reproduction(scenario.point(0)).matingProbability(), 1e-12);
    assertEquals(0, Sweep.onThreads(scenario, folder.resolve("first"), 1).run().disagreements());
    Files.delete(counts);
    Sweep.onThreads(
            Scenario.open(folder.resolve("first").toString()).build(), folder.resolve("second"), 1)
        .run();
    assertEquals(
        -1,
        Files.mismatch(
            folder.resolve("first/comparison.csv"), folder.resolve("second/comparison.csv")));
  }
}
