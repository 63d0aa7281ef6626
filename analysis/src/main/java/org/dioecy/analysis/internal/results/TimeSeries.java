package org.dioecy.analysis.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.journal.Observation;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.report.SweepCharts;
import org.dioecy.charts.internal.Mark;
import org.dioecy.config.internal.mechanisms.CensusColumn;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.RunAssembly;

/**
 * One point's way through time, thinned to what a chart can show. The replicates' values are held
 * only until {@link #finish} has turned them into bands.
 */
final class TimeSeries {
  static final int MOST_REPLICATES = 1000;
  private static final int MOST_TIMES = 600;
  private static final int MOST_VALUES_PER_COLUMN = 200_000;

  private static final List<CensusColumn> ALWAYS_CHARTED =
      List.of(CensusColumn.MEAN_BURDEN, CensusColumn.FERTILIZED_EGGS, CensusColumn.MATING_FRACTION);

  private final Point point;
  private final Clock clock;
  private final RunAssembly assembly;
  private final List<String> charted = new ArrayList<>();
  private final int capacity;
  private final long stride;

  /** At each step, a row for each column with a place for each replicate. */
  private final Map<Long, float[][]> valuesByStep = new TreeMap<>();

  private final Map<String, List<Mark.Datum>> bands = new HashMap<>();
  private final Map<String, List<Mark.Datum>> observed = new HashMap<>();
  private final Map<String, List<Mark.Datum>> expected = new HashMap<>();
  private final Map<String, List<Mark.Datum>> shortcuts = new HashMap<>();
  private final Set<String> ofOnlySomeRuns = new HashSet<>();
  private BestTheory.Kind theory = BestTheory.Kind.SHORTCUT;
  private int replicates;
  private long firstStop = Long.MAX_VALUE;

  TimeSeries(Point point) {
    this.point = point;
    clock = Clock.of(point);
    assembly = RunAssembly.describe(point);
    ALWAYS_CHARTED.forEach(column -> charted.add(column.header()));
    assembly.recording().columns().stream()
        .filter(column -> assembly.recording().figureOf(column).isPresent())
        .forEach(column -> charted.add(column.name()));
    if (!charted.contains(RunOutcomes.main(point))) {
      charted.add(RunOutcomes.main(point));
    }
    capacity = Math.min(Runs.replicates(point), MOST_REPLICATES);
    int times = Math.min(MOST_TIMES, MOST_VALUES_PER_COLUMN / capacity);
    stride = clock.observeEvery() * ((clock.observations() + times - 1) / times);
  }

  Point point() {
    return point;
  }

  RunAssembly assembly() {
    return assembly;
  }

  /** Returns the number of runs that did not fail, drawn or not. */
  int replicates() {
    return replicates;
  }

  /** Returns whether a step is skipped between the times that are drawn. */
  boolean skipsSteps() {
    return stride > 1;
  }

  private boolean keeps(long step) {
    return step % stride == 0 || step == clock.steps();
  }

  /**
   * Returns whether a replicate stopped as unbounded. A median over the others would mislead, so
   * the bands end there.
   */
  boolean isCutShort() {
    return firstStop < Long.MAX_VALUE;
  }

  void add(RunRecord run) {
    List<Observation> observations = run.observations();
    if (run.hasFailed()) {
      return;
    }
    if (run.status() == RunRecord.Status.UNBOUNDED) {
      firstStop = Math.min(firstStop, observations.get(observations.size() - 1).step());
    }
    for (Observation seen : observations) {
      if (replicates < capacity && keeps(seen.step())) {
        float[][] values = valuesByStep.computeIfAbsent(seen.step(), step -> emptyRows());
        for (int column = 0; column < values.length; column++) {
          values[column][replicates] = (float) seen.get(charted.get(column));
        }
      }
    }
    replicates++;
  }

  private float[][] emptyRows() {
    float[][] rows = new float[charted.size()][capacity];
    for (float[] row : rows) {
      Arrays.fill(row, Float.NaN);
    }
    return rows;
  }

  /** Sums the replicates up, once they are all in. */
  void finish() {
    valuesByStep.keySet().removeIf(step -> step > firstStop);
    valuesByStep.forEach(
        (step, values) -> {
          for (int column = 0; column < values.length; column++) {
            append(bands, charted.get(column), spread(clock.timeAt(step), values[column]));
            if (isKnownForOnlySome(values[column])) {
              ofOnlySomeRuns.add(charted.get(column));
            }
          }
        });
    valuesByStep.clear();
  }

  private boolean isKnownForOnlySome(float[] values) {
    int drawn = Math.min(replicates, capacity);
    long known = IntStream.range(0, drawn).filter(run -> !Float.isNaN(values[run])).count();
    return known > 0 && known < drawn;
  }

  /** Returns whether a column's band at some time leaves out runs in which it has no value. */
  boolean leavesRunsOut(String column) {
    return ofOnlySomeRuns.contains(column);
  }

  void add(Comparison row) {
    if (keeps(clock.stepAt(row.time()))) {
      append(observed, row.quantity(), SweepCharts.datum(row.time(), row.observed()));
      append(expected, row.quantity(), new Mark.Datum(row.time(), row.expected()));
      append(shortcuts, row.quantity(), new Mark.Datum(row.time(), row.shortcut()));
      theory = row.theory();
    }
  }

  private static <K> void append(Map<K, List<Mark.Datum>> lines, K name, Mark.Datum datum) {
    lines.computeIfAbsent(name, unused -> new ArrayList<>()).add(datum);
  }

  /** Returns the pooled observations, with their 95% intervals. */
  List<Mark.Datum> observed(String quantity) {
    return observed.getOrDefault(quantity, List.of());
  }

  BestTheory.Kind theory() {
    return theory;
  }

  /** Returns whether the theory is that of cohorts, so that the shortcut differs from it. */
  boolean hasCohortTheory() {
    return theory != BestTheory.Kind.SHORTCUT && !assembly.isCovered();
  }

  List<Mark.Datum> shortcut(String quantity) {
    return shortcuts.getOrDefault(quantity, List.of());
  }

  List<Mark.Datum> expected(String quantity) {
    return expected.getOrDefault(quantity, List.of());
  }

  /** Returns the median over replicates, with the range that holds the middle 95% of them. */
  List<Mark.Datum> band(String column) {
    return bands.getOrDefault(column, List.of());
  }

  private static Mark.Datum spread(double time, float[] values) {
    return Mark.Datum.spreadOf(
        time, IntStream.range(0, values.length).mapToDouble(replicate -> values[replicate]));
  }
}
