package org.dioecy.analysis.internal.chart;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * An axis.
 *
 * @param names if there are any, the positions 0, 1, … stand for them
 * @param top where the axis ends, or NaN to fit the data
 */
public record Scale(String label, boolean isLog, List<String> names, double top) {
  public static Scale linear(String label) {
    return upTo(label, Double.NaN);
  }

  public static Scale upTo(String label, double top) {
    return new Scale(label, false, List.of(), top);
  }

  public static Scale logarithmic(String label) {
    return new Scale(label, true, List.of(), Double.NaN);
  }

  public static Scale named(String label, List<String> names) {
    return new Scale(label, false, names, Double.NaN);
  }

  /**
   * Returns a logarithmic scale in place of this one, if runaway values would press the others flat
   * against 0.
   */
  public Scale suiting(DoubleStream values) {
    var positive = values.filter(value -> value > 0 && Double.isFinite(value)).summaryStatistics();
    return Double.isNaN(top)
            && positive.getMax() > 1e4
            && positive.getMax() > 1000 * positive.getMin()
        ? logarithmic(label)
        : this;
  }

  double position(double value) {
    return isLog
        ? (value > 0 ? StrictMath.log10(value) : Double.NaN)
        : Double.isFinite(value) ? value : Double.NaN;
  }
}
