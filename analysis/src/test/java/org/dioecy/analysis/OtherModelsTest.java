package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dioecy.analysis.internal.journal.Observation;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.internal.mechanisms.CensusColumn;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Agents against models built elsewhere. With -Dfull, all rows and replicates are run, and the gaps
 * printed.
 */
class OtherModelsTest {
  private static final boolean FULL = System.getProperty("full") != null;

  private static final Path REFERENCE = Path.of("src/test/resources/reference");

  @ParameterizedTest
  @ValueSource(strings = {"ascaris", "hookworm", "mansoni"})
  void theVillagesMatchTheConsortiumsModel(String village) throws IOException {
    Point point =
        Scenario.file(REFERENCE.resolve("scenarios/" + village + ".toml")).build().point(0);
    List<RunRecord> runs =
        IntStream.rangeClosed(1, FULL ? Runs.replicates(point) : 100)
            .parallel()
            .mapToObj(replicate -> Run.of(point, replicate))
            .toList();
    var worst = new TreeMap<String, Double>();
    for (CSVRecord row : Trials.read(REFERENCE.resolve("ntd-model-sch.csv"))) {
      if (row.get("scenario").equals(village)) {
        int year = Integer.parseInt(row.get("year"));
        String column = row.get("quantity");
        worst.merge(
            row.get("quantity"),
            gap(runs, run -> run.observations().get(year).get(column), row),
            Math::max);
      }
    }
    if (FULL) {
      System.out.println(village + ", largest gaps in standard errors: " + worst);
    }
    assertEquals(3, worst.size());
    assertTrue(Collections.max(worst.values()) < 4, worst.toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 52, 365})
  @Tag("slow")
  void aCureEliminatesAsOftenAsWithNoStep(int stepsPerYear) throws IOException {
    Point point =
        Scenario.file(REFERENCE.resolve("events/cure.toml"))
            .set("run.steps_per_year=" + stepsPerYear)
            .set("run.observe_every=" + 20 * stepsPerYear)
            .build()
            .point(0);
    List<RunRecord> runs =
        IntStream.rangeClosed(1, Runs.replicates(point))
            .parallel()
            .mapToObj(replicate -> Run.of(point, replicate))
            .toList();
    Map<String, ToDoubleFunction<RunRecord>> outcomes =
        Map.of(
            "eliminated", run -> run.isEliminated() ? 1 : 0,
            "mean_burden", run -> run.observations().get(1).get(CensusColumn.MEAN_BURDEN),
            "prevalence", run -> run.observations().get(1).get(CensusColumn.PREVALENCE));
    var gaps = new TreeMap<String, Double>();
    for (CSVRecord row : Trials.read(REFERENCE.resolve("events.csv"))) {
      String quantity = row.get("quantity");
      if (row.get("scenario").equals("cure")
          && row.get("time").equals("20")
          && outcomes.containsKey(quantity)) {
        gaps.put(quantity, gap(runs, outcomes.get(quantity), row));
      }
    }
    if (FULL) {
      System.out.println(
          "cure, " + stepsPerYear + " steps a year, gaps in standard errors: " + gaps);
    }
    assertEquals(outcomes.keySet(), gaps.keySet());
    assertTrue(Collections.max(gaps.values()) < 4, gaps.toString());
  }

  /** Returns how far our mean lies from a reference row's, in standard errors of the difference. */
  private static double gap(
      List<RunRecord> runs, ToDoubleFunction<RunRecord> outcome, CSVRecord row) {
    var ours = new SummaryStatistics();
    runs.stream().mapToDouble(outcome).forEach(ours::addValue);
    double theirVariance = Math.pow(Trials.number(row, "sd"), 2) / Trials.number(row, "replicates");
    return Math.abs(ours.getMean() - Trials.number(row, "mean"))
        / Math.sqrt(ours.getVariance() / runs.size() + theirVariance);
  }

  static IntStream meanBurdenRows() {
    return FULL ? IntStream.range(0, 16) : IntStream.of(3, 8);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("meanBurdenRows")
  void manyAgentsFollowTheMeanBurdenModel(int index) throws IOException {
    Path table = Path.of("../model/src/test/resources/reference/mean-burden-model.csv");
    CSVRecord row = Trials.read(table).get(index);
    Point point =
        Trials.with(
                "infection.process=transmission run.hosts=300000 run.observe_every=52 run.years="
                    + (FULL ? 20 : 5))
            .points(table)
            .build()
            .point(index);
    List<Observation> years = Run.of(point, 1).observations();
    // Transmission carries early chance forward, so the sampling error is the scatter between runs.
    // It is measured on 15 populations of a fifteenth the size.
    Point small = point.with(Map.of(Runs.HOSTS, 20_000L));
    List<RunRecord> smallRuns =
        IntStream.rangeClosed(2, 16)
            .parallel()
            .mapToObj(replicate -> Run.of(small, replicate))
            .toList();
    for (int year : FULL ? List.of(1, 5, 20) : List.of(1, 5)) {
      double expected = Trials.number(row, "mean_year_" + year);
      double observed = years.get(year).get(CensusColumn.MEAN_BURDEN);
      var scatter = new SummaryStatistics();
      smallRuns.forEach(
          run -> scatter.addValue(run.observations().get(year).get(CensusColumn.MEAN_BURDEN)));
      // Where no run has a worm left, the scatter shows nothing and the hosts' own variance is the
      // least error.
      double samplingError =
          Math.sqrt(
              Math.max(
                  scatter.getVariance() / 15,
                  Theory.reproduction(point).withMean(expected).sexes().burdenVariance()
                      / 300_000));
      if (FULL) {
        System.out.printf(
            Locale.ROOT,
            "row %d, year %d: %.5g against %.5g, %+.2f%%, %+.1f standard errors%n",
            index + 1,
            year,
            observed,
            expected,
            100 * (observed / expected - 1),
            (observed - expected) / samplingError);
      }
      assertEquals(
          expected, observed, Math.max(0.02 * expected, 4 * samplingError), "year " + year);
    }
  }
}
