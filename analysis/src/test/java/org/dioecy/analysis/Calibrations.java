package org.dioecy.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.dioecy.analysis.internal.calibration.Calibration;
import org.dioecy.analysis.internal.calibration.Goal;
import org.dioecy.analysis.internal.calibration.Question;
import org.dioecy.analysis.internal.results.Outcome;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.analysis.internal.sweep.EarlierWork;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.config.internal.table.SurveyData;
import org.dioecy.config.internal.table.SurveyFile;
import org.dioecy.config.internal.table.TableOptions;

/** Calibrates and forecasts into folders, as the commands do. */
final class Calibrations {
  private Calibrations() {}

  static SurveyData surveys(String table, String by) {
    return SurveyFile.read("surveys.csv", table.getBytes(UTF_8), by, List.of(), TableOptions.NONE);
  }

  static Question question(ScenarioBuilder scenario, String table, Goal goal) {
    String by = table.startsWith("site,") ? "site" : "";
    return new Question(scenario, surveys(table, by), goal);
  }

  /** Returns the summary. */
  static String calibrate(ScenarioBuilder scenario, String table, Goal goal, Path out)
      throws IOException {
    Outcome outcome =
        new Calibration(question(scenario, table, goal), Runner.onThreads(2), 2, Progress.SILENT)
            .writeTo(out, EarlierWork.REFUSE);
    return String.join("\n", outcome.lines());
  }

  static double[] column(List<CSVRecord> rows, String name) {
    return rows.stream().mapToDouble(row -> Trials.number(row, name)).toArray();
  }
}
