package org.dioecy.analysis.internal.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.dioecy.analysis.internal.folder.WholeFile;
import org.dioecy.analysis.internal.journal.RunSource;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.config.internal.scenario.Scenario;

/** Makes a sweep's CSV files and sentences without drawing its charts, which takes longest. */
public final class UndrawnResults {
  private UndrawnResults() {}

  public static void write(Scenario scenario, Path folder) throws IOException {
    Report unused = report(scenario, folder);
    WholeFile.writeAll(folder, scenario.files());
  }

  static Report report(Scenario scenario, Path folder) throws IOException {
    RunSource runs = (index, replicate) -> Optional.of(Run.of(scenario, index, replicate));
    return new Results(SweepPlan.of(scenario)).writeTables(runs, folder, 2, Progress.SILENT);
  }
}
