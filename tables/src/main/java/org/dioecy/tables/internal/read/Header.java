package org.dioecy.tables.internal.read;

import java.util.List;
import java.util.Map;

/**
 * The names of a table's columns.
 *
 * @param row the names, at the line where the header starts
 * @param lastLine the line of its second row, or of its only one
 * @param spans for each name of an upper row that stands over several columns, their full names
 * @param wanted how many of the names that the reader looks for it has
 */
record Header(Row row, int lastLine, Map<String, List<String>> spans, long wanted) {
  boolean hasTwoRows() {
    return lastLine > row.line();
  }
}
