package org.dioecy.analysis.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dioecy.analysis.internal.chart.Mark;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.runs.Column;
import org.dioecy.analysis.internal.runs.Observation;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.internal.scenario.Keys;
import org.dioecy.config.internal.scenario.Point;
import org.dioecy.model.Quantity;

/**
 * One point's course through time, thinned to what a chart can show. The replicates' values are
 * held only until {@link #finish} has turned them into bands.
 */
final class Course {
  static final int MOST_REPLICATES = 1000;
  private static final int MOST_TIMES = 600;
  private static final int MOST_VALUES_PER_COLUMN = 200_000;

  private static final List<Column> CHARTED =
      List.of(
          Column.MEAN_BURDEN,
          Column.FERTILIZED_EGGS,
          Column.MATING_FRACTION,
          Column.EGG_PREVALENCE,
          Column.HEAVY_PREVALENCE);

  private final Point point;
  private final int capacity;
  private final long stride;

  /** At each step, a row for each column with a place for each replicate. */
  private final Map<Long, float[][]> valuesByStep = new TreeMap<>();

  private final Map<Column, List<Mark.Datum>> bands = new EnumMap<>(Column.class);
  private final Map<Quantity, List<Mark.Datum>> observed = new EnumMap<>(Quantity.class);
  private final Map<Quantity, List<Mark.Datum>> expected = new EnumMap<>(Quantity.class);
  private int replicates;
  private long firstStop = Long.MAX_VALUE;

  Course(Point point) {
    this.point = point;
    capacity = Math.min(point.replicates(), MOST_REPLICATES);
    int times = Math.min(MOST_TIMES, MOST_VALUES_PER_COLUMN / capacity);
    stride = point.get(Keys.OBSERVE_EVERY) * ((point.observations() + times - 1) / times);
  }

  Point point() {
    return point;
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
    return step % stride == 0 || step == point.steps();
  }

  /**
   * Returns whether a replicate stopped as unbounded. A median over the others would mislead, so
   * the bands end there.
   */
  boolean isCutShort() {
    return firstStop < Long.MAX_VALUE;
  }

  void add(Run run) {
    List<Observation> observations = run.observations();
    if (run.status() == Run.Status.FAILED) {
      return;
    }
    if (run.status() == Run.Status.UNBOUNDED) {
      firstStop = Math.min(firstStop, observations.get(observations.size() - 1).step());
    }
    for (Observation seen : observations) {
      if (replicates < capacity && keeps(seen.step())) {
        float[][] values = valuesByStep.computeIfAbsent(seen.step(), step -> emptyRows());
        for (int column = 0; column < values.length; column++) {
          values[column][replicates] = (float) seen.get(CHARTED.get(column));
        }
      }
    }
    replicates++;
  }

  private float[][] emptyRows() {
    float[][] rows = new float[CHARTED.size()][capacity];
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
            append(bands, CHARTED.get(column), spread(point.timeAt(step), values[column]));
          }
        });
    valuesByStep.clear();
  }

  void add(Comparison row) {
    if (keeps(point.stepAt(row.time()))) {
      append(observed, row.quantity(), SweepCharts.datum(row.time(), row.observed()));
      append(expected, row.quantity(), new Mark.Datum(row.time(), row.expected()));
    }
  }

  private static <K> void append(Map<K, List<Mark.Datum>> lines, K name, Mark.Datum datum) {
    lines.computeIfAbsent(name, unused -> new ArrayList<>()).add(datum);
  }

  /** Returns the pooled observations, with their 95% intervals. */
  List<Mark.Datum> observed(Quantity quantity) {
    return observed.getOrDefault(quantity, List.of());
  }

  List<Mark.Datum> expected(Quantity quantity) {
    return expected.getOrDefault(quantity, List.of());
  }

  /** Returns the median over replicates, with the range that holds the middle 95% of them. */
  List<Mark.Datum> band(Column column) {
    return bands.getOrDefault(column, List.of());
  }

  private static Mark.Datum spread(double time, float[] values) {
    double[] sorted =
        IntStream.range(0, values.length)
            .mapToDouble(replicate -> values[replicate])
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return new Mark.Datum(
        time, quantile(sorted, 0.5), quantile(sorted, 0.025), quantile(sorted, 0.975));
  }

  private static double quantile(double[] sorted, double share) {
    double position = share * (sorted.length - 1);
    return sorted.length == 0
        ? Double.NaN
        : sorted[(int) position]
            + (position % 1) * (sorted[(int) Math.ceil(position)] - sorted[(int) position]);
  }
}
