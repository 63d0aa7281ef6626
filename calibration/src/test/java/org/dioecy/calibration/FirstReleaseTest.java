package org.dioecy.calibration;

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
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.dioecy.analysis.Trials;
import org.dioecy.analysis.internal.plan.Shard;
import org.dioecy.analysis.internal.results.CommandSummary;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.analysis.internal.sweep.EarlierWork;
import org.dioecy.analysis.internal.sweep.Merge;
import org.dioecy.analysis.internal.sweep.Sweep;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.calibration.internal.Calibration;
import org.dioecy.calibration.internal.CalibrationProblem;
import org.dioecy.calibration.internal.SamplerSettings;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ShippedScenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What release 0.1.0 stored still opens, resumes and replays. */
class FirstReleaseTest {
  private static final Path STORED = Path.of("src/test/resources/release-0.1.0");
  private static final SamplerSettings GOAL = new SamplerSettings(25, 1000, 0);

  @TempDir Path folder;

  private Path copy(String name) throws IOException {
    Path from = STORED.resolve(name);
    Path to = folder.resolve(name);
    try (Stream<Path> all = Files.walk(from)) {
      for (Path path : all.toList()) {
        Files.copy(path, to.resolve(from.relativize(path).toString()));
      }
    }
    return to;
  }

  /** Returns the stages in which anything was run. */
  private static Set<String> calibrate(String surveys, Path out, EarlierWork earlier)
      throws IOException {
    var stages = new TreeSet<String>();
    CalibrationProblem problem =
        Calibrations.problem(
            Scenario.file(STORED.resolve("village.toml")),
            Files.readString(STORED.resolve(surveys)),
            GOAL);
    new Calibration(problem, Runner.onThreads(2), 2, (stage, done, total) -> stages.add(stage))
        .writeTo(out, earlier);
    return stages;
  }

  private static void assertHolds(Path released, Path now) throws IOException {
    Trials.assertHolds(Trials.read(released), now);
  }

  @Test
  void aFittedFolderReplaysItsHistoriesAndSaysWhatItLacks() throws IOException {
    Scenario stored = Scenario.open(STORED.resolve("fitted").toString()).build();
    assertEquals(List.of(), stored.warnings());

    String summary = Trials.sweep(stored, folder);

    assertHolds(STORED.resolve("forecast-runs.csv"), folder.resolve("runs.csv"));
    assertTrue(
        summary.startsWith("At every point, the draws were fitted by Dioecy 0.1.0"), summary);
  }

  @Test
  void anUnfinishedCalibrationKeepsItsRunsAndEndsAsItWouldHave() throws IOException {
    Path out = copy("unfinished");

    assertEquals(Set.of("Stage 2"), calibrate("surveys.csv", out, EarlierWork.RESUME));

    for (String table : List.of("draws.csv", "posterior.csv", "evidence.csv", "surveys-fit.csv")) {
      assertHolds(STORED.resolve("fitted").resolve(table), out.resolve(table));
    }
  }

  @Test
  void runsThatWereReadWronglyAreMadeAgain() throws IOException {
    Path resumed = copy("unfinished-adults");
    calibrate("adults.csv", resumed, EarlierWork.RESUME);
    calibrate("adults.csv", folder.resolve("fresh"), EarlierWork.REFUSE);

    assertEquals(
        -1,
        Files.mismatch(resumed.resolve("posterior.csv"), folder.resolve("fresh/posterior.csv")));
  }

  @Test
  void anotherQuestionLeavesAnUnfinishedCalibrationAsItIs() throws IOException {
    Path out = copy("unfinished");
    assertThrows(BadInputException.class, () -> calibrate("adults.csv", out, EarlierWork.RESUME));
    assertEquals(
        -1,
        Files.mismatch(
            out.resolve("UNFINISHED/runs.journal"),
            STORED.resolve("unfinished/UNFINISHED/runs.journal")));
  }

  @Test
  void theListOfFilesTellsResultsFromAUsersChanges() throws IOException {
    Path out = copy("fitted");
    assertEquals(Set.of(), calibrate("surveys.csv", out, EarlierWork.RESUME));
    String draws = Files.readString(out.resolve("draws.csv"));
    Files.writeString(out.resolve("draws.csv"), draws.replaceFirst("North", "Norte"));

    String refusal =
        assertThrows(
                BadInputException.class, () -> calibrate("surveys.csv", out, EarlierWork.REPLACE))
            .getMessage();
    assertTrue(
        refusal.contains("draws.csv has been changed") && refusal.lines().count() == 1, refusal);

    Files.writeString(out.resolve("draws.csv"), draws);
    calibrate("surveys.csv", out, EarlierWork.RESUME_OR_REPLACE);
    assertFalse(Files.exists(out.resolve("earlier")));
    assertEquals(
        Files.readString(Path.of("src/test/resources/calibration-2.txt")),
        Files.readString(out.resolve("calibration.txt")));
  }

  private static CommandSummary merge(Path out, boolean partial, Path... shards)
      throws IOException {
    return Merge.run(
        List.of(shards), List.of(), out, partial, /* force= */ false, 2, Progress.SILENT);
  }

  @Test
  void shardsKeepTheWholeNumbersThatWereDrawnForThem() throws IOException {
    CommandSummary outcome = merge(folder, /* partial= */ false, STORED.resolve("shard"));

    assertHolds(STORED.resolve("shard-runs.csv"), folder.resolve("runs.csv"));
    assertTrue(
        outcome
            .lines()
            .get(0)
            .contains("it drew the ends of the prior of treatment.plan.rounds too seldom"),
        outcome.lines().get(0));
  }

  private static void sweep(Path out, Shard shard, EarlierWork earlier) throws IOException {
    Scenario scenario =
        Scenario.file(STORED.resolve("rounds.toml")).set("run.replicates=300").build();
    new Sweep(scenario, out, 2, Runner.onThreads(2), shard, earlier, Progress.SILENT).run();
  }

  @Test
  void oldAndCorrectedDrawsAreNeverMixed() throws IOException {
    Path out = copy("unfinished-sweep");
    sweep(folder.resolve("new"), Shard.WHOLE, EarlierWork.REFUSE);
    String refusal =
        assertThrows(
                BadInputException.class,
                () ->
                    merge(folder.resolve("both"), /* partial= */ true, out, folder.resolve("new")))
            .getMessage();
    assertTrue(refusal.contains("only one of them is from Dioecy 0.1.0"), refusal);

    sweep(out, null, EarlierWork.RESUME);

    List<CSVRecord> runs = Trials.read(out.resolve("runs.csv"));
    assertArrayEquals(Trials.column(runs, "treatment.plan.rounds"), Trials.column(runs, "rounds"));
  }

  /** The shipped scenario has since said that its survey is of all ages, which changes no run. */
  @Test
  void aSurveyFromAgeZeroIsTheSameScenario() {
    String shipped = ShippedScenarios.text("stopping");
    String released = shipped.replaceAll("(?m)^min_age = 0\\b.*$", "");
    assertNotEquals(shipped, released);
    assertEquals(
        List.of(),
        Scenario.toml("released", released)
            .build()
            .differences(Scenario.shipped("stopping").build()));
  }
}
