package org.dioecy.tables.internal.read;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.text.Numbers;

/**
 * The one table reader, for counts and points alike. It finds the format, the delimiter and the
 * header by itself.
 */
public final class Table {
  public static final int LARGEST_BYTES = 200_000_000;
  static final String REORDER_SHEETS = "The first visible sheet with the columns is the one read.";
  private static final Pattern SPACES = Pattern.compile("\\s+");

  private final TableFile file;
  private final Grid grid;
  private final Header header;
  private final Row names;
  private final List<Integer> wantedColumns;
  private final List<String> notes = new ArrayList<>();

  private Table(TableFile file, HeaderSearch.Reading reading, Predicate<String> wanted) {
    this.file = file;
    grid = reading.grid();
    header = reading.header();
    var cells = new ArrayList<>(header.row().cells());
    if (reading.rowNames()) {
      cells.add(0, "");
    }
    names = new Row(header.row().line(), List.copyOf(cells));
    wantedColumns =
        IntStream.range(0, cells.size()).filter(i -> wanted.test(cells.get(i))).boxed().toList();
  }

  /** Opens a table whose header is the row with the most wanted names. */
  public static Table read(String name, byte[] bytes, Predicate<String> wanted) {
    return read(TableFile.of(name, bytes), wanted, REORDER_SHEETS);
  }

  /** Opens a table. The advice tells the user how to choose between sheets that would all do. */
  static Table read(TableFile file, Predicate<String> wanted, String sheetAdvice) {
    List<HeaderSearch.Reading> readings = HeaderSearch.ranked(file.grids(), wanted);
    if (readings.isEmpty()) {
      throw new BadInputException(
          file.name() + " is empty, or opens a quotation that never closes.");
    }
    var table = new Table(file, readings.get(0), wanted);
    table.noteHeader(readings.get(0));
    table.noteOtherSheets(readings.subList(1, readings.size()), sheetAdvice);
    table.notes.addAll(table.grid.notes());
    return table;
  }

  private void noteHeader(HeaderSearch.Reading reading) {
    String place = place(headerLine());
    if (reading.rowNames()) {
      notes.add(place + ": the first cell of each row is taken as its name, as R writes tables.");
    }
    if (header.hasTwoRows()) {
      notes.add(place + ": the header has two rows, and ends on line " + header.lastLine() + ".");
    }
    if (reading.doubtful()) {
      notes.add(
          place
              + ": the next row is read as data, though it may be a second header row. If it is, give each column its name in one row.");
    }
  }

  private void noteOtherSheets(List<HeaderSearch.Reading> others, String advice) {
    for (HeaderSearch.Reading other : others) {
      if (!grid.isText() && other.header().wanted() == header.wanted()) {
        notes.add(
            file.name()
                + ": read the sheet \""
                + grid.sheet()
                + "\" only, though "
                + (other.grid().isHidden() ? "the hidden sheet \"" : "\"")
                + other.grid().sheet()
                + "\" has the same columns. "
                + advice);
      }
    }
  }

  /** Returns a header as it is compared: in lower case, with single spaces. */
  static String plain(String header) {
    return SPACES
        .matcher(Normalizer.normalize(header, Normalizer.Form.NFC).strip())
        .replaceAll(" ")
        .toLowerCase(Locale.ROOT);
  }

  public List<String> header() {
    return names.cells();
  }

  public int headerLine() {
    return names.line();
  }

  /** Returns the names in the upper row of a two-row header, each with the columns under it. */
  Map<String, List<String>> spans() {
    return header.spans();
  }

  /** Returns the file with no other sheet than this table's. */
  TableFile fileOfThisSheet() {
    return grid.isText() ? file : file.onlySheet(grid.sheet());
  }

  TableFile file() {
    return file;
  }

  /** Returns what the user should know about how the file was read. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the start of a message about a line. */
  public String place(int line) {
    return file.name() + (grid.isText() ? "" : ", sheet " + grid.sheet()) + ", line " + line;
  }

  /** Returns the start of a message about a cell. */
  String place(Row row, int column) {
    return place(row.line()) + ", column " + names.cell(column).replaceAll("\\s+", " ");
  }

  /**
   * Returns whether a cell such as 1,234 has a mark that this kind of file would not use for
   * decimals.
   */
  public boolean isAmbiguous(String cell) {
    return Numbers.mayHaveThousands(cell) && cell.indexOf(grid.decimalMark()) < 0;
  }

  /** Visits the rows below the header, the empty ones too, but not comments. */
  public void forEachRow(Consumer<Row> visitor) {
    forEachRow(visitor, row -> false);
  }

  /** Visits the rows that hold anything, but for those of totals, of which it warns. */
  void forEachDataRow(Remarks remarks, Consumer<Row> visitor) {
    forEachRow(
        row -> {
          Optional<String> total = TotalsRows.label(row);
          if (total.isPresent()) {
            remarks.warnAll(
                List.of(
                    place(row.line())
                        + ": \""
                        + total.get()
                        + "\" marks a totals row, which is left out."));
          } else if (!row.isEmpty()) {
            visitor.accept(row);
          }
        },
        row -> TotalsRows.label(row).isPresent());
  }

  /** Visits the rows likewise, but lets a row that sums up others be odd, since it is not used. */
  void forEachRow(Consumer<Row> visitor, Predicate<Row> isSummary) {
    var shifts = new ShiftedRows(names);
    grid.visit(
        stored -> {
          if (stored.line() <= header.lastLine() || isUnderMergedHeader(stored)) {
            return true;
          }
          if (stored.isComment()) {
            if (stored.filled() > 1 && !grid.isSpaced()) {
              notes.add(place(stored.line()) + ": skipped, since it starts with #.");
            }
            return true;
          }
          Row row = stored.withMergedCellsBelow(header.lastLine());
          checkLength(row);
          if (!isSummary.test(row)) {
            checkCalculated(row);
            if (!row.isEmpty()) {
              shifts.see(row);
            }
          }
          visitor.accept(row);
          return true;
        });
    report(shifts);
  }

  private boolean isUnderMergedHeader(Row row) {
    return row.isEmpty()
        && row.merged().values().stream().anyMatch(cell -> cell.line() <= header.lastLine());
  }

  private void checkLength(Row row) {
    int expected = names.cells().size();
    boolean tooLong = grid.isText() && row.width() > expected;
    boolean tooShort = grid.isSpaced() && !row.isEmpty() && row.cells().size() < expected;
    if (tooLong || tooShort) {
      throw new BadInputException(
          place(row.line())
              + ": this row has "
              + Numbers.count(row.cells().size(), "cell")
              + ", but the header has "
              + expected
              + ", so its columns may have shifted. "
              + (tooLong
                  ? "Quote cells that hold the delimiter, and name every column, one of row names too."
                  : "Where spaces part the cells, write NA or 0 for a blank."));
    }
  }

  private void checkCalculated(Row row) {
    for (int column : wantedColumns) {
      if (row.uncalculated().contains(column)) {
        throw new BadInputException(
            place(row, column)
                + ": the workbook holds a formula here, but not its result. Open it in a spreadsheet program, recalculate all formulas, and save it.");
      }
    }
  }

  /** A workbook's rows can only have shifted in a text file that it was made from. */
  private void report(ShiftedRows shifts) {
    boolean onlyTheFirstIsRead = wantedColumns.equals(List.of(0)) && names.width() > 1;
    if (onlyTheFirstIsRead) {
      return;
    }
    Row shifted = shifts.firstShifted().orElse(null);
    String runsPast =
        ": this row runs past the last named column, \"" + names.cell(names.width() - 1) + "\"";
    if (shifted != null) {
      String doubt = place(shifted.line()) + runsPast + ", so its columns may have shifted. ";
      if (grid.isText()) {
        throw new BadInputException(
            doubt + "Quote cells that hold the delimiter, or name the extra column.");
      }
      notes.add(doubt + "It is read as it stands.");
    } else if (grid.isText()) {
      shifts
          .firstWithUnnamedCell()
          .map(
              row ->
                  place(row.line())
                      + runsPast
                      + ". Such cells are taken as remarks; if they are not, columns have shifted.")
          .ifPresent(notes::add);
      shifts
          .firstWithNumberAsRemark()
          .map(
              row ->
                  place(row, names.width() - 1)
                      + ": a bare number stands among the remarks. Check that this row's columns have not shifted.")
          .ifPresent(notes::add);
      shifts
          .firstShort()
          .map(
              row ->
                  place(row.line())
                      + ": this row has fewer cells than the header. Such rows are taken to end in blanks; if a cell is missing earlier, their columns have shifted.")
          .ifPresent(notes::add);
    }
  }
}
