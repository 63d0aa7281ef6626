package org.dioecy.analysis.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dioecy.config.internal.scenario.Scenario;

/**
 * Which points of a sweep the charts show: an even sub-grid, so that the report's size has a bound.
 */
public final class ChartedPoints {
  private static final int MOST_POINTS = 3600;
  private static final int MOST_IN_TIME = 6;

  private final List<Integer> shape;
  private final int[] kept;

  private ChartedPoints(Scenario scenario, int most) {
    shape = scenario.shape();
    kept = shape.stream().mapToInt(Integer::intValue).toArray();
    while (Arrays.stream(kept).asLongStream().reduce(1, (a, b) -> a * b) > most) {
      int longest =
          IntStream.range(0, kept.length)
              .boxed()
              .max(Comparator.comparingInt(axis -> kept[axis]))
              .orElseThrow();
      kept[longest] -= 1 + kept[longest] / 20;
    }
  }

  public static ChartedPoints forSweepCharts(Scenario scenario) {
    return new ChartedPoints(scenario, MOST_POINTS);
  }

  public static ChartedPoints forTimeCharts(Scenario scenario) {
    return new ChartedPoints(scenario, MOST_IN_TIME);
  }

  public boolean holds(int point) {
    int rest = point;
    for (int axis = shape.size() - 1; axis >= 0; axis--) {
      if (!isAmongEven(rest % shape.get(axis), shape.get(axis), kept[axis])) {
        return false;
      }
      rest /= shape.get(axis);
    }
    return true;
  }

  /** Returns whether an index is among so many evenly spaced ones, both ends included. */
  public static boolean isAmongEven(long index, long size, int kept) {
    if (kept >= size || kept == 1) {
      return kept >= size || index == 0;
    }
    double stride = (size - 1.0) / (kept - 1);
    return Math.round(Math.round(index / stride) * stride) == index;
  }

  public static <T> List<T> evenly(List<T> items, int most) {
    return IntStream.range(0, items.size())
        .filter(index -> isAmongEven(index, items.size(), most))
        .mapToObj(items::get)
        .toList();
  }
}
