package org.dioecy.analysis.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.scenario.Scenario;

/**
 * Recognises the results in a folder of format 1, which has no {@link Manifest}. The names here are
 * that format's, and never change.
 */
final class UnlistedResults {
  private static final String REPORT = "report.html";
  private static final String SCENARIO = "scenario.toml";
  private static final List<String> RESULTS =
      List.of(
          REPORT,
          "observations.csv",
          "comparison.csv",
          "runs.csv",
          "elimination.csv",
          "theory.csv",
          "fits.csv",
          "fits-by-sex.csv",
          "reproduction.csv",
          "shard.journal");
  private static final Pattern WRITTEN_SCENARIO =
      Pattern.compile("format = 1\\Rengine = \\d+\\Rversion = .*", Pattern.DOTALL);
  private static final Pattern FIGURE_LINK =
      Pattern.compile("href=\"(figures/[a-z0-9-]+\\.(svg|png))\"");

  private UnlistedResults() {}

  /** Returns the files that Dioecy seems to have written. Whether they were edited is not known. */
  static List<String> in(Path folder) throws IOException {
    String report = text(folder.resolve(REPORT));
    boolean hasScenario = WRITTEN_SCENARIO.matcher(text(folder.resolve(SCENARIO))).matches();
    if (!hasScenario && !report.contains("<p class=quiet>Dioecy ")) {
      return List.of();
    }
    var names = new ArrayList<>(RESULTS);
    FIGURE_LINK.matcher(report).results().forEach(link -> names.add(link.group(1)));
    names.removeIf(name -> !Files.isRegularFile(folder.resolve(name)));
    // A copy of a written scenario, with no results beside it, is the user's own.
    if (hasScenario && !names.isEmpty()) {
      names.add(SCENARIO);
      names.addAll(tablesAsWritten(folder));
    }
    return names;
  }

  /** Returns the scenario's tables that are just as Dioecy would write them, with nothing added. */
  private static List<String> tablesAsWritten(Path folder) throws IOException {
    Map<String, String> written;
    try {
      written = Scenario.file(folder.resolve(SCENARIO)).buildForTheory().files();
    } catch (BadInputException e) {
      return List.of();
    }
    var tables = new ArrayList<String>();
    for (String table : List.of("points.csv", "burden.csv")) {
      if (text(folder.resolve(table)).equals(written.get(table))) {
        tables.add(table);
      }
    }
    return tables;
  }

  private static String text(Path file) throws IOException {
    return Files.isRegularFile(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
  }
}
