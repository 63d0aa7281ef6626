package org.dioecy.tables.internal.read;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/** Follows a sheet's merged cells down its rows. A workbook stores only the first cell of each. */
final class MergedCells {
  private final Queue<CellRangeAddress> coming =
      new PriorityQueue<>(Comparator.comparingInt(CellRangeAddress::getFirstRow));
  private final Map<CellRangeAddress, Row.Merged> current = new LinkedHashMap<>();
  private int widest;

  MergedCells(List<CellRangeAddress> ranges) {
    coming.addAll(ranges);
  }

  /** Returns the next row, marked where merged cells cover it. Every row must pass, in order. */
  Row mark(Row row) {
    int index = row.line() - 1;
    widest = Math.max(widest, row.width());
    current.keySet().removeIf(range -> range.getLastRow() < index);
    while (!coming.isEmpty() && coming.element().getFirstRow() <= index) {
      CellRangeAddress range = coming.remove();
      current.put(range, new Row.Merged(row.line(), row.cell(range.getFirstColumn())));
    }
    if (current.isEmpty()) {
      return row;
    }
    var covered = new HashMap<Integer, Row.Merged>();
    current.forEach(
        (range, origin) -> {
          int last = Math.min(range.getLastColumn(), widest - 1);
          for (int column = range.getFirstColumn(); column <= last; column++) {
            if (row.cell(column).isEmpty() && !origin.text().isEmpty()) {
              covered.put(column, origin);
            }
          }
        });
    return new Row(row.line(), row.cells(), row.uncalculated(), covered);
  }
}
