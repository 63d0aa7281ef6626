package org.dioecy.analysis.internal.plot;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What to draw. Text that was not given is empty.
 *
 * @param table the CSV file, if it is not to be found from the quantity
 * @param where conditions on the rows, as {@code KEY=VALUE}
 */
public record PlotRequest(
    Path folder, String table, Axis x, Axis y, String lines, String panels, List<String> where) {
  /**
   * One axis. Its ends are NaN to fit the data, and whether it is logarithmic may be left to them
   * too.
   */
  public record Axis(
      String column, Optional<String> label, Optional<Boolean> isLog, double from, double to) {}
}
