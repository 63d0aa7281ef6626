package org.dioecy.calibration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dioecy.analysis.Trials;
import org.dioecy.analysis.internal.journal.Observation;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.calibration.internal.SamplerSettings;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A programme acts on the word "fits". With -Dfull the studies are larger, and print their shares.
 */
class FitVerdictTest {
  private static final boolean FULL = System.getProperty("full") != null;

  @TempDir Path folder;

  /** Nobody is treated before 2025. */
  private static ScenarioBuilder village() {
    return Trials.change(
        Scenario.shipped("district"),
        "run.start=2023 run.years=5 run.steps_per_year=24 run.observe_every=24 run.hosts=300");
  }

  private List<String> verdicts() throws IOException {
    return Trials.read(folder.resolve("evidence.csv")).stream()
        .map(row -> row.get("verdict"))
        .toList();
  }

  @Test
  void anUntreatedVillageCannotDoubleOrHalveInAYear() throws IOException {
    String summary =
        Calibrations.calibrate(
            village().set("run.hosts=500"),
            """
            site,time,examined,positive
            doubles,2024,120,30
            doubles,2025,120,62
            halves,2024,120,62
            halves,2025,120,30
            surely,2024,12000,3000
            surely,2025,12000,6200
            blip,2023,120,30
            blip,2024,120,62
            blip,2025,120,30
            steady,2024,120,41
            steady,2025,120,50
            exact,2023,90000,27000
            exact,2024,90000,27500
            exact,2025,90000,26800
            """,
            new SamplerSettings(100, 800, 0),
            folder);

    assertEquals(List.of("misfit", "misfit", "misfit", "misfit", "fits", "unsettled"), verdicts());
    assertTrue(
        summary.matches(
            "(?s).*at doubles given the surveys of other times it expects 2\\d%, against 62 positives of 120 in year 2025.*"),
        summary);
    assertTrue(
        summary.contains("(exact), the fit is UNSETTLED")
            && summary.contains("Raise --max-runs. If that gains little"),
        summary);
  }

  @Test
  void aHandfulOfDrawsNeverFits() throws IOException {
    String summary =
        Calibrations.calibrate(
            village(),
            "time,examined,positive\n2025,120,38\n",
            new SamplerSettings(3, 30, 0),
            folder);

    assertEquals(List.of("unsettled"), verdicts());
    assertTrue(
        summary.startsWith("The fit is UNSETTLED") && summary.contains("Raise --draws."), summary);
    assertFalse(summary.contains("Given the surveys"), summary);
  }

  @Test
  void manyCountsThatAreEachALittleOffAreAMisfit() throws IOException {
    var table = new StringBuilder("time,examined,positive,min_age,max_age\n");
    for (int age = 30; age < 70; age++) {
      table.append("2023,40," + (age % 2 == 0 ? 5 : 15) + "," + age + "," + (age + 1) + "\n");
    }

    String summary =
        Calibrations.calibrate(
            village(), table.toString(), new SamplerSettings(30, 400, 0), folder);

    assertEquals(List.of("misfit"), verdicts());
    assertTrue(summary.contains("its 40 counts together lie too far off"), summary);
  }

  @Test
  void singleYearsOfAgeFitAsTheirSumDoes() throws IOException {
    var table =
        new StringBuilder(
            "site,time,examined,positive,min_age,max_age\nadults,2023,120,30,25,80\nold,2023,20,5,85,90\n");
    for (int age = 50; age < 70; age++) {
      table.append("years,2023,6," + (1 + age % 2) + "," + age + "," + (age + 1) + "\n");
    }

    String summary =
        Calibrations.calibrate(
            village(), table.toString(), new SamplerSettings(50, 800, 0), folder);

    assertEquals(List.of("fits", "fits", "fits"), verdicts());
    double[] shares = Trials.column(Trials.read(folder.resolve("surveys-fit.csv")), "median");
    assertEquals(shares[0], shares[2], 0.02);
    assertTrue(
        summary.contains("(old; years), the simulated village has fewer than 30 hosts"), summary);
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({
    // years, rows a year, people a row, correlation, with classes of intensity
    "2024 2025,                 1,  120, 0,   false",
    "2023 2024 2025 2026 2027,  1,   30, 0,   true",
    "2025 2027,                 4,   40, 0.1, true",
    "2024 2026 2027,            1, 5000, 0,   false",
  })
  void underOnePerCentOfTheModelsOwnSurveysAreAMisfit(
      String years, int rows, int people, double correlation, boolean hasClasses)
      throws IOException {
    int sites = FULL ? 3000 : 600;
    Scenario truth = village().set("run.seed=2").set("run.replicates=" + sites).build();
    List<RunRecord> histories =
        IntStream.rangeClosed(1, sites)
            .parallel()
            .mapToObj(site -> Run.of(truth, 0, site))
            .toList();
    var urn = new Urn(correlation);
    var table = new StringBuilder("site,time,examined,positive,moderate_heavy\n");
    for (RunRecord history : histories) {
      for (String year : years.split(" ", -1)) {
        Observation seen = history.observations().get(Integer.parseInt(year) - 2023);
        for (int row = 0; row < rows; row++) {
          int positive = urn.count(people, seen.get("egg_prevalence"));
          int moderate =
              urn.count(
                  positive, seen.get("moderate_heavy_prevalence") / seen.get("egg_prevalence"));
          table.append(
              "v"
                  + history.replicate()
                  + ","
                  + year
                  + ","
                  + people
                  + ","
                  + positive
                  + ","
                  + (hasClasses ? moderate : "")
                  + "\n");
        }
      }
    }

    Calibrations.calibrate(
        village(),
        table.toString(),
        new SamplerSettings(40, FULL ? 3200 : 800, correlation),
        folder);

    Map<String, Long> counts =
        verdicts().stream()
            .collect(Collectors.groupingBy(word -> word, TreeMap::new, Collectors.counting()));
    if (FULL) {
      System.out.println(years + ", " + rows + " rows of " + people + ": " + counts);
    }
    long alarms = sites - counts.getOrDefault("fits", 0L) - counts.getOrDefault("unsettled", 0L);
    assertTrue(alarms < 0.01 * sites, counts.toString());
  }
}
