package org.dioecy.tables.internal.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.dioecy.tables.internal.read.TableRemarks.LeftOutRow;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Problems;

/** The rows of a table that are not used. A few faulty ones are borne, but not half of all. */
final class LeftOutRows {
  private record Entry(int line, LeftOutRow row, boolean isFault) {}

  private final Table table;
  private final List<Entry> entries = new ArrayList<>();

  LeftOutRows(Table table) {
    this.table = table;
  }

  void addFaulty(Row row, String site, String reason) {
    entries.add(new Entry(row.line(), new LeftOutRow(table.place(row.line()), site, reason), true));
  }

  /** Adds a row that is no sign of a misread table, such as one of a site that nobody surveyed. */
  void addHarmless(Row row, String site, String reason) {
    entries.add(
        new Entry(row.line(), new LeftOutRow(table.place(row.line()), site, reason), false));
  }

  /** Refuses the table, with the reasons, if half or more of so many rows are faulty. */
  void refuseIfHalfOf(int rows, Problems problems) {
    List<Entry> faulty = inOrder().stream().filter(Entry::isFault).toList();
    if (!faulty.isEmpty() && 2 * faulty.size() >= rows) {
      problems.add(
          table.file().name()
              + ": "
              + faulty.size()
              + " of "
              + Numbers.count(rows, "row")
              + " cannot be used. That is too many to leave out.");
      faulty.forEach(entry -> problems.add(sentence(entry.row())));
    }
  }

  static String sentence(LeftOutRow row) {
    return row.origin() + ": " + row.reason() + ".";
  }

  List<LeftOutRow> rows() {
    return inOrder().stream().map(Entry::row).toList();
  }

  private List<Entry> inOrder() {
    return entries.stream().sorted(Comparator.comparingInt(Entry::line)).toList();
  }
}
