package org.dioecy.tables.internal.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.dioecy.config.BadInputException;

/** Finds the header in each reading of a file, and ranks the readings. */
final class HeaderSearch {
  private static final int ROWS_SEARCHED = 100;
  private static final int ROWS_COMPARED = 5;

  /**
   * A reading with its most likely header.
   *
   * @param rowNames whether the rows start with a name that the header has no cell for
   * @param doubtful whether the first row of data may be a second header row
   */
  record Reading(Grid grid, Header header, boolean rowNames, boolean doubtful) {}

  /** Of equal readings the first wins. A title splits at spaces too, so they come last. */
  private static final Comparator<Reading> BEST_FIRST =
      Comparator.comparingLong((Reading reading) -> -reading.header().wanted())
          .thenComparing(reading -> reading.grid().isHidden())
          .thenComparing(reading -> !reading.rowNames())
          .thenComparing(reading -> reading.grid().isSpaced())
          .thenComparingInt(reading -> -breadth(reading));

  private HeaderSearch() {}

  /** Returns the readings that have any header, the best first. */
  static List<Reading> ranked(List<Grid> grids, Predicate<String> wanted) {
    return grids.stream()
        .flatMap(grid -> reading(grid, wanted).stream())
        .sorted(BEST_FIRST)
        .toList();
  }

  /** More columns mark the right delimiter, but not the right one of two sheets that would do. */
  private static int breadth(Reading reading) {
    boolean sheetThatWouldDo = !reading.grid().isText() && reading.header().wanted() > 0;
    return sheetThatWouldDo ? 0 : reading.header().row().filled();
  }

  private static Optional<Reading> reading(Grid grid, Predicate<String> wanted) {
    List<Row> rows = firstRows(grid);
    Header best = null;
    int bestIndex = 0;
    for (int index = 0; index < rows.size(); index++) {
      if (!grid.isSpaced() || headsSpacedColumns(rows, index)) {
        Header header = headerAt(rows, index, wanted);
        if (best == null || beats(header, best, grid)) {
          best = header;
          bestIndex = index;
        }
      }
    }
    if (best == null) {
      return Optional.empty();
    }
    // In a table of wanted columns only, a blank first cell is an ordinary blank.
    boolean doubtful =
        !best.hasTwoRows()
            && (!wanted.test(best.row().cell(0)) || best.row().cells().contains(""))
            && twoRowsAt(rows, bestIndex).filter(TwoRowHeader::isPlausible).isPresent();
    return Optional.of(new Reading(grid, best, grid.hasRowNames(best.row()), doubtful));
  }

  /** More wanted names win, then more filled cells, then the earlier row. */
  private static boolean beats(Header later, Header earlier, Grid grid) {
    if (later.wanted() != earlier.wanted()) {
      return later.wanted() > earlier.wanted();
    }
    return !grid.isSpaced() && later.row().filled() > earlier.row().filled();
  }

  /** Two rows are the header only if the lower is not enough, as it is under a title. */
  private static Header headerAt(List<Row> rows, int index, Predicate<String> wanted) {
    return twoRowsAt(rows, index)
        .flatMap(pair -> pair.header(wanted))
        .filter(both -> both.wanted() > oneRow(rows.get(index + 1), wanted).wanted())
        .orElseGet(() -> oneRow(rows.get(index), wanted));
  }

  private static Header oneRow(Row row, Predicate<String> wanted) {
    long found = row.cells().stream().distinct().filter(wanted).count();
    return new Header(row, row.line(), Map.of(), found);
  }

  private static Optional<TwoRowHeader> twoRowsAt(List<Row> rows, int index) {
    int firstData = index + 2;
    if (firstData >= rows.size()) {
      return Optional.empty();
    }
    List<Row> below = rows.subList(firstData, Math.min(rows.size(), firstData + ROWS_COMPARED));
    return Optional.of(new TwoRowHeader(rows.get(index), rows.get(index + 1), below));
  }

  /** Spaces are the delimiter only where no other is in sight, and the next row has them too. */
  private static boolean headsSpacedColumns(List<Row> rows, int index) {
    if (index + 1 == rows.size() || rows.get(index).isComment()) {
      return false;
    }
    List<String> names = rows.get(index).cells();
    int extraCells = rows.get(index + 1).cells().size() - names.size();
    return (extraCells == 0 || extraCells == 1)
        && names.stream().noneMatch(name -> name.matches("(?s).*[\t;,|].*"));
  }

  private static List<Row> firstRows(Grid grid) {
    var rows = new ArrayList<Row>();
    try {
      grid.visit(
          row -> {
            if (!row.isEmpty()) {
              rows.add(row);
            }
            return rows.size() < ROWS_SEARCHED;
          });
    } catch (BadInputException e) {
      // A wrong delimiter can unbalance the quotes. With the right one, reading the rows says so.
      if (!grid.isText()) {
        throw e;
      }
    }
    return rows;
  }
}
