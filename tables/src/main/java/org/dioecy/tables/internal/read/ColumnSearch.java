package org.dioecy.tables.internal.read;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dioecy.tables.internal.text.Problems;
import org.dioecy.tables.internal.text.Spelling;

/** Finds a column that the user has named. */
final class ColumnSearch {
  static final int NOT_FOUND = -1;

  private ColumnSearch() {}

  /** Returns the columns of exactly that name or, if there is none, of that name in any case. */
  static List<Integer> matches(Table table, String name) {
    List<String> header = table.header();
    List<Integer> loose =
        IntStream.range(0, header.size())
            .filter(i -> !name.isBlank() && Table.plain(header.get(i)).equals(Table.plain(name)))
            .boxed()
            .toList();
    List<Integer> exact = loose.stream().filter(i -> header.get(i).equals(name.strip())).toList();
    return exact.isEmpty() ? loose : exact;
  }

  /** Returns the one column of a name, or reports why there is none. */
  static int find(Table table, String name, Problems problems) {
    List<Integer> found = matches(table, name);
    if (found.isEmpty()) {
      problems.add(whyNotFound(table, name.strip()));
      return NOT_FOUND;
    }
    if (found.size() > 1) {
      problems.add(
          table.place(table.headerLine())
              + ": "
              + found.size()
              + " columns are named \""
              + name.strip()
              + "\". Rename all but one.");
    }
    return found.get(0);
  }

  static List<String> named(Table table) {
    return table.header().stream().filter(header -> !header.isEmpty()).toList();
  }

  private static String whyNotFound(Table table, String name) {
    for (Map.Entry<String, List<String>> span : table.spans().entrySet()) {
      if (Table.plain(span.getKey()).equals(Table.plain(name))) {
        return table.place(table.headerLine())
            + ": the header has two rows, and \""
            + name
            + "\" stands over several columns. Name one, such as \""
            + span.getValue().get(0)
            + "\", or their sum, \""
            + String.join("+", span.getValue())
            + "\".";
      }
    }
    List<String> named = named(table);
    return table.file().name()
        + " has no column \""
        + name
        + "\"."
        + Spelling.hint(name, named)
        + " Its columns are: "
        + String.join(", ", named)
        + "."
        + (table.file().mayGarble(named) ? " " + TableFile.ASSUMED_ENCODING : "");
  }
}
