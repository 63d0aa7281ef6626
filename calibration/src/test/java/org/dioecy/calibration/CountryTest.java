package org.dioecy.calibration;

import static org.dioecy.calibration.Calibrations.calibrate;
import static org.dioecy.calibration.Calibrations.country;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.dioecy.analysis.Trials;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.analysis.internal.sweep.EarlierWork;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.calibration.internal.Calibration;
import org.dioecy.calibration.internal.CalibrationProblem;
import org.dioecy.calibration.internal.CountryPlan;
import org.dioecy.calibration.internal.SamplerSettings;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.tables.internal.read.SiteFacts;
import org.dioecy.tables.internal.read.Survey;
import org.dioecy.tables.internal.read.SurveyData;
import org.dioecy.tables.internal.read.TableRemarks;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pools, histories of treatment, the trend, and the report of many sites. */
class CountryTest {
  private static final CountryPlan POOLED = new CountryPlan(/* pools= */ true, 0);
  private static final SamplerSettings QUICK = new SamplerSettings(30, 600, 0);
  private static final String TWO_SITES =
      "site,time,examined,positive\na,2023,100,40\na,2025,100,15\nb,2023,80,30\nb,2025,80,25\n";

  @TempDir Path folder;

  static ScenarioBuilder village() {
    return Scenario.toml(
        "village",
        """
        parasite.species = "ascaris"
        run = { start = 2023, hosts = 120, years = 4, steps_per_year = 12, observe_every = 12 }
        [uncertain]
        "transmission.r0" = "loguniform(2, 8)"
        "burden.k" = "loguniform(0.05, 2)"
        """);
  }

  private List<CSVRecord> table(String name) throws IOException {
    return Trials.read(folder.resolve(name));
  }

  private List<String> cells(String name, String column) throws IOException {
    return table(name).stream().map(row -> row.get(column)).toList();
  }

  private static void assertHas(String text, String... parts) {
    Stream.of(parts).forEach(part -> assertTrue(text.contains(part), part + " in " + text));
  }

  private void assertSameFiles(String one, String other, String... files) throws IOException {
    for (String file : files) {
      assertEquals(
          -1,
          Files.mismatch(folder.resolve(one).resolve(file), folder.resolve(other).resolve(file)),
          file);
    }
  }

  /** Given its only site, a pool's ρ is as its prior has it, with the median 0.45. */
  @Test
  void aPoolOfOneSiteIsNoPooling() throws IOException {
    String surveys = "site,time,examined,positive\na,2024,100,40\n";
    var settings = new SamplerSettings(100, 1000, 0);
    calibrate(village(), surveys, settings, folder.resolve("alone"));

    String summary =
        calibrate(
            country(village(), surveys, SiteFacts.NONE, POOLED, settings),
            folder.resolve("pooled"));

    assertSameFiles(
        "alone",
        "pooled",
        "draws.csv",
        "posterior.csv",
        "evidence.csv",
        "surveys-fit.csv",
        "scenario.toml");
    assertHas(summary, "Each pool has only one site, so pooling changes nothing.");
    assertArrayEquals(
        new double[] {0.45, 0.45},
        Trials.column(table("pooled/pools.csv"), "common_share"),
        4 * 0.45 / Math.sqrt(100));
  }

  @Tag("slow")
  @Test
  void sitesWithFewDataLearnFromTheirOwnPoolAndAHotSpotStandsOut() throws IOException {
    var surveys = new StringBuilder("pool,site,time,examined,positive\n");
    for (int school = 0; school < 7; school++) {
      surveys.append(
          "dry,dry%d,2024,100,%d\nwet,wet%d,2024,100,%d\n"
              .formatted(school, 17 + school, school, 72 + school));
    }
    surveys.append(
        "dry,pond,2024,200,110\ndry,unseen-dry,2024,NA,NA\nwet,unseen-wet,2024,0,0\nwet,early,1990,50,10\n");

    String summary =
        calibrate(
            country(
                village(),
                surveys.toString(),
                SiteFacts.NONE,
                POOLED,
                new SamplerSettings(60, 1500, 0)),
            folder);

    Map<String, Double> medians =
        table("hot-spots.csv").stream()
            .collect(
                Collectors.toMap(row -> row.get("run.site"), row -> Trials.number(row, "median")));
    assertTrue(
        medians.get("unseen-dry") < 0.36 && medians.get("unseen-wet") > 0.58, medians.toString());
    assertEquals(
        List.of("pond"),
        table("hot-spots.csv").stream()
            .filter(row -> row.get("hot_spot").equals("true"))
            .map(row -> row.get("run.site"))
            .toList());
    assertEquals(List.of("dry", "dry", "wet", "wet"), cells("pools.csv", "pool"));
    assertHas(
        summary,
        "at all 15 surveyed points",
        "in 2 pools",
        "There is one: pond.",
        "the draws are from the priors and the pool",
        "3 rows of the tables could not be used");
    assertEquals(3, Collections.frequency(cells("evidence.csv", "verdict"), "unsurveyed"));
    assertHas(
        cells("left-out.csv", "reason").toString(), "year 1990 is before the run starts in 2023");
    String forecast =
        Trials.sweep(
            Scenario.file(folder.resolve("scenario.toml")).set("run.replicates=1").build(),
            folder.resolve("forecast"));
    assertTrue(
        forecast.matches(
            "(?s).*At 3 points \\([^)]*unseen-dry[^)]*\\), the forecast rests on no survey of its own.*"),
        forecast);
  }

  @Test
  @Tag("slow")
  void theReportOpensWithEverySite() throws IOException {
    var surveys =
        new StringBuilder("site,time,examined,positive\nlost,2024,NA,NA\nall,2024,900,900\n");
    IntStream.range(0, 350)
        .forEach(site -> surveys.append("s" + site + ",2024,40," + (8 + site % 20) + "\n"));

    calibrate(village(), surveys.toString(), new SamplerSettings(20, 300, 0), folder);

    String page = Files.readString(folder.resolve("report.html"));
    String opening = page.substring(0, page.indexOf("<figure>"));
    IntStream.range(0, 350).forEach(site -> assertHas(opening, "<td>s" + site + "</td><td>"));
    assertHas(
        opening,
        "<td>lost</td><td>no usable row</td>",
        "<td>all</td><td>misfit</td><td>2024</td><td>100% of 900</td>");
    assertTrue(opening.endsWith("<h2>Observed against fitted</h2>\n"));
  }

  private static SiteFacts twoHistories() {
    return new SiteFacts(
        Map.of(
            "a",
                Map.of(
                    "school",
                    List.of(
                        new SiteFacts.Round("line 2", 2023, 0.9),
                        new SiteFacts.Round("line 3", 2024.5, 1),
                        new SiteFacts.Round("line 4", 2025, 0.8),
                        new SiteFacts.Round("line 5", 2040, 1))),
            "b", Map.of("school", List.of())),
        Map.of("a", 5000.0, "b", 900.0),
        TableRemarks.NONE);
  }

  private static ScenarioBuilder treated() {
    return village()
        .set("treatment.school.min_age=0")
        .uncertain("treatment.school.reach=uniform(0.3,1)")
        .uncertain("trend.decline=uniform(0,0.2)");
  }

  @Test
  void eachSiteKeepsItsHistoryInTheForecastAndTheTrendEndsAtTheLastSurvey() throws IOException {
    String summary =
        calibrate(country(treated(), TWO_SITES, twoHistories(), POOLED, QUICK), folder);

    Path file = folder.resolve("scenario.toml");
    Scenario fitted = Scenario.file(file).set("run.replicates=2").build();
    assertEquals(List.of(), fitted.warnings());
    Map<String, Point> sites =
        IntStream.range(0, 2)
            .mapToObj(fitted::point)
            .collect(Collectors.toMap(point -> point.text(Runs.SITE), point -> point));
    assertEquals(
        List.of(5000.0, 900.0),
        List.of(sites.get("a").number("run.population"), sites.get("b").number("run.population")));
    assertEquals(2025, sites.get("b").number("trend.until"));
    assertEquals(2025 + 1 / 12.0, sites.get("b").number("run.totals_from"), 1e-9);
    assertHas(
        cells("left-out.csv", "reason").toString(),
        "the round of school in year 2040 is after the run ends in 2027");
    assertHas(
        summary,
        "is no evidence that exposure goes on falling. Forecasts end it by the last fitted survey, of year 2025.");

    String whole =
        Trials.sweep(
            Scenario.file(file).set("run.replicates=2").set("run.totals_from=2023").build(),
            folder.resolve("whole"));
    assertEquals(List.of("3", "3", "0", "0"), cells("whole/runs.csv", "rounds"));
    assertFalse(whole.contains("trend goes on"), whole);
    assertHas(whole, "Totals count from year 2023.");
    assertHas(
        Trials.sweep(
            Scenario.file(file).set("run.replicates=2").set("trend.until=2027").build(),
            folder.resolve("longer")),
        "the trend goes on past the last survey, of year 2025");
  }

  @Test
  @Tag("slow")
  void threadsAndAStopChangeNoByte() throws IOException {
    Supplier<CalibrationProblem> problem =
        () ->
            country(
                treated(),
                TWO_SITES,
                twoHistories(),
                new CountryPlan(/* pools= */ true, 2),
                QUICK,
                "time>2024");
    Path resumed = folder.resolve("resumed");
    calibrate(problem.get(), folder.resolve("whole"));
    Progress stop =
        (stage, done, total) -> {
          if (stage.equals("Stage 2") && done > 0) {
            throw new IllegalStateException("stopped");
          }
        };
    assertThrows(
        IllegalStateException.class,
        () ->
            new Calibration(problem.get(), Runner.onThreads(1), 1, stop)
                .writeTo(resumed, EarlierWork.RESUME));
    var unpooled =
        new Calibration(
            country(
                treated(),
                TWO_SITES,
                twoHistories(),
                new CountryPlan(/* pools= */ false, 2),
                QUICK,
                "time>2024"),
            Runner.onThreads(1),
            1,
            Progress.SILENT);
    assertHas(
        assertThrows(BadInputException.class, () -> unpooled.writeTo(resumed, EarlierWork.RESUME))
            .getMessage(),
        "What is new: --pool none");

    new Calibration(
            problem.get(),
            Runner.onThreads(3),
            3,
            (stage, done, total) -> assertNotEquals("Stage 1", stage))
        .writeTo(resumed, EarlierWork.RESUME);

    assertSameFiles(
        "whole",
        "resumed",
        "draws.csv",
        "posterior.csv",
        "evidence.csv",
        "pools.csv",
        "hot-spots.csv",
        "hold-out.csv",
        "site-keys.csv",
        "scenario.toml",
        "report.html");
  }

  @Test
  void aRowWhoseOneAgeLeavesNobodyIsLeftOut() throws IOException {
    calibrate(
        village(),
        "time,examined,positive,min_age\n2024,50,20,5\n2024,50,20,20\n2025,50,20,\n",
        new SamplerSettings(1, 10, 0),
        folder);
    assertEquals(
        List.of(
            "it has only one of its ages, and the stool test's other leaves it from 20 to under 15"),
        cells("left-out.csv", "reason"));
  }

  /**
   * Its fingerprints were stored with it, so no warning means that each site has its own past
   * again.
   */
  @Test
  void aStoredCountryStillRepeatsItsHistories() {
    ScenarioBuilder stored =
        Scenario.file(Path.of("src/test/resources/fitted-country/scenario.toml"));
    assertEquals(List.of(), stored.build().warnings());
    assertHas(
        stored.set("treatment.school.coverage=0.1").build().warnings().toString(),
        "reaches back before the last survey");
  }

  @Test
  void anEditOfAStoredCountryIsNeverPassedOverInSilence() throws IOException {
    for (String name : List.of("scenario.toml", "draws.csv", "points.csv", "site-keys.csv")) {
      String text = Files.readString(Path.of("src/test/resources/fitted-country", name));
      Files.writeString(
          folder.resolve(name),
          text.replace("[treatment.school]", "[treatment.school]\ncoverage = 0.1"));
    }
    Supplier<Scenario> open = () -> Scenario.file(folder.resolve("scenario.toml")).build();
    assertHas(
        open.get().warnings().toString(),
        "treatment.school.coverage has no effect at the sites that have their own");

    Path table = folder.resolve("site-keys.csv");
    Files.writeString(table, Files.readString(table).replace("South", "Suoth"));
    assertHas(
        assertThrows(BadInputException.class, open::get).getMessage(),
        "has no row for the site South");
  }

  @Test
  void whatTheTotalsOrTheRunLeaveOutIsWarnedOf() {
    ScenarioBuilder planned =
        Trials.change(treated(), "treatment.plan.times=2025,2026 treatment.plan.coverage=0.5");
    assertHas(
        country(planned, TWO_SITES + "b,2031,50,1\n", twoHistories(), POOLED, QUICK)
            .warnings()
            .toString(),
        "so they leave out the earlier rounds of treatment.plan",
        "Some surveys are after the run ends in 2027");
    ScenarioBuilder later =
        Trials.change(treated(), "treatment.plan.times=2026 treatment.plan.coverage=0.5");
    assertEquals(List.of(), country(later, TWO_SITES, twoHistories(), POOLED, QUICK).warnings());

    SurveyData typed =
        SurveyData.of(Stream.of("2023:3/9", "2024:3/9", "2031:3/9").map(Survey::parse).toList());
    assertHas(
        assertThrows(BadInputException.class, () -> new CalibrationProblem(village(), typed, QUICK))
            .getMessage(),
        "raise run.years");
  }

  @Test
  void fewDrawsShowNoHotSpotAndOneYearNoTrend() throws IOException {
    ScenarioBuilder varied =
        village()
            .uncertain("trend.decline=uniform(0,0.2)")
            .set("treatment.school.min_age=0")
            .vary("run.years=3,5");
    var late =
        new SiteFacts(
            Map.of(
                "a",
                Map.of("school", List.of(new SiteFacts.Round("", 2025, 1))),
                "b",
                Map.of("school", List.of())),
            Map.of(),
            TableRemarks.NONE);
    String summary =
        calibrate(
            country(
                varied,
                "site,time,examined,positive\na,2023,100,80\nb,2023,100,10\n",
                late,
                POOLED,
                new SamplerSettings(5, 30, 0)),
            folder);

    assertHas(
        summary,
        "No hot spot is found",
        "Too few draws count to look for a hot spot at 4 points.",
        "The trend has no effect");
    assertEquals(
        2025 + 1 / 12.0,
        Scenario.file(folder.resolve("scenario.toml")).build().point(0).number("run.totals_from"),
        1e-9);
  }

  /**
   * Surveys of one person say next to nothing, so the centre of each key must stay about as wide as
   * its prior. A centre that sits on one outlying run, which all sites have, would be narrow.
   */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void manyKeysAndFewRunsDoNotCollapseThePool(boolean hasOwnHistories) throws IOException {
    var surveys = new StringBuilder("site,time,examined,positive\n");
    var rounds = new LinkedHashMap<String, Map<String, List<SiteFacts.Round>>>();
    for (int site = 0; site < 20; site++) {
      surveys.append("s" + site + ",2023,1," + site % 2 + "\n");
      rounds.put(
          "s" + site,
          Map.of(
              "school",
              List.of(new SiteFacts.Round("", 2024, hasOwnHistories ? 0.5 + site / 100.0 : 0.5))));
    }
    ScenarioBuilder fiveKeys =
        treated().set("run.hosts=30").uncertain("treatment.school.efficacy=uniform(0.5,1)");

    calibrate(
        country(
            fiveKeys,
            surveys.toString(),
            new SiteFacts(rounds, Map.of(), TableRemarks.NONE),
            POOLED,
            new SamplerSettings(100, 200, 0)),
        folder);

    // Before any survey, the middle 95% of the centre of uniform(0.3, 1) is about 0.57 wide.
    CSVRecord reach =
        table("pools.csv").stream()
            .filter(row -> row.get("key").equals("treatment.school.reach"))
            .findFirst()
            .orElseThrow();
    assertTrue(
        Trials.number(reach, "high") - Trials.number(reach, "low") > 0.57 / 2, reach.toString());
    assertTrue(
        Arrays.stream(Trials.column(table("evidence.csv"), "effective_draws")).min().orElseThrow()
            > 20);
  }

  @Test
  void whatCannotWorkIsRefusedBeforeAnyRun() {
    Map<String, Executable> byCause =
        Map.of(
            "--folds needs --hold-out",
                () ->
                    country(
                        village(),
                        TWO_SITES,
                        SiteFacts.NONE,
                        new CountryPlan(/* pools= */ true, 2),
                        QUICK),
            "at most the number of sites, which is 2",
                () ->
                    country(
                        village(),
                        TWO_SITES,
                        SiteFacts.NONE,
                        new CountryPlan(/* pools= */ true, 3),
                        QUICK,
                        "time>2024"),
            "nothing is left to fit",
                () -> country(village(), TWO_SITES, SiteFacts.NONE, POOLED, QUICK, "time>2000"),
            "the scenario has no [treatment.school]",
                () -> country(village(), TWO_SITES, twoHistories(), POOLED, QUICK),
            "must not give treatment.school.coverage",
                () ->
                    country(
                        treated().set("treatment.school.coverage=0.5"),
                        TWO_SITES,
                        twoHistories(),
                        POOLED,
                        QUICK),
            "1000 different histories, and 2000000 runs of each need",
                () -> calibrate(manyHistories(), folder));
    byCause.forEach(
        (cause, attempt) ->
            assertHas(assertThrows(BadInputException.class, attempt).getMessage(), cause));
  }

  private static CalibrationProblem manyHistories() {
    var surveys = new StringBuilder("site,time,examined,positive\n");
    var rounds = new LinkedHashMap<String, Map<String, List<SiteFacts.Round>>>();
    for (int site = 1; site <= 1000; site++) {
      surveys.append("s" + site + ",2025,50,10\n");
      rounds.put(
          "s" + site, Map.of("school", List.of(new SiteFacts.Round("", 2024, site / 1000.0))));
    }
    return country(
        treated(),
        surveys.toString(),
        new SiteFacts(rounds, Map.of(), TableRemarks.NONE),
        POOLED,
        new SamplerSettings(30, 2_000_000, 0));
  }
}
