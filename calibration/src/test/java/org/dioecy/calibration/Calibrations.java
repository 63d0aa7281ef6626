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
import org.dioecy.calibration.internal.SamplerSettings;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.tables.internal.read.SurveyData;
import org.dioecy.tables.internal.read.SurveyFile;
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

  /** Returns the summary. */
  static String calibrate(
      ScenarioBuilder scenario, String table, SamplerSettings settings, Path out)
      throws IOException {
    CommandSummary outcome =
        new Calibration(problem(scenario, table, settings), Runner.onThreads(2), 2, Progress.SILENT)
            .writeTo(out, EarlierWork.REFUSE);
    return String.join("\n", outcome.lines());
  }
}
