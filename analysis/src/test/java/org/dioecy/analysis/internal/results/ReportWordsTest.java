package org.dioecy.analysis.internal.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.journal.RunSource;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sentences and maps, from runs whose outcomes are set by hand. */
class ReportWordsTest {
  @TempDir Path folder;

  private static ScenarioBuilder transmission(int replicates) {
    return Scenario.defaults()
        .set("infection.process=transmission")
        .set("run.hosts=5")
        .set("run.steps_per_year=12")
        .set("run.years=1")
        .set("run.replicates=" + replicates);
  }

  /** Runs a sweep. If counts are given, so many of each point's runs count as eliminated. */
  private Report report(ScenarioBuilder builder, int... eliminated) throws IOException {
    SweepPlan plan = SweepPlan.of(builder.build());
    RunSource runs =
        (index, replicate) -> {
          RunRecord run = Run.of(plan.scenario().point(index), replicate);
          if (eliminated.length == 0) {
            return Optional.of(run);
          }
          var totals = Map.of("eliminated_since", replicate <= eliminated[index] ? 1 : Double.NaN);
          return Optional.of(
              new RunRecord(
                  index,
                  replicate,
                  run.status(),
                  "",
                  run.columns(),
                  run.observations(),
                  totals,
                  List.of()));
        };
    return new Results(plan).writeTables(runs, folder, 1, Progress.SILENT);
  }

  private List<String> words(int replicates, int... eliminated) throws IOException {
    int points = eliminated.length;
    return report(
            transmission(replicates).vary("burden.mean=1:" + points + ":" + points), eliminated)
        .sentences()
        .stream()
        .filter(sentence -> sentence.contains("eliminat"))
        .toList();
  }

  @Test
  void onePointGetsItsChanceWithAnInterval() throws IOException {
    assertEquals(
        List.of(
            "By year 1 the worms were eliminated in 8 of 10 runs (80%; 95% interval 49 to 94%)."),
        words(10, 8));
  }

  @Test
  void aSweepSaysWhatDiffersAndBracketsItsThresholdBetweenSurePoints() throws IOException {
    assertEquals(
        List.of(
            "The chance of elimination falls below one half between starting mean burden 2 and 5, with 95% confidence.",
            "By year 1 elimination ranged from 0 of 20 runs (0%; 95% interval 0 to 16%) with starting mean burden 5 to 20 of 20 runs (100%; 95% interval 84 to 100%) with starting mean burden 1."),
        words(20, 20, 19, 9, 12, 0));
  }

  @Test
  void singleRunsSupportNoThreshold() throws IOException {
    List<String> words = words(1, 1, 1, 0, 1, 0, 0);
    assertEquals(1, words.size());
    assertTrue(words.get(0).endsWith("it takes more replicates to be sure of a difference."));
  }

  @Test
  void aResponseThatTurnsBackHasNoOneThreshold() throws IOException {
    assertEquals(
        "The chance of elimination goes up and down with starting mean burden, so it has no one threshold.",
        words(20, 0, 20, 0).get(0));
  }

  @Test
  void pointsThatDoNotDifferAreSaidNotTo() throws IOException {
    assertEquals(
        List.of("By year 1 the worms were eliminated in no run, at any of the 2 points."),
        words(4, 0, 0));
    assertEquals(
        List.of("By year 1 the worms were eliminated in every run, at each of the 2 points."),
        words(4, 4, 4));
    assertEquals(
        List.of("By year 1 the worms were eliminated in 25% of the runs, at each of the 2 points."),
        words(4, 1, 1));
  }

  @Test
  void aMissingTheoryIsAnnounced() throws IOException {
    ScenarioBuilder dying =
        transmission(1).set("transmission.r0=1").set("run.years=300").set("run.observe_every=3600");
    assertTrue(
        report(dying).sentences().stream()
            .anyMatch(sentence -> sentence.contains("no expected value in 7 rows")));
  }

  private static List<Mark.Cell> cells(Report report, String figureName) {
    return report.figures().stream()
        .filter(figure -> figure.name().equals(figureName))
        .flatMap(figure -> figure.panels().stream())
        .flatMap(panel -> panel.marks().stream())
        .filter(Mark.Heat.class::isInstance)
        .flatMap(mark -> ((Mark.Heat) mark).cells().stream())
        .toList();
  }

  @Test
  void aMapHoldsEachPointsOwnValue() throws IOException {
    int[] eliminated = IntStream.range(0, 16).map(point -> point % 5).toArray();
    Report report =
        report(transmission(4).vary("burden.mean=1:4:4").vary("burden.k=1:4:4"), eliminated);
    assertEquals(
        IntStream.range(0, 16)
            .mapToObj(point -> new Mark.Cell(point / 4, point % 4, eliminated[point] / 4.0))
            .toList(),
        cells(report, "elimination-map"));
  }

  @Test
  void aMapIsEmptyWhereTheAgentsShowedNothing() throws IOException {
    Report report =
        report(
            Scenario.defaults()
                .set("run.hosts=3")
                .set("run.steps=1")
                .vary("burden.mean=1e-9:5e-9:5")
                .vary("burden.k=0.5,1,2"));
    List<Mark.Cell> cells = cells(report, "psi-phi-map");
    assertEquals(
        Collections.nCopies(30, Double.NaN), cells.stream().map(Mark.Cell::value).toList());
  }

  @Test
  void aTableOfTwoRowsGetsNoMap() throws IOException {
    Path table = Files.writeString(folder.resolve("two.csv"), "burden.mean,burden.k\n1,1\n2,2\n");
    Report report = report(transmission(1).points(table));
    assertEquals(List.of(), cells(report, "elimination-map"));
    assertEquals(
        Scale.rows(List.of("starting mean burden 1, k = 1", "starting mean burden 2, k = 2")),
        figure(report, "elimination").panels().get(0).x());
  }

  private static Figure figure(Report report, String name) {
    return report.figures().stream()
        .filter(figure -> figure.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void bandsThatHideOneAnotherGetPanelsAndTheBreakpointALogAxis() throws IOException {
    Report alike = report(transmission(20).vary("transmission.r0=3,3.01"));
    assertEquals(
        List.of("R₀ = 3", "R₀ = 3.01"),
        figure(alike, "spread").panels().stream().map(Panel::title).toList());
    assertFalse(figure(alike, "time").caption().contains("bands"));
    assertFalse(figure(alike, "time").panels().get(0).y().isLog());
    assertTrue(
        figure(report(transmission(3).set("burden.mean=0.3")), "time").panels().get(0).y().isLog());
  }

  @Test
  void aLonePointOpensWithWhatBecameOfItsWormsAndEndsWithTheCaveats() throws IOException {
    List<String> summary =
        report(
                transmission(1)
                    .set("run.hosts=300")
                    .set("run.years=9")
                    .set("treatment.mass.times=1")
                    .set("treatment.mass.coverage=0.7"))
            .summary();
    assertTrue(
        summary
            .get(0)
            .matches(
                "The mean burden falls from \\S+ in year 0 to \\S+ in year 1\\.\\d+, and rebounds to \\S+ in year 9\\."),
        summary.get(0));
    assertTrue(summary.get(summary.size() - 2).contains("the limit of many hosts"));
  }
}
