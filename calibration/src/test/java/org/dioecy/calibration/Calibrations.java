package org.dioecy.calibration;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dioecy.analysis.internal.results.CommandSummary;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.analysis.internal.sweep.EarlierWork;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.calibration.internal.Calibration;
import org.dioecy.calibration.internal.CalibrationProblem;
import org.dioecy.calibration.internal.CountryPlan;
import org.dioecy.calibration.internal.SamplerSettings;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.tables.internal.read.SiteFacts;
import org.dioecy.tables.internal.read.SiteNames;
import org.dioecy.tables.internal.read.SurveyData;
import org.dioecy.tables.internal.read.SurveyFile;
import org.dioecy.tables.internal.read.SurveyRequest;
import org.dioecy.tables.internal.read.TableOptions;

/** Calibrates and forecasts into folders, as the commands do. */
final class Calibrations {
  private Calibrations() {}

  static SurveyData surveys(String table, String by) {
    return SurveyFile.read("surveys.csv", table.getBytes(UTF_8), by, List.of(), TableOptions.NONE);
  }

  static CalibrationProblem problem(
      ScenarioBuilder scenario, String table, SamplerSettings settings) {
    String by = table.startsWith("site,") ? "site" : "";
    return new CalibrationProblem(scenario, surveys(table, by), settings);
  }

  /**
   * Reads a table with a column {@code site}. Pools are by the column {@code pool}, if it has one.
   */
  static CalibrationProblem country(
      ScenarioBuilder scenario,
      String table,
      SiteFacts facts,
      CountryPlan plan,
      SamplerSettings settings,
      String... holdOut) {
    var request =
        new SurveyRequest(
            "site",
            List.of(),
            TableOptions.NONE,
            table.startsWith("pool,") && plan.pools() ? "pool" : "",
            List.of(holdOut));
    SurveyData surveys =
        SurveyFile.read("surveys.csv", table.getBytes(UTF_8), request, new SiteNames(List.of()));
    return new CalibrationProblem(scenario, surveys, facts, plan, settings);
  }

  /** Returns the summary. */
  static String calibrate(
      ScenarioBuilder scenario, String table, SamplerSettings settings, Path out)
      throws IOException {
    return calibrate(problem(scenario, table, settings), out);
  }

  static String calibrate(CalibrationProblem problem, Path out) throws IOException {
    CommandSummary outcome =
        new Calibration(problem, Runner.onThreads(2), 2, Progress.SILENT)
            .writeTo(out, EarlierWork.REFUSE);
    return String.join("\n", outcome.lines());
  }
}
