package org.dioecy.analysis.internal.sweep;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.comparison.Verdict;
import org.dioecy.analysis.internal.folder.ResultFolder;
import org.dioecy.analysis.internal.folder.ResultTable;
import org.dioecy.analysis.internal.folder.WholeFile;
import org.dioecy.analysis.internal.journal.GrowingJournal;
import org.dioecy.analysis.internal.journal.Journal;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.journal.StoredRuns;
import org.dioecy.analysis.internal.plan.Shard;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.analysis.internal.results.CommandSummary;
import org.dioecy.analysis.internal.results.Results;
import org.dioecy.analysis.internal.runs.Batches;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.scenario.Release;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.tables.internal.text.Numbers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A sweep's side of resuming: what it stores, which earlier work is its own, and how it makes runs.
 */
final class SweepJob implements ResumableJob {
  static final String SHARD = "shard.journal";

  private static final Logger LOG = LoggerFactory.getLogger(SweepJob.class);

  private final Sweep sweep;
  private final Scenario scenario;
  private final SweepPlan plan;
  private final boolean isShard;
  private final Shard part;
  private final long total;

  SweepJob(Sweep sweep) {
    this.sweep = sweep;
    scenario = sweep.scenario();
    plan = SweepPlan.of(scenario);
    isShard = sweep.shard() != null;
    part = Objects.requireNonNullElse(sweep.shard(), Shard.WHOLE);
    total = part.share(plan.runs());
  }

  @Override
  public Map<String, String> inputFiles() {
    return scenario.files();
  }

  @Override
  public List<String> resultNames() {
    return isShard
        ? Stream.concat(Stream.of(SHARD), scenario.fileNames().stream()).toList()
        : Results.names(plan);
  }

  @Override
  public Shard part() {
    return part;
  }

  @Override
  public OptionalLong totalRuns() {
    return OptionalLong.of(total);
  }

  @Override
  public List<String> checkUnfinished(Path out, Path work) {
    if (Files.exists(work.resolve(ResultFolder.CALIBRATION))) {
      throw new BadInputException(
          out + " holds an unfinished calibration. Finish it with calibrate --resume.");
    }
    Scenario stored = stored(work);
    requireResumable(out, stored);
    return correctionsSince(stored);
  }

  @Override
  public boolean isFinished(Path out) {
    return !Files.exists(out.resolve(Results.PARTIAL))
        && Files.exists(out.resolve(Scenario.FILE))
        && Files.exists(out.resolve(isShard ? SHARD : "runs.csv"));
  }

  @Override
  public boolean isOutdated(Path out) {
    Scenario stored = stored(out);
    return !stored.engine().equals(scenario.engine())
        || !correctionsSince(stored).isEmpty()
        || !differences(stored).isEmpty();
  }

  @Override
  public CommandSummary checkFinished(Path out) throws IOException {
    Scenario stored = stored(out);
    requireSame(out, stored);
    if (!stored.engine().equals(scenario.engine())) {
      LOG.warn(
          "{} was finished by engine {}, and this is engine {}. Add --force to run it again.",
          out,
          stored.engine(),
          scenario.engine());
    } else if (!correctionsSince(stored).isEmpty()) {
      LOG.warn(
          "{} was finished by Dioecy {}, and {}. Add --force to run it again.",
          out,
          Release.FIRST_VERSION,
          String.join(", and ", scenario.corrections()));
    }
    if (isShard) {
      return shardSummary(out.resolve(SHARD));
    }
    return new CommandSummary(
        List.of(JobFolder.ALREADY_FINISHED),
        ResultTable.of(out.resolve("runs.csv")).count("status", RunRecord.Status.FAILED.word()),
        ResultTable.of(out.resolve("comparison.csv")).count("verdict", Verdict.DISAGREES.word()));
  }

  @Override
  public void makeRuns(GrowingJournal journal) {
    var done = new AtomicLong(journal.earlierRuns());
    Progress progress = sweep.progress();
    LOG.debug("{} points, {} runs, {} threads", scenario.size(), total, sweep.threads());
    progress.report("Running", done.get(), total);
    sweep
        .runner()
        .run(
            plan,
            new Batches(plan.scenario(), part, done.get()),
            runs -> {
              journal.append(runs);
              progress.report("Running", done.addAndGet(runs.size()), total);
            });
  }

  @Override
  public CommandSummary writeResults(Path journal, Path stage) throws IOException {
    if (isShard) {
      return keepShard(journal, stage);
    }
    try (Journal runs = Journal.open(journal)) {
      return Results.write(
          plan,
          new StoredRuns(List.of(runs), /* mayLackRuns= */ false),
          stage,
          sweep.threads(),
          sweep.progress());
    }
  }

  private CommandSummary keepShard(Path journal, Path stage) throws IOException {
    CommandSummary summary = shardSummary(journal);
    WholeFile.writeAll(stage, scenario.files());
    // The journal also stays where it is, so that the runs outlive a commit that fails.
    try {
      Files.createLink(stage.resolve(SHARD), journal);
    } catch (UnsupportedOperationException | FileSystemException e) {
      Files.copy(journal, stage.resolve(SHARD));
    }
    return summary;
  }

  private CommandSummary shardSummary(Path journal) throws IOException {
    long failed = 0;
    try (Journal runs = Journal.open(journal)) {
      runs.require(part);
      for (long i = 0; i < total; i++) {
        failed += runs.next().hasFailed() ? 1 : 0;
      }
    }
    return new CommandSummary(
        List.of(
            "Shard "
                + part
                + " is finished: "
                + Numbers.count(total, "run")
                + (failed > 0 ? ", of which " + failed + " failed" : "")
                + ". When all shards are, join them with dioecy merge."),
        failed,
        0);
  }

  private List<String> correctionsSince(Scenario stored) {
    return stored.isOfFirstRelease() ? scenario.corrections() : List.of();
  }

  private Scenario stored(Path folder) {
    return Scenario.file(folder.resolve(Scenario.FILE))
        .plugins(scenario.plugins())
        .buildForStoredRuns();
  }

  private List<String> differences(Scenario stored) {
    Scenario asked =
        Scenario.fromFiles(scenario.files()).plugins(scenario.plugins()).buildForTheory();
    return stored.isOfFirstRelease()
        ? stored.asFirstReleaseStoredIt().differences(asked.asFirstReleaseStoredIt())
        : stored.differences(asked);
  }

  private void requireResumable(Path out, Scenario stored) {
    if (!stored.engine().equals(scenario.engine())) {
      throw new BadInputException(
          out
              + " was started by engine "
              + stored.engine()
              + ", and this is engine "
              + scenario.engine()
              + ". Runs of two engines cannot be mixed. Take its finished runs with: dioecy merge --partial "
              + out
              + " --out DIR. Or start over with --force in place of --resume.");
    }
    requireSame(out, stored);
  }

  private void requireSame(Path out, Scenario stored) {
    if (!stored.changedPlugins().isEmpty()) {
      throw new BadInputException(
          out
              + " was started with another version of the plugin "
              + String.join(" and ", stored.changedPlugins())
              + ". Give that version, or start over with --force in place of --resume.");
    }
    List<String> differences = differences(stored);
    if (!differences.isEmpty()) {
      throw new BadInputException(
          out
              + " was started with another scenario, so it cannot be resumed. The folder's values against this command's:\n  "
              + String.join("\n  ", differences));
    }
  }
}
