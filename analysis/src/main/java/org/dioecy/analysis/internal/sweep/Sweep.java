package org.dioecy.analysis.internal.sweep;

import java.io.IOException;
import java.nio.file.Path;
import org.dioecy.analysis.internal.plan.Shard;
import org.dioecy.analysis.internal.results.CommandSummary;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.config.internal.scenario.Scenario;
import org.jspecify.annotations.Nullable;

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
    return JobFolder.complete(out, earlier, new SweepJob(this));
  }
}
