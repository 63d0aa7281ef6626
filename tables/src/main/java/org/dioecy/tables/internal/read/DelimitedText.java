package org.dioecy.tables.internal.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.dioecy.config.BadInputException;

/** CSV, TSV and their kin. */
record DelimitedText(String name, String text, char delimiter) implements Grid {
  /**
   * In order of preference on a tie: a single column with decimal commas must not be split at them.
   */
  static List<Grid> readings(String name, String text) {
    return "\t;,| "
        .chars()
        .<Grid>mapToObj(delimiter -> new DelimitedText(name, text, (char) delimiter))
        .toList();
  }

  @Override
  public char decimalMark() {
    return delimiter == ';' ? ',' : '.';
  }

  @Override
  public boolean isSpaced() {
    return delimiter == ' ';
  }

  @Override
  public void visit(Predicate<Row> visitor) {
    parse((row, startsQuoted) -> visitor.test(row));
  }

  /**
   * R's write.table quotes its header and its row names, which all differ. Without those signs, the
   * extra cell of each row might as well be its last.
   */
  @Override
  public boolean hasRowNames(Row header) {
    var rowNames = new HashSet<String>();
    BiPredicate<Row, Boolean> isAsRWrites =
        (row, startsQuoted) -> {
          if (row.line() < header.line() || row.isEmpty() || row.isComment()) {
            return true;
          }
          if (row.line() == header.line()) {
            return startsQuoted;
          }
          boolean oneMoreCell = row.cells().size() == header.cells().size() + 1;
          return startsQuoted && oneMoreCell && rowNames.add(row.cell(0));
        };
    try {
      return parse(isAsRWrites) && !rowNames.isEmpty() && !endsEveryRowWithADelimiter(header);
    } catch (BadInputException unbalancedQuotes) {
      return false;
    }
  }

  private boolean endsEveryRowWithADelimiter(Row header) {
    return parse((row, startsQuoted) -> row.width() <= header.cells().size());
  }

  /** Returns whether the visitor, which is told if a row starts with a quote, took every row. */
  private boolean parse(BiPredicate<Row, Boolean> visitor) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(!isSpaced())
            // This mode gives null for the nothing between two spaces, and keeps a quoted "".
            .setQuoteMode(isSpaced() ? QuoteMode.ALL_NON_NULL : QuoteMode.MINIMAL)
            .setTrailingData(true)
            .get();
    int line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        List<String> cells = record.stream().filter(Objects::nonNull).map(String::strip).toList();
        boolean startsQuoted = text.startsWith("\"", (int) record.getCharacterPosition());
        if (!visitor.test(new Row(line, cells), startsQuoted)) {
          return false;
        }
        line = (int) parser.getCurrentLineNumber() + 1;
      }
      return true;
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          name + ", line " + line + ": a quotation mark opens here and never closes.");
    }
  }
}
