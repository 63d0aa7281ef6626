package org.dioecy.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.read.SiteFacts;
import org.dioecy.tables.internal.read.Survey;
import org.dioecy.tables.internal.read.SurveyData;
import org.dioecy.tables.internal.read.SurveyFile;
import org.dioecy.tables.internal.read.Table;
import org.dioecy.tables.internal.read.TableOptions;
import org.dioecy.tables.internal.text.InputFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The surveys, and the other tables of a country. */
final class SurveyOptions {
  @Option(
      names = "--survey",
      paramLabel = "YEAR:POSITIVE/EXAMINED",
      description = "A survey at the stool test's ages; repeatable.")
  List<String> counts = new ArrayList<>();

  @Option(names = "--surveys", paramLabel = "FILE", description = "A table with a row per survey.")
  @Nullable Path table;

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      description = "Calibrate each site of this column on its own.")
  String by = "";

  @Option(
      names = "--column",
      paramLabel = "NAME=HEADER",
      description = "The table's own header for a column; repeatable.")
  List<String> renamed = new ArrayList<>();

  @Mixin TableFlags reading = new TableFlags();

  /** Returns whether sites are to learn from each other. */
  boolean pools() {
    return false;
  }

  /** Reads the tables of treatments and populations, if there are any. */
  SiteFacts siteFacts(SurveyData surveys) {
    return SiteFacts.NONE;
  }

  SurveyData surveys() {
    if ((table == null) == counts.isEmpty()) {
      throw new BadInputException(
          "calibrate needs either --survey YEAR:POSITIVE/EXAMINED or --surveys FILE.");
    }
    if (table == null) {
      if (!by.isEmpty() || !renamed.isEmpty() || !reading.options().equals(TableOptions.NONE)) {
        throw new BadInputException(
            "--by, --column, --where, --missing and --sheet need a table, from --surveys FILE.");
      }
      return SurveyData.of(counts.stream().map(Survey::parse).toList());
    }
    var file =
        SurveyFile.read(
            table.toString(),
            InputFile.bytes(table, Table.LARGEST_BYTES, "table"),
            by,
            renamed,
            reading.options());
    return file;
  }
}
