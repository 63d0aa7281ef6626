package org.dioecy.analysis.internal.theory;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Csv;
import org.dioecy.tables.internal.text.Numbers;

/** The ways to print the theory's rows. */
public enum TheoryFormat {
  /** Six digits in lined-up columns; a lone point is listed down the page. */
  TABLE {
    @Override
    public String start(TheoryTable rows) {
      return rows.isOneRow() ? "" : line(rows, names(rows));
    }

    @Override
    public String row(TheoryTable rows, TheoryTable.Row row) {
      List<String> cells =
          cells(rows, row, value -> Numbers.rounded(value, 6)).stream()
              .map(TheoryFormat::shortened)
              .toList();
      if (!rows.isOneRow()) {
        return line(rows, cells);
      }
      var text = new StringBuilder();
      for (int i = 0; i < cells.size(); i++) {
        text.append(padded(names(rows).get(i), 18)).append(cells.get(i)).append('\n');
      }
      return text.toString();
    }
  },
  CSV {
    @Override
    public String start(TheoryTable rows) {
      return commas(names(rows));
    }

    @Override
    public String row(TheoryTable rows, TheoryTable.Row row) {
      return commas(cells(rows, row, Numbers::exact));
    }
  },
  JSON {
    @Override
    public String start(TheoryTable rows) {
      return "[\n";
    }

    @Override
    public String row(TheoryTable rows, TheoryTable.Row row) {
      List<String> names = names(rows);
      List<String> cells = cells(rows, row, Numbers::exact);
      return IntStream.range(0, names.size())
          .mapToObj(i -> quoted(names.get(i)) + ": " + json(cells.get(i)))
          .collect(
              Collectors.joining(
                  ", ",
                  "  {",
                  !row.isLast() || row.point().index() + 1 < rows.scenario().size()
                      ? "},\n"
                      : "}\n]\n"));
    }
  };

  /** Returns the text before the first row. */
  public abstract String start(TheoryTable rows);

  public abstract String row(TheoryTable rows, TheoryTable.Row row);

  private static String shortened(String cell) {
    if (cell.isEmpty()) {
      return "-";
    }
    return cell.matches("\\d+\\.\\d{7,}") ? Numbers.rounded(Double.parseDouble(cell), 6) : cell;
  }

  private static List<String> names(TheoryTable rows) {
    var names = new ArrayList<String>();
    rows.scenario().variedKeys().forEach(key -> names.add(key.name()));
    names.addAll(rows.columns());
    if (!rows.leftOut().isEmpty()) {
      names.add("left_out");
    }
    return names;
  }

  private static List<String> cells(
      TheoryTable rows, TheoryTable.Row row, DoubleFunction<String> format) {
    var cells = new ArrayList<String>();
    for (Key<?> key : rows.scenario().variedKeys()) {
      cells.add(row.point().text(key));
    }
    for (double value : row.values()) {
      cells.add(format.apply(value));
    }
    if (!rows.leftOut().isEmpty()) {
      cells.add(String.join("; ", rows.leftOut(row.point())));
    }
    return cells;
  }

  private static String commas(List<String> cells) {
    return cells.stream().map(Csv::quote).collect(Collectors.joining(",", "", "\n"));
  }

  private static String line(TheoryTable rows, List<String> cells) {
    List<Key<?>> keys = rows.scenario().variedKeys();
    List<String> names = names(rows);
    var text = new StringBuilder();
    for (int i = 0; i < cells.size(); i++) {
      int widestValue =
          i < keys.size()
              ? keys.get(i).choices().stream().mapToInt(String::length).max().orElse(11)
              : 11;
      text.append(padded(cells.get(i), Math.max(widestValue, names.get(i).length())));
    }
    return text.toString().stripTrailing() + "\n";
  }

  private static String padded(String text, int width) {
    return text + " ".repeat(2 + Math.max(0, width - text.length()));
  }

  private static String json(String cell) {
    if (cell.isEmpty()) {
      return "null";
    }
    return cell.matches("true|false|-?\\d.*|\\[.*") ? cell : quoted(cell);
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
