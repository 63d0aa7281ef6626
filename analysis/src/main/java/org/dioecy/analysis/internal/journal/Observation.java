package org.dioecy.analysis.internal.journal;

import org.dioecy.config.internal.mechanisms.CensusColumn;

/** The population at one step. */
public final class Observation {
  private final long step;
  private final ColumnNames columns;
  private final double[] values;

  public Observation(long step, ColumnNames columns, double[] values) {
    this.step = step;
    this.columns = columns;
    this.values = values;
  }

  public long step() {
    return step;
  }

  /** Returns a column's value, or NaN if it is missing or the run has no such column. */
  public double get(String column) {
    int place = columns.placeOf(column);
    return place < 0 ? Double.NaN : values[place];
  }

  public double get(CensusColumn column) {
    return get(column.header());
  }

  double at(int place) {
    return values[place];
  }
}
