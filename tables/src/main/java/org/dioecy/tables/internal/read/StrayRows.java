package org.dioecy.tables.internal.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds a row of units or a footnote among the hosts. Where a blank means zero, such a row would
 * pass for a host without worms. It holds no number, and something unlike the rest of its column.
 */
final class StrayRows {
  /** So many rows are learnt from, and so many wait to be judged. */
  private static final int MOST_KEPT = 1000;

  private static final Pattern ONE_WORD = Pattern.compile("[\\p{L}\\p{N}]\\S*");

  private enum Shape {
    NUMBER,
    WORD,
    OTHER
  }

  private record Cell(int column, Shape shape) {}

  private final Set<Cell> ofCountedHosts = new HashSet<>();
  private final List<Row> withoutNumbers = new ArrayList<>();
  private int learnt;

  void seeCounted(Row row) {
    if (learnt < MOST_KEPT) {
      learnt++;
      ofCountedHosts.addAll(cells(row));
    }
  }

  void seeUncounted(Row row) {
    if (withoutNumbers.size() < MOST_KEPT
        && cells(row).stream().noneMatch(cell -> cell.shape() == Shape.NUMBER)) {
      withoutNumbers.add(row);
    }
  }

  Optional<Row> first() {
    return withoutNumbers.stream()
        .filter(row -> learnt > 0 && !ofCountedHosts.containsAll(cells(row)))
        .findFirst();
  }

  private static List<Cell> cells(Row row) {
    return IntStream.range(0, row.width())
        .filter(column -> !row.cell(column).isEmpty())
        .mapToObj(column -> new Cell(column, shape(row.cell(column))))
        .toList();
  }

  private static Shape shape(String text) {
    if (CellKind.of(text) == CellKind.NUMBER) {
      return Shape.NUMBER;
    }
    return ONE_WORD.matcher(text).matches() ? Shape.WORD : Shape.OTHER;
  }
}
