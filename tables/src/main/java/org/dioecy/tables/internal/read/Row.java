package org.dioecy.tables.internal.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A table's row: its line in the file, and its cells without surrounding spaces.
 *
 * @param uncalculated the columns that hold a formula whose result the workbook does not store
 * @param merged the columns in which the row lies under a merged cell that starts elsewhere
 */
public record Row(
    int line, List<String> cells, Set<Integer> uncalculated, Map<Integer, Merged> merged) {
  /** A merged cell's first line, and what it shows. */
  public record Merged(int line, String text) {}

  public Row(int line, List<String> cells) {
    this(line, cells, Set.of(), Map.of());
  }

  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  public boolean isEmpty() {
    return filled() == 0;
  }

  /** A line that starts with # and a space, or with # and fills no other cell. */
  public boolean isComment() {
    return cell(0).startsWith("# ")
        || (cell(0).startsWith("#")
            && !cell(0).matches("#(N/A|\\d+|[A-Z/0]+[!?])")
            && filled() == 1);
  }

  int filled() {
    int filled = 0;
    for (String cell : cells) {
      filled += cell.isEmpty() ? 0 : 1;
    }
    return filled;
  }

  /** Returns the number of cells up to the last filled one. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** Returns the row with the text of each merged cell that starts below a line copied into it. */
  Row withMergedCellsBelow(int headerLine) {
    if (merged.isEmpty()) {
      return this;
    }
    var shown = new ArrayList<>(cells);
    var copied = new HashMap<Integer, Merged>();
    merged.forEach(
        (column, origin) -> {
          if (origin.line() > headerLine) {
            while (shown.size() <= column) {
              shown.add("");
            }
            shown.set(column, origin.text());
            copied.put(column, origin);
          }
        });
    return new Row(line, shown, uncalculated, copied);
  }
}
