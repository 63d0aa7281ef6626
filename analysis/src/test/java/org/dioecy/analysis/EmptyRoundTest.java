package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.internal.mechanisms.Treatment;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.RunAssembly;
import org.dioecy.simulation.Population;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A round at coverage 0 is not held. */
class EmptyRoundTest {
  private static final String VILLAGE =
      "infection.process=exposure parasite.lifespan=1000 burden.mean=40 run.hosts=50 run.years=4 run.steps_per_year=12"
          + " run.observe_every=12 cost.round=100 treatment.a.times=0,1,2 ";
  private static final String TARGET = " target.quantity=mean_burden target.below=1";

  private static Point point(String assignments) {
    return Trials.with(VILLAGE + assignments).build().point(0);
  }

  private static List<Double> column(RunRecord run, String name) {
    return run.observations().stream().map(seen -> seen.get(name)).toList();
  }

  @Test
  void itIsNeitherCountedNorCharged() {
    RunRecord run = Run.of(point("treatment.a.coverage=1,0,1 cost.discount=0.25" + TARGET), 1);
    assertEquals(2, run.total("rounds"));
    assertEquals(100, run.total("doses"));
    assertEquals(100 + 100 / (1.25 * 1.25), run.total("cost"), 1e-9);
    assertEquals(List.of(0.0, 1.0, 1.0, 2.0, 2.0), column(run, "rounds_so_far"));
  }

  @Test
  void theTargetsSentenceCountsOnlyTheRoundsHeld(@TempDir Path folder) throws IOException {
    String summary =
        Trials.sweep(
            Trials.with(VILLAGE + "treatment.a.coverage=0,0,1" + TARGET).build(),
            folder.resolve("out"));
    assertTrue(summary.contains("holds from year 3, after 1 round."), summary);
  }

  @Test
  void theRoundsThatASurveyStartsAtCoverage0AreNotHeld() {
    RunRecord run =
        Run.of(
            point(
                "treatment.a.coverage=1,0,0 survey.s.times=1 survey.s.test=antigen survey.s.campaign=a"
                    + " survey.s.thresholds=0.5 survey.s.actions=0.5,0.5"),
            1);
    assertEquals(1, run.total("rounds"));
    assertEquals(100, run.total("cost"));
  }

  /** A coverage of 10⁻³⁰⁰ reaches nobody either, but its round is held. */
  @Test
  void theWormsAreAsAfterARoundThatNobodyAttends() {
    RunRecord skipped = Run.of(point("treatment.a.coverage=0.5,0,0.5"), 1);
    RunRecord held = Run.of(point("treatment.a.coverage=0.5,1e-300,0.5"), 1);
    assertEquals(3, held.total("rounds"));
    assertEquals(column(held, "mean_burden"), column(skipped, "mean_burden"));
    assertEquals(held.total("worm_years"), skipped.total("worm_years"));
  }

  @Test
  void itIsNotMarked() {
    Point point =
        point(
            "treatment.a.coverage=1,0,1 vaccination.v.times=1,3 vaccination.v.coverage=0,1 vaccine.egg_cut=1");
    assertEquals(
        Map.of("treatment round", List.of(0.0, 2.0), "vaccination", List.of(3.0)),
        RunAssembly.describe(point).recording().marks());
  }

  @Test
  void theLastRoundIsTheLastOneHeld() {
    Population village =
        RunAssembly.forRun(point("treatment.a.coverage=1,0,0"), 1).population().build();
    village.run(36);
    assertTrue(village.hosts().stream().allMatch(village::tookLastRound));
  }

  @Test
  void noWarningSpeaksOfIt() {
    String oddRounds = VILLAGE + "treatment.b.times=1,1,1.5,9 treatment.b.coverage=";
    String rest = " treatment.a.coverage=1" + TARGET;
    assertEquals(3, Trials.with(oddRounds + "1" + rest).build().warnings().size());
    assertEquals(List.of(), Trials.with(oddRounds + "1,0,0,0" + rest).build().warnings());
  }

  @Test
  void aPointKnowsWhetherItHasOne() {
    assertTrue(Treatment.hasEmptyRound(point("treatment.a.coverage=0")));
    assertTrue(Treatment.hasEmptyRound(point("treatment.a.coverage=1,0,1")));
    assertFalse(Treatment.hasEmptyRound(point("treatment.a.coverage=0.1")));
    assertFalse(Treatment.hasEmptyRound(Trials.with("run.hosts=5").build().point(0)));
  }

  @Test
  void cancellingOnlySuchRoundsIsNoStop() {
    String stop =
        " survey.s.times=1 survey.s.test=antigen survey.s.campaign=a survey.s.thresholds=0.5 survey.s.actions=stop,stop";
    assertEquals(1, Run.of(point("treatment.a.coverage=1,0,1" + stop), 1).total("stopped_at"));
    assertEquals(
        Double.NaN, Run.of(point("treatment.a.coverage=1,0,0" + stop), 1).total("stopped_at"));
  }
}
