package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.dioecy.analysis.internal.plan.Shard;
import org.dioecy.analysis.internal.results.CommandSummary;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.analysis.internal.sweep.EarlierWork;
import org.dioecy.analysis.internal.sweep.Merge;
import org.dioecy.analysis.internal.sweep.Sweep;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
  private static final List<String> TABLES =
      List.of("observations.csv", "comparison.csv", "runs.csv", "elimination.csv");

  @TempDir Path folder;

  private static ScenarioBuilder mixed() {
    return Trials.with(
            "run.hosts=60 run.replicates=150 run.years=3 run.steps_per_year=4 run.steps=3 diagnostic.k=1 treatment.a.times=1 treatment.a.coverage=0.9")
        .vary("infection.process=transmission,snapshot")
        .vary("burden.mean=0.3,4");
  }

  private CommandSummary run(
      ScenarioBuilder builder, String name, Runner runner, Shard shard, EarlierWork earlier)
      throws IOException {
    return new Sweep(
            builder.build(), folder.resolve(name), 2, runner, shard, earlier, Progress.SILENT)
        .run();
  }

  private CommandSummary run(ScenarioBuilder builder, String name, Shard shard) throws IOException {
    return run(builder, name, Runner.onThreads(2), shard, EarlierWork.REFUSE);
  }

  /** Does the first batches, and then meets a full disk. */
  private static Runner failingAfter(int batches) {
    return (plan, all, sink) -> {
      for (int i = 0; i < batches; i++) {
        sink.accept(all.next().run(plan.scenario()));
      }
      throw new UncheckedIOException(new IOException("No space left on device"));
    };
  }

  private CommandSummary merge(String out, String... shards) throws IOException {
    return Merge.run(
        Stream.of(shards).map(folder::resolve).toList(),
        List.of(),
        folder.resolve(out),
        /* partial= */ false,
        /* force= */ false,
        2,
        Progress.SILENT);
  }

  private void assertSameBytes(String first, String second) throws IOException {
    for (String table : TABLES) {
      assertEquals(
          -1,
          Files.mismatch(
              folder.resolve(first).resolve(table), folder.resolve(second).resolve(table)),
          second + "/" + table);
    }
  }

  private static void assertRefused(Executable action, String... parts) {
    String message = assertThrows(BadInputException.class, action).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), message);
    }
  }

  @Test
  void everyWayOfRunningGivesTheSameBytes() throws IOException {
    Sweep.onThreads(mixed().build(), folder.resolve("one"), 1).run();
    run(Scenario.file(folder.resolve("one/scenario.toml")), "two", null);
    assertSameBytes("one", "two");

    for (int shard = 1; shard <= 3; shard++) {
      run(mixed(), "shard" + shard, new Shard(shard, 3));
    }
    merge("merged", "shard3", "shard1", "shard2");
    assertSameBytes("one", "merged");

    assertThrows(
        IOException.class,
        () -> run(mixed(), "resumed", failingAfter(2), null, EarlierWork.RESUME));
    assertEquals(List.of("UNFINISHED"), List.of(folder.resolve("resumed").toFile().list()));
    try (FileChannel journal =
        FileChannel.open(
            folder.resolve("resumed/UNFINISHED/runs.journal"), StandardOpenOption.WRITE)) {
      journal.truncate(journal.size() - 11);
    }
    var redone = new AtomicInteger();
    run(
        mixed(),
        "resumed",
        (plan, batches, sink) ->
            Runner.onThreads(1)
                .run(plan, batches, sink.andThen(runs -> redone.addAndGet(runs.size()))),
        null,
        EarlierWork.RESUME);
    assertTrue(redone.get() < 400);
    assertSameBytes("one", "resumed");
    assertFalse(Files.exists(folder.resolve("resumed/UNFINISHED")));
    assertTrue(
        run(mixed(), "resumed", failingAfter(0), null, EarlierWork.RESUME)
            .lines()
            .get(0)
            .contains("already finished"));
  }

  @Test
  void resumingRefusesAChangedScenarioAndASecondProcess() {
    assertThrows(
        IOException.class, () -> run(mixed(), "out", failingAfter(1), null, EarlierWork.REFUSE));
    assertRefused(
        () -> run(mixed().set("burden.k=2"), "out", Runner.onThreads(1), null, EarlierWork.RESUME),
        "burden.k: 0.7 against 2");
    assertRefused(
        () -> run(mixed(), "out", Runner.onThreads(1), new Shard(1, 2), EarlierWork.RESUME),
        "belongs to --shard 1/1");
    assertRefused(() -> run(mixed(), "out", null), "--resume");
    assertRefused(
        () ->
            run(
                mixed(),
                "out",
                (plan, batches, sink) -> {
                  try {
                    run(mixed(), "out", Runner.onThreads(1), null, EarlierWork.RESUME);
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                },
                null,
                EarlierWork.RESUME),
        "another Dioecy process");
  }

  @Test
  void missingRepeatedAndForeignShardsAreNamed() throws IOException {
    run(mixed(), "a", new Shard(1, 3));
    run(mixed(), "b", new Shard(1, 3));
    run(mixed().set("run.seed=5"), "c", new Shard(2, 3));
    assertRefused(
        () -> merge("all", "c", "a", "b", "d"),
        "shard 1/3 is repeated",
        "c is foreign",
        "run.seed: 5 against 1",
        "shard 3/3 is missing",
        "d is not a shard");
    assertFalse(Files.exists(folder.resolve("all")));
  }

  @Test
  void aPartialMergeHoldsJustTheRunsThatAreThere() throws IOException {
    run(mixed(), "whole", null);
    run(mixed(), "first", new Shard(1, 3));
    assertThrows(
        IOException.class,
        () -> run(mixed(), "third", failingAfter(1), new Shard(3, 3), EarlierWork.REFUSE));
    Path journal = folder.resolve("third/UNFINISHED/runs.journal");
    byte[] written = Files.readAllBytes(journal);
    Files.write(journal, Arrays.copyOf(written, written.length / 2));
    assertRefused(() -> merge("refused", "first", "third"), "third is unfinished", "--partial");
    List<Path> parts = List.of(folder.resolve("third"), folder.resolve("first"));
    CommandSummary outcome =
        Merge.run(
            parts,
            List.of(),
            folder.resolve("early"),
            /* partial= */ true,
            /* force= */ false,
            2,
            Progress.SILENT);

    List<String> all = Files.readAllLines(folder.resolve("whole/runs.csv"));
    List<String> early = Files.readAllLines(folder.resolve("early/runs.csv"));
    assertEquals(all.stream().filter(early::contains).toList(), early);
    int runs = early.size() - 1;
    assertTrue(runs > 200 && runs < 400, runs + " runs");
    assertEquals(
        "PARTIAL: these results hold only " + runs + " of the sweep's 600 runs.",
        outcome.lines().get(0));
    assertTrue(Files.readString(folder.resolve("early/report.html")).contains("PARTIAL"));
    assertEquals(
        early.stream().filter(line -> line.startsWith("1,")).count(),
        Long.parseLong(
            Trials.read(folder.resolve("early/elimination.csv")).get(0).get("replicates")));
    assertRefused(
        () -> run(mixed(), "early", Runner.onThreads(1), null, EarlierWork.RESUME), "--force");

    run(mixed(), "third", Runner.onThreads(1), new Shard(3, 3), EarlierWork.RESUME);
    run(mixed(), "second", new Shard(2, 3));
    merge("merged", "first", "second", "third");
    assertSameBytes("whole", "merged");
  }

  @Test
  void aUsersTableInAResultFolderKeepsItsNotes() throws IOException {
    run(Trials.with("run.hosts=10"), "", null);
    Path own = Files.writeString(folder.resolve("points.csv"), "burden.mean,notes\n3,mine\n");
    assertRefused(
        () ->
            run(
                Trials.with("run.hosts=10").points(own),
                "",
                failingAfter(0),
                null,
                EarlierWork.REPLACE),
        "points.csv");
    assertEquals("burden.mean,notes\n3,mine\n", Files.readString(own));
  }

  @Test
  void aResultFolderRunsAgainInPlace() throws IOException {
    Path table = Files.writeString(folder.resolve("design.csv"), "burden.mean\n3\n");
    run(Trials.with("run.hosts=10").points(table), "out", null);
    run(
        Scenario.open(folder.resolve("out").toString()).set("run.hosts=20"),
        "out",
        Runner.onThreads(1),
        null,
        EarlierWork.REPLACE);
    assertTrue(Files.readString(folder.resolve("out/scenario.toml")).contains("hosts = 20"));
  }

  @Test
  void earlierResultsSurviveARefusalAndAFailedWrite() throws IOException {
    run(Trials.with("run.hosts=50"), "out", null);
    Path own = Files.writeString(folder.resolve("out/figures/mine.png"), "mine");
    String before = Files.readString(folder.resolve("out/observations.csv"));
    assertRefused(() -> run(mixed(), "out", null), "--force");
    assertThrows(
        IOException.class, () -> run(mixed(), "out", failingAfter(1), null, EarlierWork.REPLACE));
    assertEquals(before, Files.readString(folder.resolve("out/observations.csv")));
    run(
        Trials.with("run.hosts=50 infection.process=exposure run.years=0.1"),
        "out",
        Runner.onThreads(1),
        null,
        EarlierWork.REPLACE);
    assertEquals(
        Set.of(own.toFile().getName(), "time.svg", "time.png"),
        Set.of(folder.resolve("out/figures").toFile().list()));
  }

  @Test
  void notEvenForceReplacesAUsersInput() throws IOException {
    Path own = Files.writeString(folder.resolve("scenario.toml"), "run.hosts = 10 # mine");
    assertRefused(
        () -> run(Scenario.file(own), "", Runner.onThreads(1), null, EarlierWork.REPLACE),
        "not even --force");
    assertEquals("run.hosts = 10 # mine", Files.readString(own));
  }

  @Test
  void aFailedRunIsMarkedAndTheOthersFinish() throws IOException {
    CommandSummary outcome =
        run(
            Trials.with("burden.mean=100000 run.hosts=100000").vary("burden.k=1e-6,1"),
            "out",
            null);
    List<CSVRecord> runs = Trials.read(folder.resolve("out/runs.csv"));
    assertEquals(1, outcome.failedRuns());
    assertEquals(
        List.of("failed", "finished"), runs.stream().map(row -> row.get("status")).toList());
    assertTrue(
        runs.get(0).get("reason").contains("more than a count can hold")
            && runs.get(0).isConsistent());
  }

  @Test
  void unboundedGrowthIsAnOutcomeAndNotElimination() throws IOException {
    assertEquals(
        0,
        run(
                Trials.with(
                    "infection.process=transmission fecundity.z=1 transmission.r0=9 run.hosts=50 run.replicates=3 run.years=100"),
                "out",
                null)
            .failedRuns());
    assertEquals("unbounded", Trials.read(folder.resolve("out/runs.csv")).get(0).get("status"));
    assertEquals(
        List.of("1", "3", "0", "0", "0"),
        Trials.read(folder.resolve("out/elimination.csv")).get(0).toList().subList(0, 5));
  }

  @Test
  void theReportIsSelfContainedAndEscapesUsersText() throws IOException {
    CommandSummary outcome =
        run(
            Trials.with("run.hosts=30 run.steps=1 report.title=<script>&")
                .vary("burden.mean=1:9:9")
                .vary("burden.k=1:2:3")
                .vary("infection.sexes=together,separate"),
            "out",
            null);
    String html = Files.readString(folder.resolve("out/report.html"));
    assertTrue(
        html.contains("<h1>&lt;script&gt;&amp;</h1>")
            && !html.contains("<script")
            && !html.contains("http"));
    assertTrue(html.indexOf("<img") < html.indexOf("<table"));
    assertTrue(
        Files.readString(folder.resolve("out/figures/phi-map.svg")).contains("sexes separate"));
    assertTrue(outcome.lines().size() < 20);
    for (CSVRecord row : Trials.read(folder.resolve("out/observations.csv"))) {
      assertEquals(
          Trials.number(row, "mean_burden"),
          Trials.number(row, "females") + Trials.number(row, "males"),
          1e-12);
    }
  }
}
