package org.dioecy.analysis.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.dioecy.analysis.internal.chart.Mark;
import org.dioecy.analysis.internal.comparison.Judge;
import org.dioecy.analysis.internal.comparison.PointTally;
import org.dioecy.analysis.internal.runs.Plan;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.internal.scenario.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.model.Quantity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sentences and maps, from runs whose outcomes are set by hand. */
class ReportWordsTest {
  private static ScenarioBuilder transmission(int replicates) {
    return Scenario.defaults()
        .set("infection.process=transmission")
        .set("run.hosts=5")
        .set("run.steps_per_year=12")
        .set("run.years=1")
        .set("run.replicates=" + replicates);
  }

  /** Runs a sweep. If counts are given, so many of each point's runs count as eliminated. */
  private static Digest digest(ScenarioBuilder builder, int... eliminated) {
    Plan plan = Plan.of(builder.build());
    var digest = new Digest(plan);
    for (int index = 0; index < plan.scenario().size(); index++) {
      Point point = plan.scenario().point(index);
      var tally = new PointTally(point);
      for (int replicate = 1; replicate <= point.replicates(); replicate++) {
        Run run = Run.of(point, replicate);
        if (eliminated.length > 0) {
          double since = replicate <= eliminated[index] ? 1 : Double.NaN;
          run = new Run(index, replicate, run.status(), "", since, run.observations());
        }
        tally.add(run);
        digest.add(point, run);
      }
      digest.add(tally);
      tally.compare(new Judge(plan), 0, tally.times()).forEach(digest::add);
    }
    return digest;
  }

  private static List<String> words(int replicates, int... eliminated) {
    int points = eliminated.length;
    return EliminationWords.of(
        digest(
            transmission(replicates).vary("burden.mean=1:" + points + ":" + points), eliminated));
  }

  @Test
  void onePointGetsItsChanceWithAnInterval() {
    assertEquals(
        List.of(
            "By year 1 the worms were eliminated in 8 of 10 runs (80%; 95% interval 49 to 94%)."),
        words(10, 8));
  }

  @Test
  void aSweepSaysWhatDiffersAndBracketsItsThresholdBetweenSurePoints() {
    assertEquals(
        List.of(
            "By year 1 elimination ranged from 0 of 20 runs (0%; 95% interval 0 to 16%) at point 5 (burden.mean=5) to 20 of 20 runs (100%; 95% interval 84 to 100%) at point 1 (burden.mean=1).",
            "The chance of elimination falls below 50% between burden.mean = 2 and 5, with 95% confidence."),
        words(20, 20, 19, 9, 12, 0));
  }

  @Test
  void singleRunsSupportNoThreshold() {
    List<String> words = words(1, 1, 1, 0, 1, 0, 0);
    assertEquals(1, words.size());
    assertTrue(words.get(0).endsWith("it takes more replicates to be sure of a difference."));
  }

  @Test
  void aResponseThatTurnsBackHasNoOneThreshold() {
    assertEquals(
        "The chance of elimination goes up and down with burden.mean, so it has no one threshold.",
        words(20, 0, 20, 0).get(1));
  }

  @Test
  void pointsThatDoNotDifferAreSaidNotTo() {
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
  void aMissingTheoryIsAnnounced() {
    ScenarioBuilder dying =
        transmission(1).set("transmission.r0=1").set("run.years=300").set("run.observe_every=3600");
    assertTrue(
        Findings.of(digest(dying)).sentences().stream()
            .anyMatch(sentence -> sentence.contains("no expected value in 7 rows")));
  }

  private static List<Mark.Cell> cells(Digest digest, Measure measure) {
    return digest.charts(point -> true).figures("", "", List.of(measure)).stream()
        .flatMap(figure -> figure.panels().stream())
        .flatMap(panel -> panel.marks().stream())
        .filter(Mark.Heat.class::isInstance)
        .flatMap(mark -> ((Mark.Heat) mark).cells().stream())
        .toList();
  }

  @Test
  void aMapHoldsEachPointsOwnValue() {
    Digest digest =
        digest(transmission(4).vary("burden.mean=1,2").vary("burden.k=1,2"), 0, 1, 2, 4);
    assertEquals(
        List.of(
            new Mark.Cell(0, 0, 0),
            new Mark.Cell(0, 1, 0.25),
            new Mark.Cell(1, 0, 0.5),
            new Mark.Cell(1, 1, 1)),
        cells(digest, digest.elimination()));
  }

  @Test
  void aMapIsEmptyWhereTheAgentsShowedNothing() {
    Digest digest =
        digest(
            Scenario.defaults()
                .set("run.hosts=3")
                .set("run.steps=1")
                .vary("burden.mean=1e-9,2e-9,3e-9")
                .vary("burden.k=0.5,1"));
    List<Mark.Cell> cells =
        cells(digest, Measure.of(Quantity.PSI, point -> digest.last(point, Quantity.PSI), true));
    assertEquals(Collections.nCopies(6, Double.NaN), cells.stream().map(Mark.Cell::value).toList());
  }

  @Test
  void aTableOfTwoRowsGetsNoMap(@TempDir Path folder) throws IOException {
    Path table = Files.writeString(folder.resolve("two.csv"), "burden.mean,burden.k\n1,1\n2,2\n");
    Digest digest = digest(transmission(1).points(table));
    assertEquals(List.of(), cells(digest, digest.elimination()));
  }
}
