package org.dioecy.tables.internal.read;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a user should know about how a table was read.
 *
 * @param warnings what may be a mistake in the table
 * @param readings what was guessed or changed, such as "rounded 12 fractional positives"
 * @param leftOut the rows that could not be used
 */
public record TableRemarks(List<String> warnings, List<String> readings, List<LeftOutRow> leftOut) {
  public static final TableRemarks NONE = new TableRemarks(List.of(), List.of(), List.of());

  /**
   * A row that could not be used.
   *
   * @param origin its file and line
   * @param site its site, or nothing
   * @param reason a clause, such as "the year is missing"
   */
  public record LeftOutRow(String origin, String site, String reason) {}

  public TableRemarks and(TableRemarks more) {
    return new TableRemarks(
        joined(warnings, more.warnings),
        joined(readings, more.readings),
        joined(leftOut, more.leftOut));
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
