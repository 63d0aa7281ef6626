package org.dioecy.tables.internal.read;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Problems;
import org.dioecy.tables.internal.text.Spelling;

/** The rows that {@code --where} keeps. */
final class RowFilter {
  private static final Pattern FORM =
      Pattern.compile("(.+?)(!=|<=|>=|==|=|<|>)(.*)", Pattern.DOTALL);

  /** One condition. Numbers are compared as numbers, and words in any case. */
  private record Test(String text, int column, String relation, String value) {
    boolean isOrder() {
      return !relation.endsWith("=") || relation.matches("[<>]=");
    }
  }

  private final Table table;
  private final TableOptions options;
  private final Problems problems;
  private final List<Test> tests = new ArrayList<>();
  private final Set<Test> neverEqual = new LinkedHashSet<>();
  private final Set<String> someCells = new LinkedHashSet<>();
  private long dropped;
  private long undecided;

  RowFilter(Table table, TableOptions options, Problems problems) {
    this.table = table;
    this.options = options;
    this.problems = problems;
    options.where().forEach(this::add);
    problems.throwIfAny();
    tests.stream().filter(test -> !test.isOrder()).forEach(neverEqual::add);
  }

  private void add(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      problems.add(
          "--where "
              + text
              + " is not COLUMN=VALUE, or the like with !=, <, <=, > or >=. Quote < and > in a shell.");
      return;
    }
    String value = parts.group(3).strip().replaceAll("^([\"'])(.*)\\1$", "$2");
    var test =
        new Test(text, ColumnSearch.find(table, parts.group(1), problems), parts.group(2), value);
    if (test.isOrder() && CellKind.of(value) != CellKind.NUMBER) {
      problems.add("--where " + text + ": " + test.relation() + " needs a number.");
    }
    tests.add(test);
  }

  List<Integer> columns() {
    return tests.stream().map(Test::column).toList();
  }

  boolean keeps(Row row) {
    boolean kept = true;
    for (Test test : tests) {
      kept &=
          test.isOrder()
              ? isInOrder(test, row)
              : isEqual(test, row) != test.relation().equals("!=");
    }
    dropped += kept ? 0 : 1;
    return kept;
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
    if (cell.isEmpty() || options.isMissing(cell)) {
      undecided++;
      return false;
    }
    if (CellKind.of(cell) != CellKind.NUMBER || table.isAmbiguous(cell)) {
      problems.add(
          table.place(row, test.column())
              + ": \""
              + cell
              + "\" is not a plain number, which --where "
              + test.text()
              + " needs.");
      return false;
    }
    double gap = CellKind.number(cell) - CellKind.number(test.value());
    return gap == 0 ? test.relation().endsWith("=") : (gap < 0) == test.relation().startsWith("<");
  }

  /**
   * Says what it did, once all rows have been seen. A value that no row has is most likely a slip.
   */
  List<String> notes() {
    var notes = new ArrayList<String>();
    for (Test test : neverEqual) {
      notes.add(
          "--where "
              + test.text()
              + ": no row has \""
              + test.value()
              + "\" there."
              + Spelling.hint(test.value(), someCells));
    }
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
