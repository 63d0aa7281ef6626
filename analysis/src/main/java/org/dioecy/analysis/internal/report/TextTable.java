package org.dioecy.analysis.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/** A small table, for the terminal or the report. */
public record TextTable(List<String> header, List<List<String>> rows) {
  /** The columns of a terminal. */
  public static final int WIDTH = 80;

  private static final String GAP = "  ";

  /**
   * Returns the lines of the table with its columns lined up. The widest are folded until it fits a
   * terminal.
   */
  public List<String> lines() {
    List<List<String>> all =
        Stream.concat(Stream.of(header), rows.stream())
            .map(row -> row.stream().map(PlainText::spelt).toList())
            .toList();
    int[] widths = widths(all);
    var lines = new ArrayList<String>();
    for (List<String> row : all) {
      List<List<String>> cells =
          IntStream.range(0, row.size())
              .mapToObj(
                  column ->
                      WordUtils.wrap(row.get(column), widths[column], "\n", true).lines().toList())
              .toList();
      int height = cells.stream().mapToInt(List::size).max().orElse(0);
      for (int line = 0; line < height; line++) {
        var text = new StringBuilder();
        for (int column = 0; column < cells.size(); column++) {
          String part = line < cells.get(column).size() ? cells.get(column).get(line) : "";
          text.append(GAP).append(part).append(" ".repeat(widths[column] - part.length()));
        }
        lines.add(text.toString().stripTrailing());
      }
    }
    return lines;
  }

  /** Headers are folded before the cells below them are. */
  private static int[] widths(List<List<String>> all) {
    int[] widths = longest(all);
    List<List<String>> headerWords =
        List.of(
            all.get(0).stream()
                .map(
                    name ->
                        Collections.max(
                            List.of(name.split(" ")), Comparator.comparingInt(String::length)))
                .toList());
    narrow(widths, longest(Stream.concat(headerWords.stream(), all.stream().skip(1)).toList()));
    narrow(widths, new int[widths.length]);
    return widths;
  }

  private static int[] longest(List<List<String>> rows) {
    return IntStream.range(0, rows.get(0).size())
        .map(
            column ->
                rows.stream()
                    .mapToInt(row -> Math.max(1, row.get(column).length()))
                    .max()
                    .orElse(1))
        .toArray();
  }

  private static void narrow(int[] widths, int[] least) {
    while (Arrays.stream(widths).sum() + GAP.length() * widths.length > WIDTH) {
      int column =
          IntStream.range(0, widths.length)
              .boxed()
              .max(Comparator.comparingInt(i -> widths[i] - least[i]))
              .orElseThrow();
      if (widths[column] <= Math.max(1, least[column])) {
        return;
      }
      widths[column]--;
    }
  }
}
