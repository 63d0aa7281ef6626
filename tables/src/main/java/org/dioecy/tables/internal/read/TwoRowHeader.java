package org.dioecy.tables.internal.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Recognises a header whose upper row names several columns at once, and whose lower row tells them
 * apart: "mansoni" over the slides "1" and "2" gives the columns "mansoni 1" and "mansoni 2".
 */
final class TwoRowHeader {
  /** The columns under one name of the upper row. */
  private record Span(String name, int from, int to) {
    boolean isWide() {
      return to - from > 1 && !name.isEmpty();
    }

    IntStream columns() {
      return IntStream.range(from, to);
    }

    boolean all(IntPredicate test) {
      return columns().allMatch(test);
    }
  }

  private final Row upper;
  private final Row lower;
  private final List<Row> below;
  private final List<Span> spans = new ArrayList<>();
  private final List<Span> wide;

  /** Takes two successive rows, and some of those that follow them. */
  TwoRowHeader(Row upper, Row lower, List<Row> below) {
    this.upper = upper;
    this.lower = lower;
    this.below = below;
    int width = Math.max(upper.width(), lower.width());
    int from = 0;
    for (int column = 1; column <= width; column++) {
      if (column == width || !continues(from, column)) {
        spans.add(new Span(upper.cell(from), from, column));
        from = column;
      }
    }
    wide = spans.stream().filter(Span::isWide).toList();
  }

  private boolean continues(int from, int column) {
    boolean sameName = upper.cell(column).isEmpty() || upper.cell(column).equals(upper.cell(from));
    return sameName && !lower.cell(from).isEmpty() && !lower.cell(column).isEmpty();
  }

  /** Returns the two rows as one header, unless the lower one may well be data. */
  Optional<Header> header(Predicate<String> wanted) {
    boolean certain =
        isPossible()
            && (leavesTheFirstColumnsBlank()
                || hasWordsOverNumbers()
                || (wide.size() > 1 && numbersTheColumns()));
    return certain ? Optional.of(joined(wanted)) : Optional.empty();
  }

  /** Returns whether the lower row numbers the columns, or alone has no name in the first. */
  boolean isPlausible() {
    boolean aloneUnnamed =
        !upper.cell(0).isEmpty()
            && lower.cell(0).isEmpty()
            && below.stream().noneMatch(row -> row.cell(0).isEmpty());
    return aloneUnnamed || numbersTheColumns();
  }

  /** Returns whether the lower row reads 1, 2, … under each wide name, as data seldom do. */
  private boolean numbersTheColumns() {
    return isPossible()
        && wide.stream()
            .allMatch(span -> span.all(i -> CellKind.number(lower.cell(i)) == i - span.from() + 1));
  }

  private boolean isPossible() {
    boolean numberUnderASingleName =
        spans.stream()
            .anyMatch(span -> !span.isWide() && kind(lower, span.from()) == CellKind.NUMBER);
    return !wide.isEmpty()
        && !numberUnderASingleName
        && wide.stream().allMatch(this::hasLabelsOverData);
  }

  private boolean hasLabelsOverData(Span span) {
    long labels = span.columns().mapToObj(lower::cell).distinct().count();
    return labels == span.to() - span.from()
        && span.all(i -> below.stream().anyMatch(row -> !row.cell(i).isEmpty()));
  }

  private boolean leavesTheFirstColumnsBlank() {
    int firstWide = wide.get(0).from();
    boolean labelsAreAlike =
        wide.stream().allMatch(span -> span.all(i -> kind(lower, i) == kind(lower, span.from())));
    return firstWide > 0
        && labelsAreAlike
        && IntStream.range(0, firstWide).allMatch(i -> lower.cell(i).isEmpty())
        && below.stream().anyMatch(row -> !row.cell(0).isEmpty());
  }

  private boolean hasWordsOverNumbers() {
    IntPredicate wordOverNumbers =
        i ->
            kind(lower, i) == CellKind.TEXT
                && below.stream().anyMatch(row -> kind(row, i) == CellKind.NUMBER);
    return wide.stream().anyMatch(span -> span.all(wordOverNumbers))
        || (wordOverNumbers.test(0) && numbersTheColumns());
  }

  private static CellKind kind(Row row, int column) {
    return CellKind.of(row.cell(column));
  }

  private Header joined(Predicate<String> wanted) {
    var names = new ArrayList<String>();
    var spanned = new LinkedHashMap<String, List<String>>();
    for (Span span : spans) {
      span.columns().forEach(column -> names.add(name(span, column, wanted)));
      if (span.isWide()) {
        spanned.put(span.name(), span.columns().mapToObj(i -> fullName(span, i)).toList());
      }
    }
    long found =
        Stream.concat(names.stream(), spanned.keySet().stream())
            .filter(wanted)
            .map(Table::plain)
            .distinct()
            .count();
    return new Header(new Row(upper.line(), names), lower.line(), spanned, found);
  }

  /** A column goes by its full name, or by a wanted half of it that no other column shares. */
  private String name(Span span, int column, Predicate<String> wanted) {
    String full = fullName(span, column);
    String label = lower.cell(column);
    if (wanted.test(full)) {
      return full;
    }
    if (!span.isWide() && wanted.test(span.name())) {
      return span.name();
    }
    return wanted.test(label) && Collections.frequency(lower.cells(), label) == 1 ? label : full;
  }

  private String fullName(Span span, int column) {
    return (span.name() + " " + lower.cell(column)).strip();
  }
}
