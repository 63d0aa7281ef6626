package org.dioecy.analysis;

import static org.dioecy.analysis.Trials.assertHolds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.journal.Journal;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.plan.Shard;
import org.dioecy.analysis.internal.results.CommandSummary;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.analysis.internal.sweep.EarlierWork;
import org.dioecy.analysis.internal.sweep.Merge;
import org.dioecy.analysis.internal.sweep.Sweep;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What releases have stored. */
class StoredResultsTest {
  private static final Path STORED = Path.of("src/test/resources/format-1");

  @TempDir Path folder;

  private CommandSummary merge(boolean partial, String... names) throws IOException {
    List<Path> parts = Stream.of(names).map(STORED::resolve).toList();
    return Merge.run(parts, List.of(), folder, partial, /* force= */ false, 2, Progress.SILENT);
  }

  @Test
  void snapshotsRepeatTheirReleasedColumns() throws IOException {
    Experiment experiment = Experiment.of(STORED.resolve("snapshots").toString());
    assertEquals(List.of(), experiment.warnings());
    experiment.run(folder, 2);
    for (String table : List.of("observations.csv", "runs.csv", "comparison.csv")) {
      assertHolds(Trials.read(STORED.resolve("snapshots").resolve(table)), folder.resolve(table));
    }
  }

  /**
   * One village is stepped sparsely. The other has too many events for that. If this fails, raise
   * the engine.
   */
  @Test
  void villagesRepeatTheDrawsOfEngine2() throws IOException {
    Path stored = Path.of("src/test/resources/format-2/villages");
    Experiment.of(stored.toString()).run(folder, 2);
    assertHolds(
        Trials.read(stored.resolve("observations.csv")), folder.resolve("observations.csv"));
  }

  @Test
  void shardsMergeToTheNumbersThatTheyHoldAndKeepTheirEngine() throws IOException {
    CommandSummary outcome = merge(/* partial= */ false, "shard-2", "shard-1");
    for (String table :
        List.of("observations.csv", "runs.csv", "comparison.csv", "elimination.csv")) {
      assertHolds(Trials.read(STORED.resolve("results").resolve(table)), folder.resolve(table));
    }
    assertTrue(Files.readString(folder.resolve("scenario.toml")).contains("\nengine = 1\n"));
    assertTrue(outcome.lines().get(0).startsWith("These runs were made by engine 1"));
  }

  @Test
  void anUnfinishedFolderGivesUpItsFinishedRuns() throws IOException {
    CommandSummary outcome = merge(/* partial= */ true, "unfinished");
    assertHolds(
        Trials.read(STORED.resolve("unfinished-runs.csv")).subList(0, 3),
        folder.resolve("runs.csv"));
    assertEquals(
        "PARTIAL: these results hold only 3 of the sweep's 6 runs.", outcome.lines().get(0));
    assertEquals(outcome.lines().get(0), Files.readString(folder.resolve("PARTIAL.txt")).strip());
  }

  @Test
  void anUnfinishedFolderIsNotResumedByAnotherEngine() throws IOException {
    Path work = Files.createDirectory(folder.resolve("UNFINISHED"));
    for (String name : List.of("scenario.toml", "runs.journal")) {
      Files.copy(STORED.resolve("unfinished/UNFINISHED").resolve(name), work.resolve(name));
    }
    Scenario scenario = Scenario.file(work.resolve("scenario.toml")).build();
    var sweep =
        new Sweep(
            scenario, folder, 1, Runner.onThreads(1), null, EarlierWork.RESUME, Progress.SILENT);
    String message = assertThrows(BadInputException.class, sweep::run).getMessage();
    assertTrue(message.contains("merge --partial"), message);
    assertEquals(
        -1,
        Files.mismatch(
            STORED.resolve("unfinished/UNFINISHED/runs.journal"), work.resolve("runs.journal")));
  }

  @Test
  void shardsOfTwoEnginesAreNotMixed(@TempDir Path second) throws IOException {
    Scenario scenario = Scenario.open(STORED.resolve("shard-2").toString()).build();
    new Sweep(
            scenario,
            second,
            1,
            Runner.onThreads(1),
            new Shard(2, 2),
            EarlierWork.REFUSE,
            Progress.SILENT)
        .run();
    String message =
        assertThrows(
                BadInputException.class,
                () -> merge(/* partial= */ true, "shard-1", second.toString()))
            .getMessage();
    assertTrue(message.contains("two engines cannot be mixed"), message);
  }

  @Test
  void aJournalOfFormatTwoGivesItsColumnsTotalsAndEvents() throws IOException {
    try (Journal journal = Journal.open(Path.of("src/test/resources/format-2/shard.journal"))) {
      RunRecord run = journal.next();
      assertEquals(
          List.of(2.0, 4.0), run.observations().stream().map(seen -> seen.get("twice")).toList());
      assertEquals(3, run.last().orElseThrow().get("mean_burden"));
      assertEquals(2, run.total("last"));
      assertEquals(List.of(1.0, "café"), run.events("steps").orElseThrow().rows().get(1));
      assertEquals(2, journal.next().replicate());
      assertEquals(Optional.empty(), journal.nextIfAny());
    }
  }
}
