package org.dioecy.charts.internal;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Something drawn on a panel. Marks of one series share a colour and a symbol; an empty label stays
 * out of the legend.
 */
public sealed interface Mark {
  /** The series of marks that are drawn in grey. */
  int NEUTRAL = -1;

  /** Returns its words in the legend. */
  default String label() {
    return "";
  }

  /** Returns its values, if it is drawn from values at places along x. */
  default List<Datum> data() {
    return List.of();
  }

  /** A value at x, with an interval that may be NaN. */
  record Datum(double x, double y, double low, double high) {
    public Datum(double x, double y) {
      this(x, y, Double.NaN, Double.NaN);
    }

    /**
     * Returns the median of the finite values, with the range that holds the middle 95% of them.
     */
    public static Datum spreadOf(double x, DoubleStream values) {
      double[] sorted = values.filter(Double::isFinite).sorted().toArray();
      return new Datum(x, quantile(sorted, 0.5), quantile(sorted, 0.025), quantile(sorted, 0.975));
    }

    /** Returns the values alone, for a line that is to have no band. */
    public static List<Datum> withoutIntervals(List<Datum> data) {
      return data.stream().map(datum -> new Datum(datum.x(), datum.y())).toList();
    }

    private static double quantile(double[] sorted, double share) {
      if (sorted.length == 0) {
        return Double.NaN;
      }
      double position = share * (sorted.length - 1);
      return sorted[(int) position]
          + (position % 1) * (sorted[(int) Math.ceil(position)] - sorted[(int) position]);
    }
  }

  /**
   * A line's pattern. {@code OWN} differs by series, so that lines which coincide can be told
   * apart.
   */
  enum Dash {
    OWN,
    SOLID,
    DASHED,
    DOTTED,
    /** Solid, thin and pale. */
    FAINT
  }

  /** A line, in a band where its data have intervals. */
  record Line(int series, String label, Dash dash, List<Datum> data) implements Mark {}

  /** Points, with bars where they have intervals. */
  record Dots(int series, String label, List<Datum> data) implements Mark {}

  /** Grey bars, centred on their x. */
  record Bars(String label, double width, List<Datum> data) implements Mark {}

  /** Many small, faint points. */
  record Cloud(List<Datum> data) implements Mark {}

  /** A dotted level across the panel. */
  record Level(int series, String label, double y) implements Mark {}

  /** Thin upright lines at moments in time. Each kind, from 0, has its own dashes. */
  record Moments(int kind, String label, List<Double> times) implements Mark {}

  /** A cell of a heat map on named scales. */
  record Cell(int x, int y, double value) {}

  /** A heat map whose colours run from {@code low} to {@code high}. */
  record Heat(String label, double low, double high, List<Cell> cells) implements Mark {}
}
