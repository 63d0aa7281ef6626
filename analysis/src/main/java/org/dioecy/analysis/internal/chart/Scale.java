package org.dioecy.analysis.internal.chart;

import java.util.List;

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

  double position(double value) {
    return isLog
        ? (value > 0 ? StrictMath.log10(value) : Double.NaN)
        : Double.isFinite(value) ? value : Double.NaN;
  }
}
