package org.dioecy.analysis.internal.plot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.folder.ResultTable;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.text.Spelling;

/**
 * Where a quantity stands in a result folder.
 *
 * @param nameColumn in a table with a row for each quantity, the column that names it; else nothing
 * @param low the column of its interval's lower end, which the table may lack
 */
record QuantitySource(
    ResultTable table, String quantity, String nameColumn, String value, String low, String high) {
  /** The files that are tried first, in order. */
  private static final List<String> FIRST =
      List.of(
          "comparison.csv",
          "theory.csv",
          "observations.csv",
          "runs.csv",
          "posterior.csv",
          "reproduction.csv",
          "fits.csv");

  private static final Set<String> NOT_RESULTS = Set.of("points.csv", "burden.csv");

  /** Names for the one estimate that a table holds, with its file and column. */
  private static final Map<String, List<String>> ESTIMATES =
      Map.of(
          "elimination",
          List.of("elimination.csv", "probability"),
          "target",
          List.of("target.csv", "probability"),
          "expected_prevalence",
          List.of("surveys-fit.csv", "median"));

  /** For the tables with a row for each quantity, the columns of its name and its value. */
  private static final Map<String, List<String>> LONG =
      Map.of(
          "comparison.csv",
          List.of("quantity", "observed"),
          "posterior.csv",
          List.of("key", "median"),
          "reproduction.csv",
          List.of("quantity", "estimate"));

  /** The columns that {@code low} and {@code high} belong to. */
  private static final Set<String> WITH_INTERVAL =
      Set.of(
          "probability",
          "predictive_value",
          "median",
          "prcc",
          "difference",
          "estimate",
          "observed");

  /**
   * Finds the first table that has the quantity, and has the columns that it is to be drawn
   * against.
   */
  static QuantitySource find(PlotRequest request) throws IOException {
    String wanted = request.y().column();
    var offered = new LinkedHashSet<String>();
    var found = new ArrayList<QuantitySource>();
    for (ResultTable table : tables(request)) {
      for (QuantitySource source : within(table)) {
        offered.add(source.quantity);
        if (source.quantity.equalsIgnoreCase(wanted)) {
          found.add(source);
        }
      }
    }
    if (found.isEmpty()) {
      throw new BadInputException(
          "--y "
              + wanted
              + " is not in "
              + request.folder()
              + "."
              + Spelling.hint(wanted, offered)
              + " It has: "
              + String.join(", ", offered)
              + ".");
    }
    return found.stream()
        .filter(source -> source.hasColumns(request))
        .findFirst()
        .orElse(found.get(0));
  }

  private boolean hasColumns(PlotRequest request) {
    return Stream.of(request.x().column(), request.lines(), request.panels())
        .allMatch(
            name ->
                name.isEmpty()
                    || table.header().stream()
                        .anyMatch(
                            column ->
                                column.equalsIgnoreCase(name) || column.endsWith("." + name)));
  }

  private static List<ResultTable> tables(PlotRequest request) throws IOException {
    Path folder = request.folder();
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(folder + " is not a folder.");
    }
    List<String> names;
    try (Stream<Path> files = Files.list(folder)) {
      names =
          files
              .filter(Files::isRegularFile)
              .map(file -> file.getFileName().toString())
              .filter(name -> name.endsWith(".csv") && !NOT_RESULTS.contains(name))
              .sorted(
                  Comparator.comparingInt(
                          (String name) ->
                              FIRST.contains(name) ? FIRST.indexOf(name) : FIRST.size())
                      .thenComparing(Comparator.naturalOrder()))
              .toList();
    }
    if (names.isEmpty()) {
      throw new BadInputException(
          folder
              + " holds no results. An unfinished sweep, or shards, need --resume or dioecy merge first.");
    }
    var tables = new ArrayList<ResultTable>();
    for (String name : names) {
      if (request.table().isEmpty()
          || name.equals(request.table())
          || name.equals(request.table() + ".csv")) {
        tables.add(ResultTable.of(folder.resolve(name)));
      }
    }
    if (tables.isEmpty()) {
      throw new BadInputException(
          "--table "
              + request.table()
              + " is not in "
              + folder
              + ". It has: "
              + String.join(", ", names)
              + ".");
    }
    return tables;
  }

  private static List<QuantitySource> within(ResultTable table) throws IOException {
    var sources = new ArrayList<QuantitySource>();
    List<String> longForm = LONG.get(table.name());
    if (longForm != null) {
      for (String quantity : table.firstValues(longForm.get(0))) {
        sources.add(
            new QuantitySource(table, quantity, longForm.get(0), longForm.get(1), "low", "high"));
      }
      return sources;
    }
    ESTIMATES.forEach(
        (quantity, place) -> {
          if (place.get(0).equals(table.name())) {
            sources.add(new QuantitySource(table, quantity, "", place.get(1), "low", "high"));
          }
        });
    for (String column : table.header()) {
      String prefix = WITH_INTERVAL.contains(column) ? "" : column + "_";
      sources.add(new QuantitySource(table, column, "", column, prefix + "low", prefix + "high"));
    }
    return sources;
  }

  boolean holds(ResultTable.Row row) {
    return nameColumn.isEmpty() || row.text(nameColumn).equals(quantity);
  }

  boolean isTheory() {
    return table.name().equals("theory.csv");
  }

  /**
   * Returns the theory beside a row, unless it is only the shortcut. Folders of format 1 do not say
   * which it is.
   */
  double theory(ResultTable.Row row) {
    boolean isShortcut =
        table.has("theory")
            ? row.text("theory").equals("shortcut")
            : row.text("verdict").equals("approximate");
    return isShortcut || !table.name().equals("comparison.csv")
        ? Double.NaN
        : row.number("expected");
  }
}
