package org.dioecy.analysis.internal.results;

import java.util.List;
import org.dioecy.analysis.internal.journal.RunRecord;

/**
 * The one writer of a CSV file. It sees the runs stream by in order, keeps no more of them than its
 * sentences and charts need, and then adds those to the report.
 */
interface ResultFile {
  /** Returns the file's name. */
  String name();

  /** Returns its columns, after {@code point} and the varied keys. */
  List<String> columns();

  /** Takes one run. */
  default void add(CurrentPoint at, RunRecord run, RowWriter rows) {}

  /** Hears that a point's runs are all in. A point with no run is passed over. */
  default void finish(CurrentPoint at, RowWriter rows) {}

  /** Hears that all points are in. */
  default void finishAll(RowWriter rows) {}

  /** Adds its sentences and charts, once all rows are written. */
  default void tell(Report report) {}
}
