package org.dioecy.analysis.internal.sweep;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.comparison.Verdict;
import org.dioecy.analysis.internal.folder.ResultFolder;
import org.dioecy.analysis.internal.folder.ResultTable;
import org.dioecy.analysis.internal.folder.WholeFile;
import org.dioecy.analysis.internal.journal.Journal;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.journal.StoredRuns;
import org.dioecy.analysis.internal.plan.Shard;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.analysis.internal.results.CommandSummary;
import org.dioecy.analysis.internal.results.Results;
import org.dioecy.analysis.internal.runs.Batches;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.scenario.Release;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.tables.internal.text.Numbers;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes a scenario to its result folder. Runs go into a journal as they finish, and the result
 * files are then made from the journal alone. That is why threads, resuming, shards and clusters
 * all give the same bytes.
 *
 * @param shard the part of the runs to do and keep for merging, or null to do them all and write
 *     the results
 */
public record Sweep(
    Scenario scenario,
    Path out,
    int threads,
    Runner runner,
    @Nullable Shard shard,
    EarlierWork earlier,
    Progress progress) {
  static final String SHARD = "shard.journal";

  private static final Logger LOG = LoggerFactory.getLogger(Sweep.class);

  /** Returns the plain case: all the runs, on this machine, into a folder without results. */
  public static Sweep onThreads(Scenario scenario, Path out, int threads) {
    return new Sweep(
        scenario,
        out,
        threads,
        Runner.onThreads(threads),
        /* shard= */ null,
        EarlierWork.REFUSE,
        Progress.SILENT);
  }

  public CommandSummary run() throws IOException {
    SweepPlan plan = SweepPlan.of(scenario);
    Shard part = shard == null ? Shard.WHOLE : shard;
    try (ResultFolder folder = ResultFolder.lock(out)) {
      if (earlier.resumes() && folder.hasWork()) {
        if (Files.exists(folder.work().resolve(ResultFolder.CALIBRATION))) {
          throw new BadInputException(
              out + " holds an unfinished calibration. Finish it with calibrate --resume.");
        }
        Scenario stored = stored(folder.work());
        requireResumable(stored);
        if (needsCorrecting(stored)) {
          LOG.warn(EarlierWork.madeAgain(out, scenario.corrections()));
          start(folder, plan, /* force= */ true);
        }
      } else if (earlier.resumes()
          && isFinished()
          && !(earlier.replaces() && isOutdated(stored(out)))) {
        return alreadyFinished(plan, stored(out));
      } else {
        start(folder, plan, earlier.replaces());
      }
      Path journal = folder.work().resolve(ResultFolder.JOURNAL);
      simulate(plan, part, journal);
      return shard == null
          ? writeResults(plan, journal, folder)
          : keepShard(plan, part, journal, folder);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void start(ResultFolder folder, SweepPlan plan, boolean force) throws IOException {
    folder.startAfresh(force, shard == null ? Results.names(plan) : shardFiles());
    WholeFile.writeAll(folder.work(), scenario.files());
  }

  private boolean needsCorrecting(Scenario stored) {
    return stored.isOfFirstRelease() && !scenario.corrections().isEmpty();
  }

  private void simulate(SweepPlan plan, Shard part, Path journal) throws IOException {
    long total = part.share(plan.runs());
    var done = new AtomicLong(Journal.prepare(journal, part));
    if (done.get() > 0) {
      LOG.info("Resuming: {} of {} runs are already done.", done, total);
    }
    LOG.debug("{} points, {} runs, {} threads", scenario.size(), total, threads);
    progress.report("Running", done.get(), total);
    try (OutputStream file = Files.newOutputStream(journal, StandardOpenOption.APPEND)) {
      runner.run(
          plan,
          new Batches(plan.scenario(), part, done.get()),
          runs -> {
            try {
              Journal.append(file, runs);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
            progress.report("Running", done.addAndGet(runs.size()), total);
          });
    }
  }

  private CommandSummary writeResults(SweepPlan plan, Path journal, ResultFolder folder)
      throws IOException {
    CommandSummary outcome;
    try (Journal runs = Journal.open(journal)) {
      outcome =
          Results.write(
              plan,
              new StoredRuns(List.of(runs), /* mayLackRuns= */ false),
              folder.stage(),
              threads,
              progress);
    }
    folder.commit();
    return outcome;
  }

  private CommandSummary keepShard(SweepPlan plan, Shard part, Path journal, ResultFolder folder)
      throws IOException {
    CommandSummary outcome = shardOutcome(plan, part, journal);
    Path stage = folder.stage();
    WholeFile.writeAll(stage, scenario.files());
    // The journal also stays where it is, so that the runs outlive a commit that fails.
    try {
      Files.createLink(stage.resolve(SHARD), journal);
    } catch (UnsupportedOperationException | FileSystemException e) {
      Files.copy(journal, stage.resolve(SHARD));
    }
    folder.commit();
    return outcome;
  }

  private CommandSummary shardOutcome(SweepPlan plan, Shard part, Path journal) throws IOException {
    long failed = 0;
    try (Journal runs = Journal.open(journal)) {
      runs.require(part);
      for (long i = 0; i < part.share(plan.runs()); i++) {
        failed += runs.next().hasFailed() ? 1 : 0;
      }
    }
    return new CommandSummary(
        List.of(
            "Shard "
                + part
                + " is finished: "
                + Numbers.count(part.share(plan.runs()), "run")
                + (failed > 0 ? ", of which " + failed + " failed" : "")
                + ". When all shards are, join them with dioecy merge."),
        failed,
        0);
  }

  private List<String> shardFiles() {
    return Stream.concat(Stream.of(SHARD), scenario.fileNames().stream()).toList();
  }

  private boolean isFinished() {
    return !Files.exists(out.resolve(Results.PARTIAL))
        && Files.exists(out.resolve(Scenario.FILE))
        && Files.exists(out.resolve(shard == null ? "runs.csv" : SHARD));
  }

  private CommandSummary alreadyFinished(SweepPlan plan, Scenario stored) throws IOException {
    requireSame(stored);
    if (!stored.engine().equals(scenario.engine())) {
      LOG.warn(
          "{} was finished by engine {}, and this is engine {}. Add --force to run it again.",
          out,
          stored.engine(),
          scenario.engine());
    } else if (needsCorrecting(stored)) {
      LOG.warn(
          "{} was finished by Dioecy {}, and {}. Add --force to run it again.",
          out,
          Release.FIRST_VERSION,
          String.join(", and ", scenario.corrections()));
    }
    if (shard != null) {
      return shardOutcome(plan, shard, out.resolve(SHARD));
    }
    return new CommandSummary(
        List.of("This folder is already finished, so nothing was run."),
        ResultTable.of(out.resolve("runs.csv")).count("status", RunRecord.Status.FAILED.word()),
        ResultTable.of(out.resolve("comparison.csv")).count("verdict", Verdict.DISAGREES.word()));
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

  private boolean isOutdated(Scenario stored) {
    return !stored.engine().equals(scenario.engine())
        || needsCorrecting(stored)
        || !differences(stored).isEmpty();
  }

  private void requireResumable(Scenario stored) {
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
    requireSame(stored);
  }

  private void requireSame(Scenario stored) {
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
