package org.dioecy.charts.internal;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The positions that a y axis must span for the marks of some panels. Where an interval runs off
 * the axis it leaves room, so that the interval is seen to go on.
 */
final class VerticalRange {
  private static final double ROOM = 0.2;
  private static final double LEAST_DECADES_OF_ROOM = 0.5;

  private final DoubleSummaryStatistics finite = new DoubleSummaryStatistics();
  private final Scale scale;
  private boolean isOpenBelow;
  private boolean isOpenAbove;

  /** Takes panels that share their y axis. */
  VerticalRange(List<Panel> panels) {
    scale = panels.get(0).y();
    for (Panel panel : panels) {
      for (Mark mark : panel.marks()) {
        if (mark instanceof Mark.Level level) {
          add(new Mark.Datum(0, level.y()));
        }
        mark.data().stream()
            .filter(datum -> Double.isFinite(panel.x().position(datum.x())))
            .forEach(this::add);
      }
    }
  }

  private void add(Mark.Datum datum) {
    DoubleStream.of(datum.y(), datum.low(), datum.high())
        .map(scale::position)
        .filter(Double::isFinite)
        .forEach(finite);
    if (Double.isFinite(datum.y()) && datum.low() < datum.high()) {
      isOpenBelow |= Double.isInfinite(scale.position(datum.low()));
      isOpenAbove |= datum.high() == Double.POSITIVE_INFINITY;
    }
  }

  double low() {
    return least() - (isOpenBelow ? room() : 0);
  }

  double high() {
    return finite.getMax() + (isOpenAbove ? room() : 0);
  }

  private double least() {
    return scale.isLog() ? finite.getMin() : Math.min(0, finite.getMin());
  }

  private double room() {
    return Math.max(scale.isLog() ? LEAST_DECADES_OF_ROOM : 0, ROOM * (finite.getMax() - least()));
  }
}
