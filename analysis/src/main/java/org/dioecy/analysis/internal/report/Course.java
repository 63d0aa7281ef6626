package org.dioecy.analysis.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dioecy.analysis.internal.chart.Mark;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.runs.Column;
import org.dioecy.analysis.internal.runs.Observation;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.internal.scenario.Keys;
import org.dioecy.config.internal.scenario.Point;
import org.dioecy.model.Quantity;

/** One point's course through time, thinned to what a chart can show. */
final class Course {
  private static final int MOST_TIMES = 600;
  static final int MOST_REPLICATES = 1000;

  private final Point point;
  private final Map<Long, List<float[]>> valuesByStep = new TreeMap<>();
  private final List<Comparison> comparisons = new ArrayList<>();
  private final long stride;
  private long firstStop = Long.MAX_VALUE;
  private static final List<Column> CHARTED =
      List.of(
          Column.MEAN_BURDEN,
          Column.FERTILIZED_EGGS,
          Column.MATING_FRACTION,
          Column.EGG_PREVALENCE,
          Column.HEAVY_PREVALENCE);

  Course(Point point) {
    this.point = point;
    stride = point.get(Keys.OBSERVE_EVERY) * ((point.observations() + MOST_TIMES - 1) / MOST_TIMES);
  }

  Point point() {
    return point;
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
    if (run.status() == Run.Status.UNBOUNDED) {
      firstStop = Math.min(firstStop, run.observations().get(run.observations().size() - 1).step());
    }
    for (Observation seen : run.observations()) {
      if (run.replicate() <= MOST_REPLICATES && keeps(seen.step())) {
        float[] values = new float[CHARTED.size()];
        for (int i = 0; i < values.length; i++) {
          values[i] = (float) seen.get(CHARTED.get(i));
        }
        valuesByStep.computeIfAbsent(seen.step(), step -> new ArrayList<>()).add(values);
      }
    }
  }

  void add(Comparison row) {
    if (keeps(point.stepAt(row.time()))) {
      comparisons.add(row);
    }
  }

  List<Comparison> comparisons(Quantity quantity) {
    return comparisons.stream().filter(row -> row.quantity() == quantity).toList();
  }

  /** Returns the median over replicates, with the range that holds the middle 95% of them. */
  List<Mark.Datum> band(Column column) {
    int slot = CHARTED.indexOf(column);
    return valuesByStep.entrySet().stream()
        .filter(entry -> entry.getKey() <= firstStop)
        .map(
            entry -> {
              double[] sorted =
                  entry.getValue().stream()
                      .mapToDouble(values -> values[slot])
                      .filter(Double::isFinite)
                      .sorted()
                      .toArray();
              return new Mark.Datum(
                  point.timeAt(entry.getKey()),
                  quantile(sorted, 0.5),
                  quantile(sorted, 0.025),
                  quantile(sorted, 0.975));
            })
        .toList();
  }

  private static double quantile(double[] sorted, double share) {
    double position = share * (sorted.length - 1);
    return sorted.length == 0
        ? Double.NaN
        : sorted[(int) position]
            + (position % 1) * (sorted[(int) Math.ceil(position)] - sorted[(int) position]);
  }
}
