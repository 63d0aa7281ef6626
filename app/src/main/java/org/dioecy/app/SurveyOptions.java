package org.dioecy.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.read.ColumnNames;
import org.dioecy.tables.internal.read.SiteFacts;
import org.dioecy.tables.internal.read.SiteNames;
import org.dioecy.tables.internal.read.SiteTables;
import org.dioecy.tables.internal.read.Survey;
import org.dioecy.tables.internal.read.SurveyData;
import org.dioecy.tables.internal.read.SurveyFile;
import org.dioecy.tables.internal.read.SurveyRequest;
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
      description = "The column of sites; each gets a fit of its own.")
  String by = "";

  @Option(
      names = "--column",
      paramLabel = "NAME=HEADER",
      description =
          "A table's own header for a column, as time=year or treatments.site=District; repeatable.")
  List<String> renamed = new ArrayList<>();

  @Mixin TableFlags reading = new TableFlags();

  @Option(
      names = "--pool",
      arity = "0..1",
      paramLabel = "COLUMN",
      preprocessor = PoolArgument.class,
      description =
          "Let sites learn from each other: all of them, or those with one value of this column.")
  @Nullable String poolColumn;

  @Option(
      names = "--hold-out",
      paramLabel = "CONDITION",
      description = "Forecast and score such rows, and do not fit them; as --where. Repeatable.")
  List<String> holdOut = new ArrayList<>();

  @Option(
      names = "--treatments",
      paramLabel = "FILE",
      description = "A table of past rounds, with a row per site and time.")
  @Nullable Path treatments;

  @Option(
      names = "--coverage",
      paramLabel = "CAMPAIGN=HEADER",
      description =
          "A campaign's column in that table, or two to divide, as Treated/Eligible; repeatable.")
  List<String> coverages = new ArrayList<>();

  @Option(
      names = "--populations",
      paramLabel = "FILE",
      description = "A table of each site's population.")
  @Nullable Path populations;

  @Option(
      names = "--same",
      paramLabel = "NAME=NAME",
      description = "Two names are one site, shown as the second; repeatable.")
  List<String> same = new ArrayList<>();

  private @Nullable SiteNames names;

  /** Returns whether sites are to learn from each other. */
  boolean pools() {
    return poolColumn != null;
  }

  SurveyData surveys() {
    refuseIdleFlags();
    if (table == null) {
      return SurveyData.of(counts.stream().map(Survey::parse).toList());
    }
    var request =
        new SurveyRequest(
            by, renamed, reading.options(), poolColumn == null ? "" : poolColumn, holdOut);
    return SurveyFile.read(table.toString(), bytes(table), request, names());
  }

  /**
   * Reads the tables of treatments and populations, if there are any, and warns of an idle --same.
   */
  SiteFacts siteFacts(SurveyData surveys) {
    var tables = new SiteTables(surveys, renamed, reading.options().missing(), names());
    if (treatments != null && poolColumn != null && tables.treatsPools(poolColumn)) {
      tables.readTreatmentsOfPools(treatments.toString(), bytes(treatments), coverages, poolColumn);
    } else if (treatments != null) {
      tables.readTreatments(treatments.toString(), bytes(treatments), coverages);
    }
    if (populations != null) {
      tables.readPopulations(populations.toString(), bytes(populations));
    }
    return tables.facts();
  }

  private SiteNames names() {
    if (names == null) {
      names = new SiteNames(same);
    }
    return names;
  }

  private static byte[] bytes(Path file) {
    return InputFile.bytes(file, Table.LARGEST_BYTES, "table");
  }

  /** Refuses the flags that lack the table or the column that they work on. */
  private void refuseIdleFlags() {
    if ((table == null) == counts.isEmpty()) {
      throw new BadInputException(
          "calibrate needs either --survey YEAR:POSITIVE/EXAMINED or --surveys FILE.");
    }
    TableOptions options = reading.options();
    boolean hasSurveys = table != null;
    String surveys = "a table, from --surveys FILE";
    need("--by", !by.isEmpty(), hasSurveys, surveys);
    need("--where", !options.where().isEmpty(), hasSurveys, surveys);
    need("--sheet", !options.sheet().isEmpty(), hasSurveys, surveys);
    need("--hold-out", !holdOut.isEmpty(), hasSurveys, surveys);
    need(
        "--missing",
        !options.missing().isEmpty(),
        hasSurveys || treatments != null || populations != null,
        surveys);
    String sites = "sites, from --surveys FILE --by COLUMN";
    need("--pool", pools(), !by.isEmpty(), sites);
    need("--same", !same.isEmpty(), !by.isEmpty(), sites);
    String rounds = "a table, from --treatments FILE";
    need("--coverage", !coverages.isEmpty(), treatments != null, rounds);
    need(
        "--treatments",
        treatments != null,
        !coverages.isEmpty(),
        "--coverage CAMPAIGN=HEADER, such as --coverage school=EpiCov_SAC");
    for (String own : ColumnNames.parse(renamed).keySet()) {
      String flag = "--column " + own;
      need(flag, !own.contains("."), hasSurveys, surveys);
      need(flag, own.startsWith("treatments."), treatments != null, rounds);
      need(
          flag,
          own.startsWith("populations."),
          populations != null,
          "a table, from --populations FILE");
    }
  }

  private static void need(String flag, boolean isGiven, boolean isMet, String what) {
    if (isGiven && !isMet) {
      throw new BadInputException(flag + " needs " + what + ".");
    }
  }
}
