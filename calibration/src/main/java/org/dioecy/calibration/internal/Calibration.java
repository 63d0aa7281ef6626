package org.dioecy.calibration.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dioecy.analysis.internal.folder.ResultFolder;
import org.dioecy.analysis.internal.journal.GrowingJournal;
import org.dioecy.analysis.internal.journal.RecordReader;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.analysis.internal.results.CommandSummary;
import org.dioecy.analysis.internal.runs.Batch;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.analysis.internal.sweep.EarlierWork;
import org.dioecy.analysis.internal.sweep.JobFolder;
import org.dioecy.analysis.internal.sweep.ResumableJob;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.scenario.Release;
import org.dioecy.config.internal.scenario.RunLimits;
import org.dioecy.tables.internal.text.Numbers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes a calibration problem to its result folder. The sampling is a pure function of the runs
 * that it has seen, and those go into a journal in order. So it resumes by being replayed from the
 * journal, and gives the same bytes on any threads or cluster.
 */
public final class Calibration implements ResumableJob {
  /** Points whose stages run together, so that a cluster has enough to do. */
  private static final int MOST_AT_ONCE = 64;

  private static final Logger LOG = LoggerFactory.getLogger(Calibration.class);

  private final CalibrationProblem problem;
  private final Runner runner;
  private final int threads;
  private final Progress progress;
  private final SweepPlan plan;
  private final CalibrationResults results;
  private final List<List<List<Integer>>> chunks;

  public Calibration(CalibrationProblem problem, Runner runner, int threads, Progress progress) {
    this.problem = problem;
    this.runner = runner;
    this.threads = threads;
    this.progress = progress;
    plan = SweepPlan.of(problem.scenario);
    results = new CalibrationResults(problem);
    chunks = chunks();
  }

  public CommandSummary writeTo(Path out, EarlierWork earlier) throws IOException {
    return JobFolder.complete(out, earlier, this);
  }

  @Override
  public Map<String, String> inputFiles() {
    return Map.of(ResultFolder.CALIBRATION, problem.identity(CalibrationProblem.FORMAT));
  }

  @Override
  public List<String> resultNames() {
    return results.names();
  }

  @Override
  public List<String> checkUnfinished(Path out, Path work) throws IOException {
    Path identity = work.resolve(ResultFolder.CALIBRATION);
    requireSame(out, identity);
    return isOfFirstRelease(identity) ? problem.corrections() : List.of();
  }

  @Override
  public boolean isFinished(Path out) {
    return Files.exists(out.resolve(ResultFolder.CALIBRATION));
  }

  @Override
  public boolean isOutdated(Path out) throws IOException {
    Path identity = out.resolve(ResultFolder.CALIBRATION);
    return isOfFirstRelease(identity) || !differences(identity).isEmpty();
  }

  @Override
  public CommandSummary checkFinished(Path out) throws IOException {
    Path identity = out.resolve(ResultFolder.CALIBRATION);
    requireSame(out, identity);
    if (isOfFirstRelease(identity)) {
      LOG.warn(
          "{} was finished by Dioecy {}, whose verdicts could claim too much. Add --force to calibrate again.",
          out,
          Release.FIRST_VERSION);
    }
    return new CommandSummary(List.of(JobFolder.ALREADY_FINISHED), 0, 0);
  }

  /**
   * The results have seen each run as it was made or replayed, so the journal is not read again.
   */
  @Override
  public CommandSummary writeResults(Path journal, Path stage) throws IOException {
    return results.write(stage, threads);
  }

  /** Cuts the points into as many at a time as the heap holds the draws of. */
  private List<List<List<Integer>>> chunks() {
    var chunks = new ArrayList<List<List<Integer>>>();
    double room = 0;
    for (List<Integer> sharing : problem.sharingPoints()) {
      int readings = problem.readings(sharing).size();
      double bytes =
          problem.settings.mostRuns() * (200.0 + 24 * problem.priors().size() + 56.0 * readings);
      if (bytes > RunLimits.heapForRuns() / 2) {
        throw new BadInputException(
            "the surveys have "
                + readings
                + " different times and ages, and "
                + problem.settings.mostRuns()
                + " runs of those need "
                + Numbers.rounded(2 * bytes / 1e9, 2)
                + " GB of heap. Round the times and ages, lower --max-runs, or raise the heap.");
      }
      // The cuts must not depend on this machine's heap, since they fix the journal's order.
      if (bytes > room || chunks.get(chunks.size() - 1).size() == MOST_AT_ONCE) {
        chunks.add(new ArrayList<>());
        room = 2e8;
      }
      chunks.get(chunks.size() - 1).add(sharing);
      room -= bytes;
    }
    return chunks;
  }

  private static boolean isOfFirstRelease(Path identity) throws IOException {
    return Files.readAllLines(identity).contains(CalibrationProblem.formatLine(1));
  }

  private List<String> differences(Path identity) throws IOException {
    List<String> then = Files.readAllLines(identity);
    return problem
        .identity(isOfFirstRelease(identity) ? 1 : CalibrationProblem.FORMAT)
        .lines()
        .filter(line -> !then.contains(line))
        .toList();
  }

  private void requireSame(Path out, Path identity) throws IOException {
    if (!Files.exists(identity)) {
      throw new BadInputException(
          out + " holds an unfinished sweep, not a calibration. Choose another --out.");
    }
    List<String> differences = differences(identity);
    if (!differences.isEmpty()) {
      throw new BadInputException(
          out
              + " was started with other input, so it cannot be resumed. What is new: "
              + String.join("; ", differences)
              + ".");
    }
  }

  @Override
  public void makeRuns(GrowingJournal journal) throws IOException {
    for (List<List<Integer>> chunk : chunks) {
      List<ImportanceSampler> all = chunk.stream().map(problem::start).toList();
      var going = new ArrayList<>(all);
      for (int stage = 1; !going.isEmpty(); stage++) {
        going.removeIf(draws -> draws.nextStage().isEmpty());
        runStage("Stage " + stage, going, journal);
      }
      all.forEach(results::add);
    }
  }

  private void runStage(String name, List<ImportanceSampler> going, GrowingJournal journal)
      throws IOException {
    var waiting = new ArrayDeque<ImportanceSampler>();
    var batches = new ArrayList<Batch>();
    for (ImportanceSampler draws : going) {
      while (journal.canReplay() && !draws.waiting().isEmpty()) {
        show(draws, journal.replay());
      }
      draws.waiting().forEach(draw -> waiting.add(draws));
      batches.addAll(draws.batches(draws.waiting(), draws.readings));
    }
    if (batches.isEmpty()) {
      return;
    }
    long total = waiting.size();
    RecordReader reader = RecordReader.ofPresentFormat();
    progress.report(name, 0, total);
    runner.run(
        plan,
        batches.iterator(),
        runs -> {
          journal.append(runs);
          runs.forEach(bytes -> show(waiting.remove(), reader.decode(bytes)));
          progress.report(name, total - waiting.size(), total);
        });
  }

  private void show(ImportanceSampler draws, RunRecord run) {
    draws.show(run);
    results.count(run);
  }
}
