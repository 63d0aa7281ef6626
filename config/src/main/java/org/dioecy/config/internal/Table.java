package org.dioecy.config.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.dioecy.config.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The one table reader, for counts and points alike. It finds the format, the delimiter and the
 * header by itself.
 */
public final class Table {
  public static final int LARGEST_BYTES = 200_000_000;
  private static final int HEADER_SEARCH = 100;

  /**
   * A row that may be the header. More wanted names win, then more filled cells, then the earlier
   * row.
   */
  private record Candidate(Grid grid, Row row, long wanted) {
    boolean beats(@Nullable Candidate other) {
      return other == null
          || wanted > other.wanted
          || (wanted == other.wanted
              && row.filled() > other.row.filled()
              && !(wanted > 0 && !grid.sheet().equals(other.grid.sheet())));
    }
  }

  private final String name;
  private final Grid grid;
  private final Row header;
  private final List<String> notes;

  private Table(String name, Candidate found, List<String> notes) {
    this.name = name;
    grid = found.grid();
    header = found.row();
    this.notes = new ArrayList<>(notes);
  }

  /** Opens a table whose header is the row with the most wanted names. */
  public static Table read(String name, byte[] bytes, Predicate<String> wanted) {
    if (InputFile.startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new BadInputException(
          name + " is an old xls workbook, or has a password. Save it as xlsx or CSV.");
    }
    List<Grid> grids =
        InputFile.startsWith(bytes, 'P', 'K', 3, 4)
            ? Workbook.sheets(name, bytes)
            : DelimitedText.readings(name, InputFile.decode(name, bytes));
    List<Candidate> candidates =
        grids.stream().flatMap(grid -> bestHeader(grid, wanted).stream()).toList();
    Candidate best =
        candidates.stream()
            .reduce((first, second) -> second.beats(first) ? second : first)
            .orElseThrow(
                () ->
                    new BadInputException(
                        name + " is empty, or opens a quotation that never closes."));
    List<String> notes =
        candidates.stream()
            .filter(
                other ->
                    other.wanted() == best.wanted()
                        && !other.grid().sheet().equals(best.grid().sheet()))
            .map(
                other ->
                    name
                        + ": read the sheet \""
                        + best.grid().sheet()
                        + "\" only, though \""
                        + other.grid().sheet()
                        + "\" has the same columns.")
            .toList();
    return new Table(name, best, notes);
  }

  private static Optional<Candidate> bestHeader(Grid grid, Predicate<String> wanted) {
    var rows = new ArrayList<Row>();
    try {
      grid.visit(row -> (row.isEmpty() || rows.add(row)) && rows.size() < HEADER_SEARCH);
    } catch (BadInputException e) {
      if (!grid.sheet().isEmpty()) {
        throw e;
      }
      // A wrong delimiter can unbalance the quotes. With the right one, reading the rows reports
      // it.
    }
    return rows.stream()
        .map(
            row -> new Candidate(grid, row, row.cells().stream().distinct().filter(wanted).count()))
        .reduce((first, second) -> second.beats(first) ? second : first);
  }

  /** Returns a header as it is compared: in lower case, with single spaces. */
  static String plain(String header) {
    return Normalizer.normalize(header, Normalizer.Form.NFC)
        .strip()
        .replaceAll("\\s+", " ")
        .toLowerCase(Locale.ROOT);
  }

  public List<String> header() {
    return header.cells();
  }

  public int headerLine() {
    return header.line();
  }

  /** Returns what the user should know about how the file was read. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the start of a message about a line. */
  public String place(int line) {
    return name + (grid.sheet().isEmpty() ? "" : ", sheet " + grid.sheet()) + ", line " + line;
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
    grid.visit(
        row -> {
          if (row.line() > header.line()) {
            boolean spills =
                grid.sheet().isEmpty()
                    && row.cells().stream()
                        .skip(header.cells().size())
                        .anyMatch(cell -> !cell.isEmpty());
            if (row.isComment()) {
              if (row.filled() > 1) {
                notes.add(place(row.line()) + ": skipped, since it starts with #.");
              }
              return true;
            }
            if (spills) {
              throw new BadInputException(
                  place(row.line())
                      + ": this row has "
                      + row.cells().size()
                      + " cells, but the header has "
                      + header.cells().size()
                      + ", so its columns may have shifted. Quote cells that hold the delimiter, and name every column.");
            }
            visitor.accept(row);
          }
          return true;
        });
  }
}
