package org.dioecy.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.PointTally;
import org.dioecy.analysis.internal.comparison.Verdict;
import org.dioecy.analysis.internal.comparison.VerdictRule;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.analysis.internal.sweep.Sweep;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;

/** Runs scenarios in memory, for tests that need no files. */
public final class Trials {
  private Trials() {}

  public static ScenarioBuilder with(String assignments) {
    return change(Scenario.defaults(), assignments);
  }

  public static ScenarioBuilder change(ScenarioBuilder builder, String assignments) {
    List.of(assignments.strip().split("\\s+")).forEach(builder::set);
    return builder;
  }

  /** Returns a column of a run's observations. */
  public static List<Double> observed(RunRecord run, String name) {
    return run.observations().stream().map(seen -> seen.get(name)).toList();
  }

  /** Every run must finish and be compared, so that no count of verdicts is 0 for want of runs. */
  public static List<Comparison> compare(Scenario scenario) {
    var verdictRule = new VerdictRule(SweepPlan.of(scenario));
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
              List<Comparison> rows = tally.compare(verdictRule, 0, tally.times());
              assertFalse(rows.isEmpty(), "nothing was compared");
              return rows.stream();
            })
        .toList();
  }

  /** Runs a scenario into a folder, and returns its summary. */
  public static String sweep(Scenario scenario, Path out) throws IOException {
    return String.join("\n", Sweep.onThreads(scenario, out, 2).run().lines());
  }

  public static List<CSVRecord> read(Path file) throws IOException {
    try (CSVParser parser =
        CSVParser.parse(file, UTF_8, CSVFormat.DEFAULT.builder().setHeader().get())) {
      return parser.getRecords();
    }
  }

  public static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  public static double[] column(List<CSVRecord> rows, String name) {
    return rows.stream().mapToDouble(row -> number(row, name)).toArray();
  }

  /** Later releases may add columns and rows of other quantities, but change no released cell. */
  public static void assertHolds(List<CSVRecord> released, Path table) throws IOException {
    List<String> columns = released.get(0).getParser().getHeaderNames();
    Set<String> quantities = released.stream().map(Trials::quantity).collect(Collectors.toSet());
    List<CSVRecord> now =
        read(table).stream().filter(row -> quantities.contains(quantity(row))).toList();
    assertEquals(columns, now.get(0).getParser().getHeaderNames().subList(0, columns.size()));
    assertEquals(
        released.stream().map(CSVRecord::toList).toList(),
        now.stream().map(row -> row.toList().subList(0, columns.size())).toList(),
        table.toString());
  }

  private static String quantity(CSVRecord row) {
    return row.isMapped("quantity") ? row.get("quantity") : "";
  }

  /** By quantity, the share of the agreeing rows whose interval holds the theory's value. */
  public static Map<String, Double> coverage(List<Comparison> rows) {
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
