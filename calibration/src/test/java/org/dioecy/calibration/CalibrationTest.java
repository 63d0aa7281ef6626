package org.dioecy.calibration;

import static org.dioecy.analysis.Trials.column;
import static org.dioecy.calibration.Calibrations.calibrate;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.dioecy.analysis.Trials;
import org.dioecy.analysis.internal.journal.Observation;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.analysis.internal.sweep.EarlierWork;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.calibration.internal.Calibration;
import org.dioecy.calibration.internal.SamplerSettings;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.StoolTest;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
  private static final String VILLAGE =
      """
      parasite.species = "ascaris"
      run = { start = 2023, hosts = 150, years = 5, steps_per_year = 24, observe_every = 24, age_groups = [0, 5, 15] }
      treatment.plan = { first = 2025, rounds = 2, max_age = 15, coverage = 0.75 }
      """;
  private static final String SURVEY = "time,examined,positive\n2025,120,38\n";
  private static final SamplerSettings QUICK = new SamplerSettings(30, 1500, 0);

  @TempDir Path folder;

  private static ScenarioBuilder village() {
    return Scenario.toml("village", VILLAGE)
        .uncertain("transmission.r0=loguniform(1.5,8)")
        .uncertain("burden.k=loguniform(0.1,1)");
  }

  private List<CSVRecord> table(String name) throws IOException {
    return Trials.read(folder.resolve(name));
  }

  private static double[] prevalences(Scenario scenario, int point, int year) {
    Point at = scenario.point(point);
    return IntStream.rangeClosed(1, Runs.replicates(at))
        .mapToDouble(
            draw ->
                Run.of(scenario.uncertainty().replicate(at, draw), draw)
                    .observations()
                    .get(year - 2023)
                    .get("egg_prevalence"))
        .toArray();
  }

  /** With one draw, the fitted share is that draw's own. Each site picks its own draw. */
  @Test
  void aForecastRepeatsEachFittedHistory() throws IOException {
    var sites = new StringBuilder("site,time,examined,positive\n");
    for (int site = 0; site < 8; site++) {
      sites.append(
          "s"
              + site
              + ",2024,50,"
              + (8 + 3 * site)
              + "\ns"
              + site
              + ",2026,50,"
              + (5 + 3 * site)
              + "\n");
    }
    calibrate(village(), sites.toString(), new SamplerSettings(1, 200, 0), folder);

    Scenario forecast =
        Scenario.file(folder.resolve("scenario.toml"))
            .set("run.years=9")
            .set("treatment.plan.rounds=6")
            .build();

    assertEquals(List.of(), forecast.warnings());
    assertEquals(16, table("surveys-fit.csv").size());
    for (CSVRecord row : table("surveys-fit.csv")) {
      double[] again =
          prevalences(
              forecast, Integer.parseInt(row.get("point")) - 1, Integer.parseInt(row.get("time")));
      assertArrayEquals(new double[] {Trials.number(row, "median")}, again);
    }
  }

  @Test
  void onlyAChangeThatReachesBackIsWarnedOf() throws IOException {
    calibrate(village(), SURVEY, QUICK, folder);
    for (String change :
        List.of(
            "treatment.plan.coverage=0.9",
            "treatment.plan.max_age=80",
            "run.years=9",
            "run.observe_every=1")) {
      assertEquals(
          List.of(),
          Scenario.file(folder.resolve("scenario.toml")).set(change).build().warnings(),
          change);
    }
    for (String change :
        List.of(
            "treatment.plan.first=2024",
            "run.hosts=151",
            "burden.k=0.5",
            "infection.sexes=separate",
            "diagnostic.samples=2")) {
      String warnings =
          Scenario.file(folder.resolve("scenario.toml")).set(change).build().warnings().toString();
      assertTrue(warnings.contains("reaches back before the last survey, of year 2025"), change);
    }
  }

  /** With one run in all, the evidence is that run's likelihood. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2})
  void theLikelihoodIsTheManuals(double correlation) throws IOException {
    ScenarioBuilder heavy =
        Trials.change(Scenario.toml("village", VILLAGE), "transmission.r0=5 diagnostic.heavy=15000")
            .uncertain("burden.k=uniform(0.5,0.6)");
    calibrate(
        heavy,
        "time,examined,positive,moderate_heavy,heavy\n2025,40,25,9,2\n",
        new SamplerSettings(1, 1, correlation),
        folder);
    Scenario fitted = Scenario.file(folder.resolve("scenario.toml")).build();
    Observation seen =
        Run.of(fitted.uncertainty().replicate(fitted.point(0), 1), 1).observations().get(2);
    double eggs = seen.get("egg_prevalence");
    double moderate = seen.get("moderate_heavy_prevalence");

    double positives = logChance(25, 40, eggs, correlation);
    double classes =
        logChance(9, 25, moderate / eggs, correlation)
            + logChance(2, 9, seen.get("heavy_prevalence") / moderate, correlation);

    assertEquals(positives + classes, column(table("evidence.csv"), "log_evidence")[0], 1e-9);
  }

  /** Pólya's urn, one person at a time, which is the binomial at a correlation of 0. */
  private static double logChance(int count, int among, double share, double correlation) {
    double added = correlation / (1 - correlation);
    double chance = CombinatoricsUtils.binomialCoefficientDouble(among, count);
    for (int person = 0; person < among; person++) {
      double balls = person < count ? share + person * added : 1 - share + (person - count) * added;
      chance *= balls / (1 + person * added);
    }
    return Math.log(chance);
  }

  @Test
  void threadsAndAStopChangeNoByte() throws IOException {
    Path whole = folder.resolve("whole");
    Path resumed = folder.resolve("resumed");
    calibrate(village(), SURVEY, new SamplerSettings(60, 1500, 0), whole);
    Progress stop =
        (stage, done, total) -> {
          if (stage.equals("Stage 2") && done > 0) {
            throw new IllegalStateException("stopped");
          }
        };
    assertThrows(IllegalStateException.class, () -> resume(SURVEY, resumed, stop));
    assertFalse(Files.exists(resumed.resolve("draws.csv")));
    assertTrue(
        assertThrows(
                BadInputException.class,
                () -> resume(SURVEY.replace("38", "39"), resumed, Progress.SILENT))
            .getMessage()
            .contains("What is new: the surveys"));

    resume(SURVEY, resumed, (stage, done, total) -> assertNotEquals("Stage 1", stage));

    for (String file :
        List.of(
            "draws.csv",
            "posterior.csv",
            "evidence.csv",
            "surveys-fit.csv",
            "scenario.toml",
            "report.html")) {
      assertEquals(-1, Files.mismatch(whole.resolve(file), resumed.resolve(file)), file);
    }
  }

  private static void resume(String surveys, Path out, Progress progress) throws IOException {
    new Calibration(
            Calibrations.problem(village(), surveys, new SamplerSettings(60, 1500, 0)),
            Runner.onThreads(1),
            1,
            progress)
        .writeTo(out, EarlierWork.RESUME);
  }

  @Test
  void eachDoubtIsToldOfItsOwnSite() throws IOException {
    String summary =
        calibrate(
            village().uncertain("treatment.plan.coverage=uniform(0.5,0.9)"),
            """
        site,time,examined,positive
        usual,2025,120,38
        none,2025,120,0
        all,2025,500,500
        uneven,2025,100,10
        uneven,2025,100,60
        """,
            new SamplerSettings(100, 1000, 0),
            folder);

    assertTrue(summary.contains("reproduces the surveys at 2 of the 4 points"), summary);
    assertTrue(
        summary.contains("(all), the model CANNOT reproduce the surveys: at all it expects"),
        summary);
    assertTrue(
        summary.contains(
            "(uneven), the model CANNOT reproduce how much the surveys of one time differ"),
        summary);
    assertTrue(
        summary.contains("The fit took 0, which is too low, so its intervals are TOO NARROW"),
        summary);
    assertTrue(
        summary.matches(
            "(?s).*\\([^)]*usual[^)]*\\), the surveys hardly narrow treatment.plan.coverage.*"),
        summary);
    assertTrue(
        summary.matches(
            "(?s).*\\([^)]*none[^)]*\\), the posterior of transmission.r0 presses on the lower end.*"),
        summary);
    assertFalse(
        summary.matches(
            "(?s).*\\([^)]*usual[^)]*\\), the (surveys hardly narrow burden.k|model CANNOT).*"),
        summary);
    assertEquals(400, table("draws.csv").size());
    assertEquals(
        List.of("fits", "fits", "misfit", "scattered"),
        table("evidence.csv").stream().map(row -> row.get("verdict")).toList());

    String forecast =
        Trials.sweep(
            Scenario.file(folder.resolve("scenario.toml")).set("run.replicates=5").build(),
            folder.resolve("forecast"));
    assertTrue(
        forecast.startsWith("At 1 point (all), the calibration could NOT reproduce the surveys"),
        forecast);
    for (String caution :
        List.of(
            "(all), the calibration rests on too few effective draws",
            "At every point, the surveys' rows differ more than the calibration allowed for",
            "none), the surveys push transmission.r0 against the lower end of its prior",
            "the surveys hardly narrow treatment.plan.coverage, so the forecast rests on its prior",
            "(all), the draws mostly repeat a few histories")) {
      assertTrue(forecast.contains(caution), caution + " in " + forecast);
    }
  }

  @Test
  void aSiteThatNoRunCanGiveHasNoDrawsAndFailsNoOther() throws IOException {
    ScenarioBuilder dyingOut =
        Scenario.toml("village", VILLAGE)
            .set("burden.k=0.3")
            .uncertain("transmission.r0=uniform(0.3,0.9)");
    String summary =
        calibrate(
            dyingOut,
            "site,time,examined,positive\nfree,2025,50,0\nwormy,2025,50,9\n",
            new SamplerSettings(20, 150, 0),
            folder);

    assertTrue(
        summary.contains(
            "(wormy), the model CANNOT reproduce the surveys: no run could have given them"),
        summary);
    assertEquals(
        Set.of("free"),
        table("draws.csv").stream().map(row -> row.get("site")).collect(Collectors.toSet()));
    assertEquals(
        List.of("0", "-Inf"),
        table("evidence.csv").stream().map(row -> row.get("log_evidence")).toList());
    Scenario fitted = Scenario.file(folder.resolve("scenario.toml")).build();
    assertEquals(1, fitted.size());
    assertEquals(List.of("wormy"), fitted.unfitted());
  }

  @Test
  void sitesTakeKeysOfTheirOwnFromATableOfPoints() throws IOException {
    Path points =
        Files.writeString(
            folder.resolve("own.csv"), "site,treatment.plan.coverage\nb,0.2\na,0.9\n");
    calibrate(
        village().points(points),
        "site,time,examined,positive\na,2026,100,20\nb,2026,100,45\n",
        QUICK,
        folder.resolve("out"));

    assertEquals(
        Map.of("a", "0.9 20", "b", "0.2 45"),
        table("out/surveys-fit.csv").stream()
            .collect(
                Collectors.toMap(
                    row -> row.get("site"),
                    row -> row.get("treatment.plan.coverage") + " " + row.get("positive"))));
    assertEquals(List.of(), Scenario.file(folder.resolve("out/scenario.toml")).build().warnings());
  }

  @Test
  void plansThatDifferOnlyAfterTheSurveyGetTheSameDraws() throws IOException {
    String summary =
        calibrate(
            village().vary("treatment.plan.coverage=0.2,0.9"),
            SURVEY,
            new SamplerSettings(10, 200, 0),
            folder);
    assertArrayEquals(
        column(table("draws.csv").subList(0, 10), "seed"),
        column(table("draws.csv").subList(10, 20), "seed"));
    assertTrue(summary.contains("taken at the stool test's: from 5 to under 15."), summary);
  }

  @Test
  void aSpeciesSuppliesWidePriors() throws IOException {
    calibrate(Scenario.toml("village", VILLAGE), SURVEY, new SamplerSettings(5, 100, 0), folder);
    assertArrayEquals(
        new double[] {1.1 * Math.pow(10 / 1.1, 0.025), 0.02 * Math.pow(100, 0.025)},
        column(table("posterior.csv"), "prior_low"),
        1e-9);
  }

  @Test
  void aStoredFitStillRepeatsItsHistories() throws IOException {
    Path file = Path.of("src/test/resources/fitted-1/scenario.toml");
    Scenario stored = Scenario.file(file).build();
    assertEquals(List.of(), stored.warnings());
    assertEquals(
        List.of("North", "South"),
        List.of(stored.point(0).text(Runs.SITE), stored.point(1).text(Runs.SITE)));
    assertEquals(4, Runs.replicates(stored.point(1)));

    // The fingerprints that the release stored: worm-years, and 1000 times everyone's egg
    // prevalence.
    List<double[]> histories =
        Pattern.compile("\"(\\d+) ([\\d.]+)\"")
            .matcher(Files.readString(file))
            .results()
            .map(
                found ->
                    new double[] {
                      Double.parseDouble(found.group(1)), Double.parseDouble(found.group(2))
                    })
            .toList();
    assertEquals(2, histories.size());
    for (int site = 0; site < 2; site++) {
      double years = histories.get(site)[0] - stored.point(site).get(Runs.START);
      Point everyone =
          stored
              .point(site)
              .with(Map.of(Runs.YEARS, years, StoolTest.MIN_AGE, 0.0, StoolTest.MAX_AGE, 999.0));
      double sum = 0;
      for (int draw = 1; draw <= 3; draw++) {
        RunRecord run = Run.of(stored.uncertainty().replicate(everyone, draw), draw);
        sum += run.total("worm_years") + 1000 * run.last().orElseThrow().get("egg_prevalence");
      }
      assertEquals(histories.get(site)[1], sum, 1e-9);
    }
  }
}
