package org.dioecy.config.internal;

import java.util.List;

/** A table's row: its line in the file, and its cells without surrounding spaces. */
public record Row(int line, List<String> cells) {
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
}
