package org.dioecy.calibration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.dioecy.analysis.Trials;
import org.dioecy.calibration.internal.CountryPlan;
import org.dioecy.calibration.internal.SamplerSettings;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.tables.internal.read.SiteFacts;
import org.dioecy.tables.internal.read.TableRemarks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HoldOutTest {
  private static final SamplerSettings QUICK = new SamplerSettings(30, 600, 0);

  /** Untreated sites whose shares fall by about a half, which the scenario cannot give. */
  private static final String FALLING =
      """
      site,time,examined,positive
      a,2023,200,120
      b,2023,200,100
      c,2023,200,80
      d,2023,200,140
      a,2025,100,30
      a,2025,100,30
      b,2025,200,40
      c,2025,200,48
      d,2025,200,70
      """;

  @TempDir Path folder;

  private String calibrate(
      ScenarioBuilder scenario, String surveys, SiteFacts facts, int folds, String condition)
      throws IOException {
    return Calibrations.calibrate(
        Calibrations.country(
            scenario, surveys, facts, new CountryPlan(/* pools= */ false, folds), QUICK, condition),
        folder.resolve("out"));
  }

  private double[] column(String name) throws IOException {
    return Trials.column(Trials.read(folder.resolve("out/hold-out.csv")), name);
  }

  /** The folds are a with c, and b with d. By hand, no change errs by 30, 30, 16 and 35 points. */
  @Test
  void aModelThatLosesToAPlainGuessSaysSoFirstAndInItsForecast() throws IOException {
    String summary = calibrate(CountryTest.village(), FALLING, SiteFacts.NONE, 2, "time>2024");

    double[] observed = {0.3, 0.2, 0.24, 0.35};
    assertArrayEquals(new double[] {60, 40, 48, 70}, column("positive"));
    assertArrayEquals(new double[] {1, 2, 1, 2}, column("fold"));
    assertArrayEquals(new double[] {0.6, 0.5, 0.4, 0.7}, column("no_change"), 1e-12);
    assertArrayEquals(
        new double[] {0.6 * 0.55 / 1.2, 0.5 * 0.54, 0.4 * 0.55 / 1.2, 0.7 * 0.54},
        column("by_ratio"),
        1e-12);
    double[] forecasts = column("mean");
    double error =
        IntStream.range(0, 4)
            .mapToDouble(site -> 25 * Math.abs(forecasts[site] - observed[site]))
            .sum();
    assertTrue(error > 15, "the forecast must not have seen the fall");
    assertTrue(
        summary.startsWith(
            String.format(
                Locale.ROOT,
                "On the held-out surveys, the model did NO BETTER than a plain guess. Its mean absolute error was %.1f percentage points, against 27.8 for no change and 4.5 for the other sites' ratio",
                error)),
        summary);
    assertTrue(
        summary.contains(String.format(Locale.ROOT, "Its bias was +%.1f", error))
            && summary.contains("its intervals are TOO NARROW"),
        summary);
    assertTrue(
        summary.contains("The draws of this folder are fitted to all rows")
            && !summary.contains("uses their held-out rows"),
        summary);
    assertTrue(
        Files.readString(folder.resolve("out/report.html"))
            .contains("<div class=conclusion><p>On the held-out surveys, the model did NO BETTER"));
    assertEquals(9, Trials.read(folder.resolve("out/surveys-fit.csv")).size());

    String forecast =
        Trials.sweep(
            Scenario.file(folder.resolve("out/scenario.toml")).set("run.replicates=1").build(),
            folder.resolve("forecast"));
    assertTrue(
        forecast.contains("not surely better than a plain guess")
            && forecast.contains("missed too many of the held-out surveys"),
        forecast);
  }

  @Test
  void withoutFoldsTheHeldOutRowsChangeNoDrawAndTheRatioIsCalledUnfair() throws IOException {
    String summary = calibrate(CountryTest.village(), FALLING, SiteFacts.NONE, 0, "time>2024");
    Calibrations.calibrate(
        CountryTest.village(),
        FALLING.substring(0, FALLING.indexOf("a,2025")),
        QUICK,
        folder.resolve("without"));

    assertEquals(
        -1, Files.mismatch(folder.resolve("out/draws.csv"), folder.resolve("without/draws.csv")));
    assertTrue(
        Trials.sweep(
                Scenario.file(folder.resolve("out/scenario.toml")).set("run.replicates=1").build(),
                folder.resolve("forecast"))
            .contains("fitted without the surveys that --hold-out chose"));
    assertEquals(0.6 * 0.79 / 1.6, column("by_ratio")[0], 1e-12);
    assertTrue(
        summary.contains("have not seen the held-out rows")
            && summary.contains("uses their held-out rows, which the model did not see"),
        summary);
  }

  /**
   * All hosts of every other site are cured just before the second survey, which no plain guess can
   * know.
   */
  @Test
  void aModelThatKnowsTheRoundsBeatsBothGuesses() throws IOException {
    var surveys = new StringBuilder("site,time,examined,positive\n");
    var rounds = new LinkedHashMap<String, Map<String, List<SiteFacts.Round>>>();
    for (int site = 0; site < 16; site++) {
      boolean isTreated = site % 2 == 0;
      surveys.append(
          "s%d,2023,200,%d\ns%d,2023.25,200,%d\n"
              .formatted(site, 120 + site, site, isTreated ? 0 : 120 + site));
      rounds.put(
          "s" + site,
          Map.of(
              "all", isTreated ? List.of(new SiteFacts.Round("", 2023 + 1 / 6.0, 1)) : List.of()));
    }

    String summary =
        calibrate(
            Trials.change(CountryTest.village(), "treatment.all.efficacy=1 parasite.maturation=0"),
            surveys.toString(),
            new SiteFacts(rounds, Map.of(), TableRemarks.NONE),
            0,
            "time>2023");

    assertTrue(
        summary.startsWith(
            "On the held-out surveys, the model did better than both plain guesses."),
        summary);
    assertFalse(Files.readString(folder.resolve("out/scenario.toml")).contains("guess"));
  }

  @Test
  void oneSiteCannotShowThatTheModelIsBetter() throws IOException {
    ScenarioBuilder treated =
        Trials.change(CountryTest.village(), "treatment.all.times=2023.9 treatment.all.coverage=1");
    String summary =
        calibrate(
            treated,
            "site,time,examined,positive\na,2023,200,120\na,2024,200,30\n",
            SiteFacts.NONE,
            0,
            "time>2023");
    assertTrue(
        summary.startsWith(
                "On the held-out surveys, the model did NO BETTER than a plain guess, beyond what chance could give.")
            && summary.contains("against 45.0 for no change."),
        summary);
  }

  @Test
  void aGuessIsSetBesideTheModelOnlyWhereItCanBeMade() throws IOException {
    String surveys = "site,time,examined,positive\na,2023,200,120\na,2025,200,100\nb,2025,200,30\n";
    String summary = calibrate(CountryTest.village(), surveys, SiteFacts.NONE, 0, "time>2023");
    assertTrue(
        summary.contains(
            String.format(
                Locale.ROOT,
                "against 10.0 for no change (on the 1 that it can guess, where the model has %.1f).",
                100 * Math.abs(column("mean")[0] - 0.5))),
        summary);
  }

  @Test
  void aSiteThatIsHeldOutWholeHasNoPlainGuess() throws IOException {
    String summary =
        calibrate(
            CountryTest.village(),
            "site,time,examined,positive\na,2023,200,120\nb,2023,200,30\n",
            SiteFacts.NONE,
            0,
            "site=b");
    assertTrue(
        summary.contains("no plain guess could be set beside the model")
            && summary.contains("(b), no survey is fitted, so the draws are from the priors alone"),
        summary);
  }
}
