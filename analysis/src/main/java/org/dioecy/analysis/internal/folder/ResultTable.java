package org.dioecy.analysis.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.text.Csv;
import org.dioecy.tables.internal.text.Spelling;

/**
 * A CSV file that Dioecy wrote, read a row at a time. One that has been changed into another form
 * is refused.
 */
public record ResultTable(Path file, List<String> header) {
  /** One row. */
  public final class Row {
    private final CSVRecord cells;

    private Row(CSVRecord cells) {
      this.cells = cells;
    }

    /** Returns nothing for a column that the file lacks. */
    public String text(String column) {
      return header.contains(column) ? Csv.unguarded(cells.get(header.indexOf(column))) : "";
    }

    /** Returns NaN for an empty cell. */
    public double number(String column) {
      String text = text(column);
      if (text.isEmpty()) {
        return Double.NaN;
      }
      if (!text.matches("-?(Inf|\\d+(\\.\\d+)?([eE][-+]?\\d+)?)")) {
        throw new BadInputException(
            place() + ": " + column + " is \"" + text + "\", which is no number.");
      }
      return Double.parseDouble(text.replace("Inf", "Infinity"));
    }

    private String place() {
      return file + ", row " + cells.getRecordNumber();
    }
  }

  public static ResultTable of(Path file) throws IOException {
    try (CSVParser parser = CSVParser.parse(file, UTF_8, CSVFormat.DEFAULT)) {
      Iterator<CSVRecord> rows = parser.iterator();
      return new ResultTable(
          file,
          rows.hasNext()
              ? rows.next().stream().map(name -> name.replace("\uFEFF", "")).toList()
              : List.of());
    } catch (UncheckedIOException e) {
      throw changed(file.toString());
    }
  }

  private static BadInputException changed(String place) {
    return new BadInputException(place + " is not as Dioecy wrote it, so it cannot be read.");
  }

  public String name() {
    return file.getFileName().toString();
  }

  public boolean has(String column) {
    return header.contains(column);
  }

  /** Shows the rows to a visitor, until it returns false. */
  public void visit(Predicate<Row> visitor) throws IOException {
    try (CSVParser parser = CSVParser.parse(file, UTF_8, CSVFormat.DEFAULT)) {
      for (CSVRecord cells : parser) {
        var row = new Row(cells);
        if (cells.size() != header.size()) {
          throw changed(row.place());
        }
        if (cells.getRecordNumber() > 1 && !visitor.test(row)) {
          return;
        }
      }
    } catch (UncheckedIOException e) {
      throw changed(file.toString());
    }
  }

  /** Returns how many rows hold just this text in a column. */
  public long count(String column, String text) throws IOException {
    var count = new AtomicLong();
    visit(
        row -> {
          count.addAndGet(row.text(column).equals(text) ? 1 : 0);
          return true;
        });
    return count.get();
  }

  /** Returns the distinct cells of a column among the first rows. */
  public Set<String> firstValues(String column) throws IOException {
    var values = new LinkedHashSet<String>();
    if (has(column)) {
      visit(
          row -> {
            values.add(row.text(column));
            return row.cells.getRecordNumber() < 200;
          });
    }
    return values;
  }

  /**
   * Returns the column that a user means: by its name, or by the end of it, such as {@code k} for
   * {@code burden.k}.
   */
  public String column(String flag, String name) {
    List<String> exact = header.stream().filter(column -> column.equalsIgnoreCase(name)).toList();
    List<String> found =
        exact.isEmpty()
            ? header.stream().filter(column -> column.endsWith("." + name)).toList()
            : exact;
    if (found.size() != 1) {
      throw new BadInputException(
          flag
              + " "
              + name
              + ": "
              + name()
              + " has "
              + (found.isEmpty()
                  ? "no such column." + Spelling.hint(name, header)
                  : "several such columns.")
              + " Its columns are: "
              + String.join(", ", header)
              + ".");
    }
    return found.get(0);
  }
}
