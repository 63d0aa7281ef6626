package org.dioecy.calibration.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.tables.internal.read.Survey;
import org.dioecy.tables.internal.read.SurveyData;
import org.dioecy.tables.internal.text.Numbers;

/**
 * The text of {@code calibration.txt}: all that decides the results, so that a folder is resumed
 * only for the same problem. Format 1 is that of release 0.1.0, and lacks the lines of pools and
 * hold-outs.
 */
final class CalibrationIdentity {
  static final int FORMAT = 2;

  private CalibrationIdentity() {}

  static String formatLine(int format) {
    return "Calibration, format " + format;
  }

  static String of(CalibrationProblem problem, int format) {
    Scenario scenario = format == 1 ? problem.scenario.asFirstReleaseStoredIt() : problem.scenario;
    SurveyData data = problem.data;
    var lines =
        new ArrayList<>(
            List.of(
                formatLine(format),
                "engine " + scenario.engine(),
                "the scenario, with checksum "
                    + checksum(
                        scenario.files().values().stream()
                            .map(text -> text.replaceFirst("version = .*", ""))),
                "the surveys, with checksum "
                    + checksum(data.rows().stream().map(CalibrationIdentity::cells)),
                "--by " + problem.siteHeader,
                "--draws " + problem.settings.draws(),
                "--max-runs " + problem.settings.mostRuns(),
                "--correlation " + Numbers.exact(problem.settings.correlation())));
    if (format > 1 || problem.plan.pools()) {
      lines.add("--pool " + (problem.plan.pools() ? poolsOf(problem) : "none"));
    }
    if (format > 1 || !data.heldOut().isEmpty()) {
      String rows = checksum(data.heldOut().stream().sorted().map(row -> row + "\n"));
      lines.add(
          "--hold-out "
              + (data.heldOut().isEmpty()
                  ? "none"
                  : "with checksum " + rows + ", in " + problem.plan.folds() + " folds"));
    }
    problem.priors().forEach(prior -> lines.add("prior " + prior.key() + " = " + prior));
    return String.join("\n", lines) + "\n";
  }

  /** Whether {@code --max-runs} was given decides how many runs a large pool may spend. */
  private static String poolsOf(CalibrationProblem problem) {
    return "with checksum "
        + checksum(new TreeMap<>(problem.data.pools()).entrySet().stream().map(site -> site + "\n"))
        + (problem.settings.fitsRunsToMemory() ? "" : ", and --max-runs as given");
  }

  private static String cells(Survey row) {
    return ValueText.show(
            List.of(
                row.site(),
                row.time(),
                row.minAge(),
                row.maxAge(),
                row.examined(),
                row.positive(),
                row.moderateHeavy(),
                row.heavy()))
        + "\n";
  }

  private static String checksum(Stream<String> texts) {
    var sum = new CRC32();
    texts.forEach(text -> sum.update(text.getBytes(UTF_8)));
    return Long.toHexString(sum.getValue());
  }
}
