package org.dioecy.analysis;

import java.io.IOException;
import java.nio.file.Path;
import org.dioecy.analysis.internal.folder.Outcome;
import org.dioecy.analysis.internal.folder.Sweep;
import org.dioecy.analysis.internal.runs.Progress;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.config.Scenario;

/** A scenario that has been run into a result folder. */
public final class Experiment {
  private final Outcome outcome;

  private Experiment(Outcome outcome) {
    this.outcome = outcome;
  }

  /**
   * Runs every point and replicate, compares them with theory and writes the result folder.
   *
   * @throws org.dioecy.config.input.BadInputException if the folder already holds results
   */
  public static Experiment run(Scenario scenario, Path folder, int threads) throws IOException {
    return new Experiment(
        new Sweep(
                scenario,
                folder,
                threads,
                Runner.onThreads(threads),
                /* shard= */ null,
                /* resume= */ false,
                /* force= */ false,
                Progress.SILENT)
            .run());
  }

  /** Returns what was found, in plain words. */
  public String summary() {
    return String.join("\n", outcome.lines());
  }

  /** Returns the number of runs that failed. */
  public long failedRuns() {
    return outcome.failedRuns();
  }

  /** Returns the number of comparisons that disagree with the theory. */
  public long disagreements() {
    return outcome.disagreements();
  }
}
