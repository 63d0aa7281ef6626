package org.dioecy.analysis.internal.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.dioecy.analysis.internal.folder.WholeFile;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.journal.RunSource;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.analysis.internal.report.ChartedPoints;
import org.dioecy.analysis.internal.report.HtmlPage;
import org.dioecy.analysis.internal.report.StoredLabels;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.AgeGroups;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.FirstStop;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.Target;
import org.dioecy.config.internal.mechanisms.Transmission;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.RunAssembly;

/** Shows a sweep's runs, in order, to the writer of each result file, and then has them report. */
public final class Results {
  /** The file that marks the results of only some of a sweep's runs. */
  public static final String PARTIAL = "PARTIAL.txt";

  private final SweepPlan plan;
  private final List<ResultFile> files = new ArrayList<>();
  private final RunsFile runsFile;
  private final ComparisonFile comparisonFile;
  private final PluginTotals pluginTotals = new PluginTotals();
  private final ChartedPoints toChart;
  private final ChartedPoints toFollow;
  private final List<Point> charted = new ArrayList<>();
  private int followed;

  /** Lists the files that apply. Within a rank, their sentences and charts come in this order. */
  Results(SweepPlan plan) {
    this.plan = plan;
    toChart = ChartedPoints.forSweepCharts(plan.scenario());
    toFollow = ChartedPoints.forTimeCharts(plan.scenario());
    var observations = new ObservationsFile(plan);
    runsFile = new RunsFile(plan);
    comparisonFile = new ComparisonFile(plan, observations::drawBeside);
    files.addAll(List.of(observations, comparisonFile));
    if (plan.columns().contains(Target.ROUNDS_SO_FAR)) {
      files.add(new TargetFile());
    }
    if (plan.totals().contains(FirstStop.YEAR)) {
      files.add(new StoppingFile());
    }
    if (plan.totals().contains(Transmission.ELIMINATED_SINCE)) {
      files.add(new EliminationFile(plan));
    }
    if (DifferencesFile.appliesTo(plan.scenario())) {
      files.add(new DifferencesFile(plan));
    }
    if (SensitivityFile.appliesTo(plan.scenario())) {
      files.add(new SensitivityFile(plan));
    }
    files.add(runsFile);
    plan.events()
        .forEach(
            (name, columns) ->
                files.add(
                    name.equals(AgeGroups.TABLE)
                        ? new AgesFile(columns)
                        : new EventsFile(name, columns)));
  }

  /** Returns the files that a sweep's results will take. */
  public static List<String> names(SweepPlan plan) {
    return HtmlPage.filesWith(
        StoredLabels.fileNamesWith(plan.scenario()),
        new Results(plan).files.stream().map(ResultFile::name).toArray(String[]::new));
  }

  /** Writes all the results into an empty folder. */
  public static CommandSummary write(
      SweepPlan plan, RunSource runs, Path folder, int threads, Progress progress)
      throws IOException {
    var results = new Results(plan);
    Report report = results.writeTables(runs, folder, threads, progress);
    if (results.runsFile.runs() < plan.runs()) {
      Files.writeString(folder.resolve(PARTIAL), report.sentences().get(0) + "\n");
    }
    report.page().write(folder, threads);
    WholeFile.writeAll(folder, plan.scenario().files());
    return new CommandSummary(
        report.summary(), results.runsFile.failed(), results.comparisonFile.disagreements());
  }

  /** Writes the CSV files, and returns what they have to say. */
  Report writeTables(RunSource runs, Path folder, int threads, Progress progress)
      throws IOException {
    writeRows(runs, folder, threads, progress);
    if (runsFile.runs() == 0) {
      throw new BadInputException("no run has finished yet, so there is nothing to merge.");
    }
    var report = new Report(plan, runsFile.runs(), charted, followed);
    files.forEach(file -> file.tell(report));
    pluginTotals.tell(report);
    return report;
  }

  private void writeRows(RunSource runs, Path folder, int threads, Progress progress)
      throws IOException {
    try (var output = new CsvOutput(threads)) {
      var rows = new LinkedHashMap<ResultFile, RowWriter>();
      for (ResultFile file : files) {
        rows.put(file, output.open(folder.resolve(file.name()), header(file)));
      }
      long done = 0;
      for (int index = 0; index < plan.scenario().size(); index++) {
        CurrentPoint at = describe(plan.scenario().point(index));
        boolean hasRuns = false;
        for (int replicate = 1; replicate <= Runs.replicates(at.point()); replicate++) {
          Optional<RunRecord> stored = runs.next(index, replicate);
          stored.ifPresent(run -> rows.forEach((file, own) -> file.add(at, run, own)));
          stored.ifPresent(run -> pluginTotals.add(at, run));
          hasRuns |= stored.isPresent();
          progress.report("Writing", ++done, plan.runs());
        }
        if (hasRuns) {
          noteShown(at);
          rows.forEach((file, own) -> file.finish(at, own));
        }
      }
      rows.forEach(ResultFile::finishAll);
      output.finish();
    }
  }

  private List<String> header(ResultFile file) {
    var header = new ArrayList<>(List.of("point"));
    plan.scenario().variedKeys().forEach(key -> header.add(key.name()));
    header.addAll(file.columns());
    return header;
  }

  private CurrentPoint describe(Point point) {
    var prefix = new StringBuilder().append(point.number()).append(',');
    plan.scenario().variedKeys().forEach(key -> prefix.append(point.cell(key)).append(','));
    Clock clock = Clock.of(point);
    return new CurrentPoint(
        point,
        clock,
        RunAssembly.describe(point),
        prefix.toString(),
        toChart.holds(point.index()) || charted.isEmpty(),
        !clock.isSnapshot() && toFollow.holds(point.index()));
  }

  private void noteShown(CurrentPoint at) {
    if (at.isCharted()) {
      charted.add(at.point());
    }
    if (at.isFollowed()) {
      followed++;
    }
  }
}
