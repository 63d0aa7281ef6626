package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.List;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.scenario.RunLimits;
import org.dioecy.tables.internal.text.Numbers;

/**
 * Says which sites' runs are held in memory together, and how many runs each history may have. A
 * history is a set of points that share their runs. The answers must not depend on this machine's
 * heap, since they fix the results and the journal's order.
 */
final class RunBudget {
  /** Histories whose stages run together, so that a cluster has enough to do. */
  private static final int MOST_AT_ONCE = 64;

  private static final double BYTES_AT_ONCE = 2e8;

  /** What the runs of all pooled sites may take, so that the whole fits a heap of 2 GB. */
  private static final double BYTES_FOR_POOLS = 8e8;

  /** With fewer runs than this for each draw, hardly any site would settle. */
  private static final int FEWEST_RUNS_PER_DRAW = 5;

  /** Whether any pool has several sites. All runs are then needed together. */
  final boolean joinsSites;

  final int mostRuns;

  /** The histories, cut into those that are fitted at one time. */
  final List<List<List<Integer>>> chunks = new ArrayList<>();

  private final CalibrationProblem problem;

  RunBudget(CalibrationProblem problem) {
    this.problem = problem;
    List<List<Integer>> histories = List.copyOf(problem.sharingPoints());
    joinsSites =
        problem.plan.pools() && problem.pointsByPool().stream().anyMatch(pool -> pool.size() > 1);
    mostRuns = joinsSites ? mostRunsInPools(histories) : problem.settings.mostRuns();
    if (joinsSites) {
      chunks.add(histories);
    } else {
      cut(histories);
    }
  }

  private double bytesPerRun(List<Integer> sharing) {
    return 200.0 + 24 * problem.priors().size() + 56.0 * problem.readings(sharing).size();
  }

  private int mostRunsInPools(List<List<Integer>> histories) {
    SamplerSettings settings = problem.settings;
    double bytes = histories.stream().mapToDouble(this::bytesPerRun).sum();
    double fitting =
        Math.max(BYTES_FOR_POOLS / bytes, (double) FEWEST_RUNS_PER_DRAW * settings.draws());
    int most =
        (int)
            (settings.fitsRunsToMemory()
                ? Math.min(settings.mostRuns(), fitting)
                : settings.mostRuns());
    if (most * bytes > RunLimits.heapForRuns() / 2) {
      throw new BadInputException(
          "--pool keeps all sites' runs in memory. These sites have "
              + (histories.size() == 1 ? "one history" : histories.size() + " different histories")
              + ", and "
              + most
              + " runs of each need "
              + heapFor(most * bytes)
              + " GB of heap. Lower --max-runs or --draws, calibrate fewer sites at a time, or raise the heap.");
    }
    return most;
  }

  private static String heapFor(double bytes) {
    return Numbers.rounded(2.3 * bytes / 1e9, 2);
  }

  private void cut(List<List<Integer>> histories) {
    double room = 0;
    for (List<Integer> sharing : histories) {
      double bytes = mostRuns * bytesPerRun(sharing);
      if (bytes > RunLimits.heapForRuns() / 2) {
        throw new BadInputException(
            "the surveys have "
                + problem.readings(sharing).size()
                + " different times and ages, and "
                + mostRuns
                + " runs of those need "
                + heapFor(bytes)
                + " GB of heap. Round the times and ages, lower --max-runs, or raise the heap.");
      }
      if (bytes > room || chunks.get(chunks.size() - 1).size() == MOST_AT_ONCE) {
        chunks.add(new ArrayList<>());
        room = BYTES_AT_ONCE;
      }
      chunks.get(chunks.size() - 1).add(sharing);
      room -= bytes;
    }
  }
}
