package org.dioecy.analysis.internal.theory;

import java.util.List;
import java.util.function.Consumer;
import org.dioecy.charts.internal.Figure;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;

/** Rows of analytic values for a scenario's points. */
public interface TheoryTable {
  /**
   * One row.
   *
   * @param values NaN where there is none
   * @param unreachable why a value could not be had, or nothing
   * @param isFirst whether it is the first of its point
   * @param isLast whether it is the last of its point
   */
  record Row(
      Point point, List<Double> values, String unreachable, boolean isFirst, boolean isLast) {}

  Scenario scenario();

  /** Returns the names of the values. */
  List<String> columns();

  /** Returns the plugins that act at some point, and that its values leave out. */
  default List<String> leftOut() {
    return List.of();
  }

  /** Returns those of them that act at one point. */
  default List<String> leftOut(Point point) {
    return List.of();
  }

  /** Returns whether the whole table is one row. */
  boolean isOneRow();

  /** Gives the rows in order, as they are computed. */
  void forEach(int threads, Consumer<Row> sink);

  /** Returns its charts, once the rows have been given. */
  List<Figure> figures();
}
