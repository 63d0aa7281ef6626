package org.dioecy.tables.internal.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Problems;
import org.dioecy.tables.internal.text.Spelling;

/**
 * The rows that meet the conditions of {@code --where} or {@code --hold-out}. A row must meet them
 * all, but of several {@code =} on one column any will do.
 */
final class RowFilter {
  private static final Pattern FORM =
      Pattern.compile("(.+?)(!=|<=|>=|==|=|<|>)(.*)", Pattern.DOTALL);

  /** One condition. Numbers are compared as numbers, and words in any case. */
  private record Test(String text, int column, String relation, String value) {
    boolean isOrder() {
      return relation.startsWith("<") || relation.startsWith(">");
    }

    boolean isChoice() {
      return relation.startsWith("=");
    }
  }

  private final Table table;
  private final String flag;
  private final TableOptions options;
  private final Problems problems;
  private final List<Test> tests = new ArrayList<>();
  private final Set<Test> neverEqual = new LinkedHashSet<>();
  private final Set<String> someCells = new LinkedHashSet<>();
  private long dropped;
  private long undecided;

  RowFilter(Table table, TableOptions options, Problems problems) {
    this(table, "--where", options.where(), options, problems);
  }

  RowFilter(
      Table table, String flag, List<String> conditions, TableOptions options, Problems problems) {
    this.table = table;
    this.flag = flag;
    this.options = options;
    this.problems = problems;
    conditions.forEach(this::add);
    problems.throwIfAny();
    tests.stream().filter(test -> !test.isOrder()).forEach(neverEqual::add);
  }

  private void add(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      problems.add(
          flag
              + " "
              + text
              + " is not COLUMN=VALUE, or the like with !=, <, <=, > or >=. Quote < and > in a shell.");
      return;
    }
    String value = parts.group(3).strip().replaceAll("^([\"'])(.*)\\1$", "$2");
    var test =
        new Test(text, ColumnSearch.find(table, parts.group(1), problems), parts.group(2), value);
    if (test.isOrder() && CellKind.of(value) != CellKind.NUMBER) {
      problems.add(flag + " " + text + ": " + test.relation() + " needs a number.");
    }
    tests.add(test);
  }

  List<Integer> columns() {
    return tests.stream().map(Test::column).toList();
  }

  /** Returns whether the row meets the conditions. A cell that cannot be compared is a problem. */
  boolean keepsOrRefuses(Row row) {
    try {
      return keeps(row);
    } catch (UnusableRowException e) {
      problems.add(table.place(row.line()) + ": " + e.reason() + ".");
      return false;
    }
  }

  /**
   * Returns whether the row meets the conditions.
   *
   * @throws UnusableRowException if that hangs on a cell that cannot be compared
   */
  boolean keeps(Row row) {
    var chosen = new HashMap<Integer, Boolean>();
    Test unreadable = null;
    boolean kept = true;
    for (Test test : tests) {
      if (test.isChoice()) {
        chosen.merge(test.column(), isEqual(test, row), Boolean::logicalOr);
      } else if (!test.isOrder()) {
        kept &= !isEqual(test, row);
      } else if (isUnreadable(row.cell(test.column()))) {
        unreadable = test;
      } else {
        kept &= isInOrder(test, row);
      }
    }
    kept &= !chosen.containsValue(false);
    if (kept && unreadable != null) {
      throw new UnusableRowException(
          "in the column \""
              + table.header().get(unreadable.column())
              + "\", \""
              + row.cell(unreadable.column())
              + "\" is not a plain number, which "
              + flag
              + " "
              + unreadable.text()
              + " needs");
    }
    dropped += kept ? 0 : 1;
    return kept;
  }

  private boolean isUnreadable(String cell) {
    return !NumberCells.isMissing(cell, options)
        && (CellKind.of(cell) != CellKind.NUMBER || table.isAmbiguous(cell));
  }

  private boolean isEqual(Test test, Row row) {
    String cell = row.cell(test.column());
    boolean equal =
        Table.plain(cell).equals(Table.plain(test.value()))
            || CellKind.number(cell) == CellKind.number(test.value())
            || (options.isMissing(cell) && CellKind.of(test.value()) == CellKind.NOT_AVAILABLE);
    if (equal) {
      neverEqual.remove(test);
    } else if (someCells.size() < 100) {
      someCells.add(cell);
    }
    return equal;
  }

  private boolean isInOrder(Test test, Row row) {
    String cell = row.cell(test.column());
    if (cell.isEmpty() || options.isMissing(cell) || CellKind.of(cell) != CellKind.NUMBER) {
      undecided++;
      return false;
    }
    double gap = CellKind.number(cell) - CellKind.number(test.value());
    return gap == 0 ? test.relation().endsWith("=") : (gap < 0) == test.relation().startsWith("<");
  }

  /** Warns of each value that no row has had, which is most likely a slip. */
  List<String> valuesNeverSeen() {
    var notes = new ArrayList<String>();
    for (Test test : neverEqual) {
      notes.add(
          flag
              + " "
              + test.text()
              + ": no row has \""
              + test.value()
              + "\" there."
              + Spelling.hint(test.value(), someCells));
    }
    return notes;
  }

  /** Says what it did, once all rows have been seen. */
  List<String> notes() {
    var notes = new ArrayList<>(valuesNeverSeen());
    if (dropped > 0) {
      notes.add(
          table.file().name()
              + ": --where left out "
              + Numbers.count(dropped, "row")
              + (undecided > 0 ? ", those with no value to compare among them." : "."));
    }
    return notes;
  }
}
