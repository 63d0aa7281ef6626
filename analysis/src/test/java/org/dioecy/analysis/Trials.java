package org.dioecy.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.Judge;
import org.dioecy.analysis.internal.comparison.PointTally;
import org.dioecy.analysis.internal.comparison.Verdict;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.plan.Plan;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.analysis.internal.sweep.Sweep;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.config.internal.section.Runs;

/** Runs scenarios in memory, for tests that need no files. */
final class Trials {
  private Trials() {}

  static ScenarioBuilder with(String assignments) {
    return change(Scenario.defaults(), assignments);
  }

  static ScenarioBuilder change(ScenarioBuilder builder, String assignments) {
    List.of(assignments.strip().split("\\s+")).forEach(builder::set);
    return builder;
  }

  /** Every run must finish and be compared, so that no count of verdicts is 0 for want of runs. */
  static List<Comparison> compare(Scenario scenario) {
    var judge = new Judge(Plan.of(scenario));
    return IntStream.range(0, scenario.size())
        .parallel()
        .mapToObj(scenario::point)
        .flatMap(
            point -> {
              var tally = new PointTally(scenario, point);
              for (int replicate = 1; replicate <= Runs.replicates(point); replicate++) {
                RunRecord run = Run.of(point, replicate);
                assertEquals(RunRecord.Status.FINISHED, run.status(), run.reason());
                tally.add(run);
              }
              List<Comparison> rows = tally.compare(judge, 0, tally.times());
              assertFalse(rows.isEmpty(), "nothing was compared");
              return rows.stream();
            })
        .toList();
  }

  /** Runs a scenario into a folder, and returns its summary. */
  static String sweep(Scenario scenario, Path out) throws IOException {
    return String.join("\n", Sweep.onThreads(scenario, out, 2).run().lines());
  }

  static List<CSVRecord> read(Path file) throws IOException {
    try (CSVParser parser =
        CSVParser.parse(file, UTF_8, CSVFormat.DEFAULT.builder().setHeader().get())) {
      return parser.getRecords();
    }
  }

  static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  /** By quantity, the share of the agreeing rows whose interval holds the theory's value. */
  static Map<String, Double> coverage(List<Comparison> rows) {
    return rows.stream()
        .filter(row -> row.verdict() == Verdict.AGREES)
        .collect(
            Collectors.groupingBy(
                Comparison::quantity, Collectors.averagingInt(row -> covers(row) ? 1 : 0)));
  }

  private static boolean covers(Comparison row) {
    return row.observed().low() <= row.expected() && row.expected() <= row.observed().high();
  }
}
