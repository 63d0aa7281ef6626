package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.internal.mechanisms.Treatment;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReachTest {
  private static final String VILLAGE =
      "infection.process=exposure run.hosts=200 run.years=4 run.steps_per_year=4 cost.round=10 ";
  private static final String ROUNDS = "compliance.correlation=0.3 treatment.a.times=0,1,2 ";

  private static Point point(String more) {
    return Trials.with(VILLAGE + ROUNDS + more).build().point(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " survey.s.times=1 survey.s.test=antigen survey.s.campaign=a survey.s.thresholds=0.5 survey.s.actions=0.5,0.5"
      })
  void itIsTheSameAsALowerCoverage(String survey) {
    Point reached = point("treatment.a.coverage=0.8,0,0.6 treatment.a.reach=0.5" + survey);
    Point lower = point("treatment.a.coverage=0.4,0,0.3" + survey);
    assertEquals(Treatment.campaigns(lower), Treatment.campaigns(reached));
    assertEquals(Run.of(lower, 1).totals(), Run.of(reached, 1).totals());
    assertEquals(survey.isEmpty() ? 2 : 7, Run.of(reached, 1).total("rounds"));
    long[] end = {16};
    assertEquals(
        new BestTheory(lower, true, end).meanBurden(0),
        new BestTheory(reached, true, end).meanBurden(0));
  }

  @Test
  void aRoundThatReachesNobodyIsStillHeldAndCharged() {
    Point point = point("treatment.a.coverage=1,0,1 treatment.a.reach=0");
    RunRecord run = Run.of(point, 1);
    assertEquals(
        List.of(2.0, 0.0, 20.0), Stream.of("rounds", "doses", "cost").map(run::total).toList());
    assertEquals(
        point.number("burden.mean"),
        new BestTheory(point, true, new long[] {9}).meanBurden(0),
        1e-6);
  }

  @Test
  void itCanBeUncertainForRoundsThatComeFromATable(@TempDir Path folder) throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("sites.csv"),
            "run.site,treatment.a.times,treatment.a.coverage\nnorth,\"[0,1]\",\"[1,0.5]\"\nsouth,2,1\n");
    Scenario scenario =
        Trials.with(VILLAGE + "run.replicates=4")
            .points(table)
            .uncertain("treatment.a.reach=uniform(0.2,0.4)")
            .build();
    Trials.sweep(scenario, folder.resolve("out"));
    List<CSVRecord> runs = Trials.read(folder.resolve("out/runs.csv"));
    assertEquals(8, runs.size());
    for (int run = 0; run < 8; run++) {
      double reach =
          scenario
              .uncertainty()
              .replicate(scenario.point(run / 4), run % 4 + 1)
              .number("treatment.a.reach");
      double expected = 200 * reach * (run < 4 ? 1.5 : 1);
      assertEquals(expected, Trials.number(runs.get(run), "doses"), 4 * Math.sqrt(expected));
    }
  }
}
