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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes a calibration problem to its result folder. The sampling is a pure function of the runs
 * that it has seen, and those go into a journal in order. So it resumes by being replayed from the
 * journal, and gives the same bytes on any threads or cluster.
 */
public final class Calibration implements ResumableJob {

  private static final Logger LOG = LoggerFactory.getLogger(Calibration.class);

  private final CalibrationProblem problem;
  private final Runner runner;
  private final int threads;
  private final Progress progress;
  private final SweepPlan plan;
  private final CalibrationResults results;
  private final RunBudget budget;

  public Calibration(CalibrationProblem problem, Runner runner, int threads, Progress progress) {
    this.problem = problem;
    this.runner = runner;
    this.threads = threads;
    this.progress = progress;
    plan = SweepPlan.of(problem.scenario);
    results = new CalibrationResults(problem);
    budget = new RunBudget(problem);
  }

  public CommandSummary writeTo(Path out, EarlierWork earlier) throws IOException {
    return JobFolder.complete(out, earlier, this);
  }

  @Override
  public Map<String, String> inputFiles() {
    return Map.of(
        ResultFolder.CALIBRATION, CalibrationIdentity.of(problem, CalibrationIdentity.FORMAT));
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

  private static boolean isOfFirstRelease(Path identity) throws IOException {
    return Files.readAllLines(identity).contains(CalibrationIdentity.formatLine(1));
  }

  private List<String> differences(Path identity) throws IOException {
    List<String> then = Files.readAllLines(identity);
    return CalibrationIdentity.of(
            problem, isOfFirstRelease(identity) ? 1 : CalibrationIdentity.FORMAT)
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
    for (List<List<Integer>> chunk : budget.chunks) {
      int sites = chunk.stream().mapToInt(List::size).sum();
      List<ImportanceSampler> samplers =
          chunk.stream().map(sharing -> problem.start(sharing, budget, sites)).toList();
      samplers.forEach(ImportanceSampler::proposeFromPriors);
      if (budget.joinsSites) {
        fitTogether(samplers, journal);
      } else {
        fitEachAlone(samplers, journal);
      }
      samplers.forEach(ImportanceSampler::forgetLikelihoods);
    }
  }

  private void fitTogether(List<ImportanceSampler> samplers, GrowingJournal journal)
      throws IOException {
    var fit = new PooledFit(problem, samplers, threads, progress);
    int stage = 1;
    do {
      runStage("Stage " + stage++, samplers, journal);
    } while (fit.proposeOrFinish(results));
  }

  private void fitEachAlone(List<ImportanceSampler> samplers, GrowingJournal journal)
      throws IOException {
    var going = new ArrayList<>(samplers);
    for (int stage = 1; !going.isEmpty(); stage++) {
      runStage("Stage " + stage, going, journal);
      going.removeIf(sampler -> !sampler.proposeFor(sampler.shortfallAlone()));
    }
    samplers.forEach(this::sumUpEachAlone);
  }

  private void sumUpEachAlone(ImportanceSampler sampler) {
    var posteriors = new Posteriors(sampler, problem.priors(), problem.settings.draws());
    List<SiteFit> fits =
        sampler.sites.stream()
            .map(site -> posteriors.of(SitePosterior.alone(site, sampler)))
            .toList();
    for (SiteFit fit : fits) {
      results.add(fit);
      if (problem.plan.pools()) {
        results.addPool(
            PoolFit.of(
                problem.poolOf(fit.point()),
                List.of(fit),
                List.of(),
                problem.priors(),
                sampler.random()));
      }
    }
    for (HoldOut holdOut : sampler.holdOuts) {
      results.addHeldOut(
          HeldOutTime.forecast(holdOut, SitePosterior.alone(holdOut.kept(), sampler)));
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
