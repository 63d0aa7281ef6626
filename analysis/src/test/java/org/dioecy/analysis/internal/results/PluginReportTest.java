package org.dioecy.analysis.internal.results;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dioecy.analysis.Trials;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.plot.Plot;
import org.dioecy.analysis.internal.plot.PlotRequest;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.config.mechanism.Setup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a report makes of a plugin's points, columns and totals. */
class PluginReportTest {
  @TempDir Path folder;

  /** Hosts carry so many worms of each sex. At 0 it does not act, and its column has no value. */
  public static final class Steady implements Mechanism {
    private static final Key<Long> PAIRS =
        Key.whole("steady.pairs", 0, 9).withDefault(0L).described("pairs", "Pairs in a host");

    @Override
    public List<Key<?>> keys() {
      return List.of(PAIRS);
    }

    @Override
    public void addTo(Setup run, Values values) {
      int pairs = Math.toIntExact(values.get(PAIRS));
      if (pairs > 0) {
        run.population()
            .intervention(each -> each.hosts().forEach(host -> host.setWorms(pairs, pairs)));
      }
      run.column("held", "pairs held", each -> pairs == 0 ? Double.NaN : pairs);
      run.total("tenfold", each -> 10.0 * pairs);
      run.total("lot", each -> each.stream("lot").nextDouble());
      run.total("never", each -> Double.NaN);
      run.total("heads", each -> each.stream("coin").nextBoolean() ? 7 : Double.NaN);
    }
  }

  private static ScenarioBuilder village(String pairs) {
    return Trials.change(
            Scenario.defaults().plugins(List.of(Plugin.of(new Steady()))),
            "infection.process=exposure run.hosts=200 run.replicates=8 run.years=1 run.steps_per_year=4 run.paired=true")
        .vary("steady.pairs=" + pairs);
  }

  private Report report(ScenarioBuilder builder) throws IOException {
    return UndrawnResults.report(builder.build(), folder);
  }

  private static Figure figure(Report report, String name) {
    return report.figures().stream()
        .filter(each -> each.name().equals(name))
        .findAny()
        .orElseThrow();
  }

  private static void assertShows(Report report, String... cells) {
    List<String> lines =
        report.summary().stream().map(line -> line.strip().replaceAll("  +", "|")).toList();
    assertTrue(lines.contains(String.join("|", cells)), String.join("\n", lines));
  }

  @Test
  void theSummaryAndThePageShowTheMeanOfEachTotal() throws IOException {
    Report report = report(village("1,2"));
    List<CSVRecord> runs = Trials.read(folder.resolve("runs.csv")).subList(0, 8);
    var lots = new SummaryStatistics();
    runs.forEach(run -> lots.addValue(Trials.number(run, "lot")));
    // Student's t for 7 degrees of freedom.
    double half = 2.364624 * lots.getStandardDeviation() / Math.sqrt(8);
    String lot =
        new Estimate(lots.getMean(), lots.getMean() - half, lots.getMean() + half).inWords(3);
    String heads =
        "7 in " + runs.stream().filter(run -> !run.get("heads").isEmpty()).count() + " of 8 runs";

    assertShows(report, "mean per run", "pairs 1", "pairs 2");
    assertShows(report, "tenfold", "10", "20");
    assertShows(report, "lot", lot, lot);
    assertShows(report, "never", "missing", "missing");
    assertShows(report, "heads", heads, heads);
    assertFalse(report.summary().toString().contains("worm_years"));
    report.page().write(folder, 1);
    assertTrue(Files.readString(folder.resolve("report.html")).contains(lot));
  }

  @Test
  void manyPointsGetARowEach() throws IOException {
    Report report = report(village("1,2,3,4"));

    assertShows(report, "mean per run", "tenfold", "lot", "never");
    assertShows(report, "mean per run", "heads");
    assertTrue(report.summary().stream().anyMatch(line -> line.matches(" *pairs 4 +40 .*")));
  }

  @Test
  void agreementIsClaimedOnlyForThePointsThatTheTheoryCovers() throws IOException {
    String some = report(village("0,1,2")).sentences().toString();
    assertTrue(
        some.contains(
            "conclusive comparisons. That counts only the points that the theory covers exactly: 1 of the 3 (pairs 0)."),
        some);

    String all = report(village("0").vary("burden.mean=4,5")).sentences().toString();
    assertTrue(all.contains("agrees with the theory") && !all.contains("counts only"), all);
  }

  @Test
  void aPointWithNoValueIsNamedInTheCaptionAndNotInTheLegend() throws IOException {
    Figure held = figure(report(village("0,1")), "plugin-steady");

    assertEquals(
        List.of("pairs 1"),
        held.panels().get(0).marks().stream()
            .map(Mark::label)
            .filter(label -> !label.isEmpty())
            .toList());
    assertTrue(held.caption().endsWith("There is no value to draw with pairs 0."), held.caption());
  }

  @Test
  void plotLeavesALineWithNoValueOutOfItsLegend() throws IOException {
    UndrawnResults.write(village("0,1,2").build(), folder);
    Function<String, PlotRequest.Axis> axis =
        column ->
            new PlotRequest.Axis(
                column, Optional.empty(), Optional.empty(), Double.NaN, Double.NaN);
    var request =
        new PlotRequest(
            folder, "", axis.apply("time"), axis.apply("held"), "steady.pairs", "", List.of());

    Figure figure = new Plot(request, List.of(Plugin.of(new Steady()))).figure();

    assertEquals(
        List.of("pairs 1", "pairs 2"),
        figure.panels().get(0).marks().stream().map(Mark::label).toList());
  }

  /** The first programme is here the best, and all give about the same doses. */
  @Test
  void gainsAreOverTheBaselineOfDifferencesOnAnAxisFromNoEffort() throws IOException {
    Report report =
        report(
            Trials.change(village("1,3,9"), "treatment.plan.times=0 treatment.plan.coverage=0.5"));
    Panel gains = figure(report, "gains").panels().get(0);
    List<Double> added =
        Trials.read(folder.resolve("differences.csv")).stream()
            .filter(row -> row.get("outcome").equals("worm_years"))
            .map(row -> Trials.number(row, "difference"))
            .toList();

    assertEquals("Compared with pairs 1", gains.title());
    assertEquals(0, gains.x().bottom());
    assertTrue(added.get(0) > 0);
    assertArrayEquals(
        new double[] {0, -added.get(0), -added.get(1)},
        gains.marks().stream()
            .flatMap(mark -> mark.data().stream())
            .mapToDouble(Mark.Datum::y)
            .toArray(),
        1e-9);
    assertTrue(
        report.summary().stream()
            .anyMatch(line -> line.matches(" +1 +1 .*\\) +[\\d.]+ \\(.* to .*\\)")),
        "the doses have an interval");
  }
}
