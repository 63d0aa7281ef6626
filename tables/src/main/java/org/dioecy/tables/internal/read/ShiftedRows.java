package org.dioecy.tables.internal.read;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds rows that an unquoted delimiter has pushed to the right, where counting cells cannot: a
 * spreadsheet pads the header to the longest row, and a blank last cell spills unseen.
 *
 * <p>A row that runs past the named columns may only carry a remark. It is taken as shifted if what
 * sticks out looks like what those columns hold in the other rows.
 */
final class ShiftedRows {
  /** So many rows are learnt from, and so many wait to be judged. */
  private static final int MOST_KEPT = 1000;

  private static final Pattern REMARKS = Pattern.compile("(?i)(note|comment|remark|observation)s?");

  private final boolean endsWithRemarks;
  private final int headerCells;
  private final int named;
  private final List<Set<CellKind>> kinds;
  private final Set<String> lastColumnValues = new HashSet<>();
  private final List<Row> waiting = new ArrayList<>();
  private int learnt;
  private Optional<Row> firstShifted = Optional.empty();
  private Optional<Row> firstWithUnnamedCell = Optional.empty();
  private Optional<Row> firstShort = Optional.empty();
  private Optional<Row> firstWithNumberAsRemark = Optional.empty();

  ShiftedRows(Row header) {
    headerCells = header.cells().size();
    named = header.width();
    endsWithRemarks = REMARKS.matcher(header.cell(named - 1)).matches();
    kinds =
        Stream.<Set<CellKind>>generate(() -> EnumSet.noneOf(CellKind.class)).limit(named).toList();
  }

  void see(Row row) {
    if (row.width() > named && firstWithUnnamedCell.isEmpty()) {
      firstWithUnnamedCell = Optional.of(row);
    }
    if (row.cells().size() < named && firstShort.isEmpty()) {
      firstShort = Optional.of(row);
    }
    if (endsWithRemarks
        && firstWithNumberAsRemark.isEmpty()
        && CellKind.of(row.cell(named - 1)) == CellKind.NUMBER) {
      firstWithNumberAsRemark = Optional.of(row);
    }
    if (shift(row) > 0) {
      waiting.add(row);
      if (waiting.size() == MOST_KEPT) {
        judgeWaiting();
      }
    } else if (learnt < MOST_KEPT) {
      learnt++;
      IntStream.range(0, named).forEach(i -> kinds.get(i).add(CellKind.of(row.cell(i))));
      lastColumnValues.add(row.cell(named - 1));
    }
  }

  /** Returns the first of the rows seen that looks shifted. */
  Optional<Row> firstShifted() {
    judgeWaiting();
    return firstShifted;
  }

  /** Returns the first of the rows seen that fills a cell past the last named column. */
  Optional<Row> firstWithUnnamedCell() {
    return firstWithUnnamedCell;
  }

  /** Returns the first of the rows seen that ends early, as one does that has lost a delimiter. */
  Optional<Row> firstShort() {
    return firstShort;
  }

  /** Returns the first of the rows seen that may have spilt into a last column of remarks. */
  Optional<Row> firstWithNumberAsRemark() {
    return firstWithNumberAsRemark;
  }

  private void judgeWaiting() {
    if (firstShifted.isEmpty() && learnt > 0) {
      firstShifted = waiting.stream().filter(this::looksShifted).findFirst();
    }
    waiting.clear();
  }

  /** Returns by how many columns the row has moved, if it has. */
  private int shift(Row row) {
    return Math.max(row.width() - named, row.cells().size() - headerCells);
  }

  private boolean looksShifted(Row row) {
    int shift = shift(row);
    if (shift >= named || !fitsMovedBack(row, named, shift)) {
      return false;
    }
    String last = row.cell(named - 1 + shift);
    CellKind kind = CellKind.of(last);
    boolean endsLikeOtherRows =
        kind == CellKind.NUMBER || (kind != CellKind.BLANK && lastColumnValues.contains(last));
    return endsLikeOtherRows
        || IntStream.range(shift, named)
            .anyMatch(i -> isOutOfPlace(row.cell(i), i) && fitsMovedBack(row, i, shift));
  }

  /** Returns whether the cells from a column on would suit the columns to their left. */
  private boolean fitsMovedBack(Row row, int from, int shift) {
    return IntStream.range(from, named + shift).allMatch(i -> fits(row.cell(i), i - shift));
  }

  private boolean isOutOfPlace(String cell, int column) {
    return !cell.isEmpty() && !fits(cell, column);
  }

  private boolean fits(String cell, int column) {
    CellKind kind = CellKind.of(cell);
    Set<CellKind> seen = kinds.get(column);
    boolean remarkInAnUnusedColumn = kind == CellKind.TEXT && seen.equals(Set.of(CellKind.BLANK));
    return kind == CellKind.NOT_AVAILABLE || seen.contains(kind) || remarkInAnUnusedColumn;
  }
}
