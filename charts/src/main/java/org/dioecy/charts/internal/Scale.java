package org.dioecy.charts.internal;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * An axis.
 *
 * @param names if there are any, the positions 0, 1, … stand for them
 * @param bottom where the axis starts, or NaN to fit the data
 * @param top where the axis ends, or NaN to fit the data
 */
public record Scale(String label, Kind kind, List<String> names, double bottom, double top) {
  /** How values become positions. */
  public enum Kind {
    LINEAR,
    LOGARITHMIC,
    NAMED,
    /**
     * Names that are rising numbers, each with a cell of the same width. Many get round ticks
     * between them.
     */
    CELLS,
    /** Long names, down the panel. The other axis then runs across. */
    ROWS
  }

  public Scale {
    label = Lettering.printable(label);
    names = names.stream().map(Lettering::printable).toList();
  }

  public static Scale linear(String label) {
    return upTo(label, Double.NaN);
  }

  public static Scale upTo(String label, double top) {
    return new Scale(label, Kind.LINEAR, List.of(), Double.NaN, top);
  }

  public static Scale logarithmic(String label) {
    return new Scale(label, Kind.LOGARITHMIC, List.of(), Double.NaN, Double.NaN);
  }

  public static Scale named(String label, List<String> names) {
    return new Scale(label, Kind.NAMED, names, Double.NaN, Double.NaN);
  }

  public static Scale cells(String label, List<String> numbers) {
    return new Scale(label, Kind.CELLS, numbers, Double.NaN, Double.NaN);
  }

  public static Scale rows(List<String> names) {
    return new Scale("", Kind.ROWS, names, Double.NaN, Double.NaN);
  }

  /** Returns it with other ends. */
  public Scale between(double newBottom, double newTop) {
    return new Scale(label, kind, names, newBottom, newTop);
  }

  public Scale labelled(String newLabel) {
    return new Scale(newLabel, kind, names, bottom, top);
  }

  public boolean isLog() {
    return kind == Kind.LOGARITHMIC;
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

  /**
   * On a logarithmic scale with a bottom, all that is far below lies just off the panel, so that
   * lines run down to it. What lies beyond any axis, as 0 does on a logarithmic one, has an
   * infinite position.
   */
  double position(double value) {
    if (!isLog()) {
      return value;
    }
    double shown = Double.isNaN(bottom) ? value : Math.max(value, bottom / 10);
    return StrictMath.log10(Math.max(0, shown));
  }
}
