package org.dioecy.tables.internal.read;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.dioecy.tables.internal.text.Numbers;

/**
 * Reads the numbers in a country's tables. A missing one is NaN, and so is any of a column that is
 * not there. One that cannot be read makes its row unusable.
 */
final class NumberCells {
  private static final Set<String> MISSING =
      Set.of("", "null", "-", ".", "unknown", "not available", "-99", "-999", "-9999");

  private final Table table;
  private final TableOptions options;
  private final Remarks remarks;

  NumberCells(Table table, TableOptions options, Remarks remarks) {
    this.table = table;
    this.options = options;
    this.remarks = remarks;
  }

  static boolean isMissing(String cell, TableOptions options) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT)) || options.isMissing(cell);
  }

  /** Returns whether a number is one that is often typed for "not known". */
  static boolean isCode(double value) {
    return value == 999 || value == 9999;
  }

  static String text(Row row, int column) {
    return column == ColumnSearch.NOT_FOUND ? "" : row.cell(column);
  }

  /** Returns whether a cell holds NA, or a spelling of it from {@code --missing}. */
  boolean saysNotAvailable(Row row, int column) {
    return options.isMissing(text(row, column));
  }

  static boolean hasPercentSign(Row row, int column) {
    return text(row, column).endsWith("%");
  }

  /** Returns a cell's number for a look over a whole column: NaN unless it is a bare one from 0. */
  double peek(Row row, int column) {
    String cell = text(row, column);
    double value = isMissing(cell, options) ? Double.NaN : CellKind.number(cell);
    return value >= 0 ? value : Double.NaN;
  }

  /** Reads a share without its per cent sign. No share has thousands, so any mark is decimal. */
  double share(Row row, int column) {
    String cell = text(row, column);
    return parse(
        cell.endsWith("%") ? cell.substring(0, cell.length() - 1).strip() : cell, row, column);
  }

  /** Reads a number of people. */
  double people(Row row, int column) {
    double value = parse(text(row, column), row, column);
    if (!Double.isNaN(value) && Numbers.mayHaveThousands(text(row, column))) {
      throw ambiguity(row, column);
    }
    refuseMerged(row, column, value);
    return value;
  }

  void refuseMerged(Row row, int column, double value) {
    if (!Double.isNaN(value) && row.merged().containsKey(column)) {
      throw fault(row, column, "is merged over several cells; unmerge them, and give each its own");
    }
  }

  /** Reads an age or a time. */
  double years(Row row, int column) {
    double value = parse(text(row, column), row, column);
    if (!Double.isNaN(value) && table.isAmbiguous(text(row, column))) {
      throw ambiguity(row, column);
    }
    return value;
  }

  /** Returns whether most of these rows are dated by the calendar, and not from a year 0. */
  boolean hasCalendarYears(List<Row> rows, int column) {
    double[] times =
        rows.stream()
            .mapToDouble(row -> peek(row, column))
            .filter(time -> time > 0 && !isCode(time))
            .toArray();
    return 2 * Arrays.stream(times).filter(time -> time > 1500).count() > times.length;
  }

  /** Reads a time that the row cannot do without. Among calendar years, 0 and 999 are codes. */
  double time(Row row, int column, boolean amongCalendarYears) {
    String cell = text(row, column);
    if (!isMissing(cell, options) && CellKind.of(cell) != CellKind.NUMBER) {
      throw fault(row, column, "is not a year, such as 2025 or 2025.5");
    }
    double time = years(row, column);
    if (amongCalendarYears && (time == 0 || isCode(time))) {
      time = takeAsMissing(time, column);
    }
    if (Double.isNaN(time)) {
      throw new UnusableRowException("the year is missing");
    }
    return time;
  }

  /** Says that a code stands for a missing value, and returns NaN. */
  double takeAsMissing(double code, int column) {
    remarks.tell(
        new Remarks.Tally(
            "took " + Numbers.exact(code) + " as missing in",
            "cell",
            of(column) + ", where it is no likely value."));
    return Double.NaN;
  }

  /** Says so if a number of people looks like a code. */
  void takeAsCount(double value, int column) {
    if (isCode(value)) {
      String code = Numbers.exact(value);
      remarks.tell(
          new Remarks.Tally(
              "took " + code + " as a count in",
              "cell",
              of(column) + ". If it means missing, add --missing " + code + "."));
    }
  }

  /** Returns a column's header in quotes, on one line. */
  String header(int column) {
    return '"' + table.header().get(column).replaceAll("\\s+", " ") + '"';
  }

  private String of(int column) {
    return "of " + header(column);
  }

  private double parse(String cell, Row row, int column) {
    if (isMissing(cell, options)) {
      return Double.NaN;
    }
    double value = CellKind.number(cell);
    if (!(value >= 0) || Double.isInfinite(value)) {
      throw fault(
          row,
          column,
          cell.endsWith("%")
              ? "is a percentage; give the number itself"
              : "is not a number from 0; if it marks a missing value, name it with --missing");
    }
    return value;
  }

  UnusableRowException ambiguity(Row row, int column) {
    return fault(
        row,
        column,
        "may hold a decimal mark or a thousands separator; write it without a separator");
  }

  UnusableRowException fault(Row row, int column, String fault) {
    return new UnusableRowException(
        "in the column " + header(column) + ", \"" + row.cell(column) + "\" " + fault);
  }
}
