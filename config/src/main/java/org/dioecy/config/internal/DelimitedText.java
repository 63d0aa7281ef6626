package org.dioecy.config.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.dioecy.config.BadInputException;

/** CSV, TSV and their kin. */
record DelimitedText(String name, String text, char delimiter) implements Grid {
  /**
   * In order of preference on a tie: a single column with decimal commas must not be split at them.
   */
  static List<Grid> readings(String name, String text) {
    return "\t;,|"
        .chars()
        .<Grid>mapToObj(delimiter -> new DelimitedText(name, text, (char) delimiter))
        .toList();
  }

  @Override
  public char decimalMark() {
    return delimiter == ';' ? ',' : '.';
  }

  @Override
  public void visit(Predicate<Row> visitor) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    int line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        if (!visitor.test(new Row(line, record.stream().map(String::strip).toList()))) {
          return;
        }
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          name + ", line " + line + ": a quotation mark opens here and never closes.");
    }
  }
}
