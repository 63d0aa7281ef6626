package org.dioecy.calibration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.dioecy.analysis.Trials;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.calibration.internal.SamplerSettings;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Calibration against another program's, and against villages whose truth is known. -Dfull makes
 * both larger, and prints the gaps.
 */
class CalibrationReferenceTest {
  private static final boolean FULL = System.getProperty("full") != null;
  private static final Path REFERENCE = Path.of("src/test/resources/reference");

  @TempDir Path folder;

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"together", "separate"})
  void theDistrictMatchesWeightedRunsWithNoStep(String sexes) throws IOException {
    int draws = FULL ? 3000 : 200;
    Calibrations.calibrate(
        Scenario.file(REFERENCE.resolve("calibration/district.toml"))
            .set("infection.sexes=" + sexes),
        Files.readString(REFERENCE.resolve("calibration/district.csv")),
        new SamplerSettings(draws, 100_000, 0),
        folder);
    Scenario fitted = Scenario.file(folder.resolve("scenario.toml")).build();
    List<RunRecord> runs =
        IntStream.rangeClosed(1, draws)
            .parallel()
            .mapToObj(draw -> Run.of(fitted.uncertainty().replicate(fitted.point(0), draw), draw))
            .toList();
    CSVRecord evidence = Trials.read(folder.resolve("evidence.csv")).get(0);
    double effective = Trials.number(evidence, "effective_draws");

    var gaps = new TreeMap<String, Double>();
    for (CSVRecord row : Trials.read(REFERENCE.resolve("calibration.csv"))) {
      if (row.get("infection.sexes").equals(sexes)) {
        double sd = Trials.number(row, "sd");
        double variance =
            row.get("quantity").equals("log_evidence")
                ? sd * sd + 1 / effective - 1 / Trials.number(evidence, "runs")
                : sd * sd * (1 / effective + 1 / Trials.number(row, "effective_draws"));
        gaps.put(
            row.get("quantity") + " " + row.get("time"),
            Math.abs(ours(row, evidence, runs) - Trials.number(row, "mean")) / Math.sqrt(variance));
      }
    }
    if (FULL) {
      System.out.println(sexes + ", gaps in standard errors: " + gaps);
    }
    assertEquals(12, gaps.size());
    assertTrue(Collections.max(gaps.values()) < 4, gaps.toString());
  }

  private double ours(CSVRecord row, CSVRecord evidence, List<RunRecord> runs) throws IOException {
    String quantity = row.get("quantity");
    if (quantity.equals("log_evidence")) {
      return Trials.number(evidence, quantity);
    }
    if (row.get("time").isEmpty()) {
      return Trials.read(folder.resolve("posterior.csv")).stream()
          .filter(key -> key.get("key").equals(quantity))
          .mapToDouble(key -> Trials.number(key, "mean"))
          .findFirst()
          .orElseThrow();
    }
    int observation = (Integer.parseInt(row.get("time")) - 2015) / 5;
    return runs.stream()
        .mapToDouble(
            run ->
                quantity.equals("eliminated")
                    ? (run.isEliminated() ? 1 : 0)
                    : run.observations().get(observation).get(quantity))
        .average()
        .orElseThrow();
  }

  @Tag("slow")
  @Test
  void ninetyPercentIntervalsHoldTheTruthAsOften() throws IOException {
    int villages = FULL ? 2000 : 500;
    Scenario truth = village().set("run.seed=2").set("run.replicates=" + villages).build();
    List<Point> points =
        IntStream.rangeClosed(1, villages)
            .mapToObj(village -> truth.uncertainty().replicate(truth.point(0), village))
            .toList();
    var random = new Random(1);
    var table = new StringBuilder("site,time,examined,positive\n");
    for (int village = 1; village <= villages; village++) {
      double share =
          Run.of(points.get(village - 1), village).last().orElseThrow().get("egg_prevalence");
      long positive = random.doubles(120).filter(chance -> chance < share).count();
      table.append(
          "v" + village + "," + Clock.of(truth.point(0)).end() + ",120," + positive + "\n");
    }

    Calibrations.calibrate(
        village(),
        table.toString(),
        new SamplerSettings(FULL ? 200 : 60, FULL ? 40_000 : 3000, 0),
        folder);

    Map<String, List<CSVRecord>> bySite =
        Trials.read(folder.resolve("draws.csv")).stream()
            .collect(Collectors.groupingBy(row -> row.get("site")));
    for (String key : List.of("transmission.r0", "burden.k")) {
      double held =
          IntStream.rangeClosed(1, villages)
                  .filter(
                      village -> {
                        var posterior =
                            new DescriptiveStatistics(
                                Trials.column(bySite.get("v" + village), key));
                        double value = points.get(village - 1).number(key);
                        return value >= posterior.getPercentile(5)
                            && value <= posterior.getPercentile(95);
                      })
                  .count()
              / (double) villages;
      if (FULL) {
        System.out.println(key + " is held in " + held + " of " + villages + " villages");
      }
      assertEquals(0.9, held, 0.05, key);
    }
  }

  private static ScenarioBuilder village() {
    ScenarioBuilder district = Scenario.file(REFERENCE.resolve("calibration/district.toml"));
    return Trials.change(
        district,
        FULL ? "run.years=10" : "run.start=2024 run.years=1 run.observe_every=52 run.hosts=200");
  }
}
