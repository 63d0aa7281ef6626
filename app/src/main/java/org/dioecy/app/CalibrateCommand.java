package org.dioecy.app;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.calibration.internal.Calibration;
import org.dioecy.calibration.internal.CalibrationProblem;
import org.dioecy.calibration.internal.CountryPlan;
import org.dioecy.calibration.internal.RowCorrelation;
import org.dioecy.calibration.internal.SamplerSettings;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.read.Survey;
import org.dioecy.tables.internal.read.SurveyData;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    sortOptions = false,
    description = "Find the values of the uncertain keys that could have given your surveys.",
    footer = {
      "",
      "A table has the columns time, examined and positive, and may have min_age, max_age, moderate_heavy and heavy.",
      "",
      "Examples:",
      "  dioecy calibrate district --survey 2025:38/120 --out fitted",
      "  dioecy run fitted --vary treatment.plan.max_age=15,80",
      "  dioecy calibrate mine.toml --surveys schools.csv --by district --column time=year",
      "  dioecy calibrate mine.toml --surveys schools.csv --by district --pool --hold-out 'time>2020' --folds 3"
    })
final class CalibrateCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin ScenarioOptions source = new ScenarioOptions();

  @Mixin SurveyOptions tables = new SurveyOptions();

  @Option(
      names = "--folds",
      paramLabel = "N",
      description = "Deal the sites into N groups, and apply --hold-out to one group at a time.")
  int folds;

  @Option(
      names = "--correlation",
      paramLabel = "RHO|auto",
      description =
          "That between the people of one row, as in a school (default 0); auto estimates it from the rows of one time.")
  String correlation = "0";

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "The effective draws to reach (default 200).")
  int draws = SamplerSettings.USUAL_DRAWS;

  @Option(
      names = "--max-runs",
      paramLabel = "N",
      description = "The most runs to spend on that (default 20000, or 20 a draw).")
  @Nullable Integer mostRuns;

  @Mixin SweepOptions sweep = new SweepOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin Threads workers = new Threads();
  @Mixin ResumableWork work = new ResumableWork();
  @Mixin SparkOptions spark = new SparkOptions();
  @Mixin Verbosity verbosity = new Verbosity();

  CalibrateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    verbosity.apply(terminal);
    work.check(output);
    int threads = workers.count();
    SurveyData surveys = tables.surveys();
    var plan = new CountryPlan(tables.pools(), folds);
    var settings =
        new SamplerSettings(
            draws,
            mostRuns == null ? Math.max(SamplerSettings.USUAL_MOST_RUNS, 20 * draws) : mostRuns,
            correlationFor(plan.fittedRows(surveys)),
            /* fitsRunsToMemory= */ mostRuns == null);
    var problem =
        new CalibrationProblem(
            sweep.addTo(source.builder()), surveys, tables.siteFacts(surveys), plan, settings);
    problem.warnings().forEach(Verbosity.log()::warn);
    Runner runner = spark.runner(output.folder).orElseGet(() -> Runner.onThreads(threads));
    return work.perform(
        terminal,
        output,
        problem.name(),
        /* strict= */ false,
        (folder, earlier, progress) ->
            new Calibration(problem, runner, threads, progress).writeTo(folder, earlier));
  }

  private double correlationFor(List<Survey> rows) {
    if (correlation.equalsIgnoreCase("auto")) {
      return RowCorrelation.toUseFor(rows);
    }
    try {
      return Double.parseDouble(correlation);
    } catch (NumberFormatException e) {
      throw new BadInputException(
          "--correlation "
              + correlation
              + " is not allowed; it must be auto, or a number such as 0.1.");
    }
  }
}
