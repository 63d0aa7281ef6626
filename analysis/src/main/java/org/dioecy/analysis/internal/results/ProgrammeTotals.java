package org.dioecy.analysis.internal.results;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.report.ChartedPoints;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.analysis.internal.report.SweepCharts;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.internal.mechanisms.Totals;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Numbers;

/** The charted points' mean totals: what their programmes took, and what that gained. */
final class ProgrammeTotals {
  private static final int MOST_NAMED = 8;
  private static final List<String> HARMS = List.of(Totals.WORM_YEARS, Totals.HEAVY_YEARS);

  private static final List<String> EFFORTS =
      List.of(Totals.COST, Totals.DOSES, Totals.VACCINATIONS);

  private static final int MOST_KEPT = 200_000;

  /**
   * The harms of each run, by point, harm and replicate, for gains to be worked out pair by pair.
   */
  private final Map<List<Object>, Map<Integer, Double>> harms = new HashMap<>();

  private int kept;
  private final Map<Integer, Map<String, SummaryStatistics>> byPoint = new HashMap<>();

  /** A run that stopped early has only a part of its totals, so it spoils its point's means. */
  void add(Point point, RunRecord run) {
    if (run.hasFailed()) {
      return;
    }
    Map<String, SummaryStatistics> own =
        byPoint.computeIfAbsent(point.index(), index -> new HashMap<>());
    boolean isWhole = run.status() == RunRecord.Status.FINISHED;
    if (isWhole && kept++ < MOST_KEPT) {
      HARMS.forEach(
          harm ->
              harms
                  .computeIfAbsent(List.of(point.index(), harm), unused -> new TreeMap<>())
                  .put(run.replicate(), run.total(harm)));
    }
    run.totals()
        .forEach(
            (name, value) ->
                own.computeIfAbsent(name, unused -> new SummaryStatistics())
                    .addValue(isWhole ? value : Double.NaN));
  }

  private Estimate mean(Point point, String total) {
    SummaryStatistics values = byPoint.getOrDefault(point.index(), Map.of()).get(total);
    return values == null
        ? Estimate.NONE
        : Estimate.ofMean(values, Uncertainty.runsPerIndependentRun(point));
  }

  private boolean isUsed(List<Point> points, String total) {
    return points.stream().anyMatch(point -> mean(point, total).value() > 0);
  }

  void tell(Report report) {
    List<Point> points = report.charted();
    Optional<String> effort = EFFORTS.stream().filter(total -> isUsed(points, total)).findFirst();
    if (effort.isEmpty()) {
      return;
    }
    report.tabulate(effort.get(), point -> inCell(mean(point, effort.get())));
    if (report.scenario().size() == 1) {
      report.say(Report.Rank.FINDING, inWords(points.get(0)));
    } else if (!Totals.sinceInWords(points.get(0)).isEmpty()
        && !report.scenario().variedKeys().contains(Totals.FROM)) {
      report.say(Report.Rank.FINDING, "Totals count" + Totals.sinceInWords(points.get(0)) + ".");
    }
    List<Key<?>> others = ProgrammeKeys.of(report.scenario()).settingKeys();
    Collection<List<Point>> settings =
        points.stream()
            .filter(point -> !Double.isNaN(mean(point, effort.get()).value()))
            .collect(
                Collectors.groupingBy(
                    point -> others.stream().map(point::text).toList(),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values();
    // A programme that is alone in its setting has nothing to gain over.
    List<List<Point>> compared = settings.stream().filter(alike -> alike.size() > 1).toList();
    if (!compared.isEmpty()) {
      report.show(
          Report.Place.MIDDLE,
          List.of(gains(report, compared, settings.size(), others, effort.get())));
    }
  }

  /** An effort that differs between runs gets its interval, lest chance pass for a difference. */
  private static String inCell(Estimate effort) {
    return effort.high() > effort.low()
        ? effort.atLeastZero().inWords()
        : Numbers.rounded(effort.value(), 4);
  }

  private String inWords(Point point) {
    List<String> used =
        Stream.of(Totals.ROUNDS, Totals.DOSES, Totals.VACCINATIONS, Totals.TESTS, Totals.COST)
            .filter(total -> mean(point, total).value() > 0)
            .map(total -> total + " " + Numbers.brief(mean(point, total).value()))
            .toList();
    return "The programme's mean totals per run"
        + Totals.sinceInWords(point)
        + ": "
        + String.join(", ", used)
        + ".";
  }

  private Figure gains(
      Report report,
      List<List<Point>> settings,
      int allSettings,
      List<Key<?>> others,
      String effort) {
    List<List<Point>> shown = ChartedPoints.evenly(settings, MOST_NAMED);
    boolean nameEach = shown.stream().mapToInt(List::size).sum() <= MOST_NAMED;
    String baseline = nameOfFirst(report.scenario(), shown);
    // From 0, so that efforts which hardly differ also look alike.
    Scale efforts = Scale.linear(effort + " per run").between(0, Double.NaN);
    var panels = new ArrayList<Panel>();
    for (String harm : HARMS) {
      if (!isUsed(report.charted(), harm)) {
        continue;
      }
      var marks = new ArrayList<Mark>();
      for (List<Point> alike : shown) {
        for (List<Point> series :
            nameEach ? alike.stream().map(List::of).toList() : List.of(alike)) {
          String label =
              nameEach
                  ? PointNames.of(report.scenario(), series.get(0))
                  : PointNames.of(others, series.get(0));
          marks.add(
              new Mark.Dots(
                  marks.size(),
                  label,
                  series.stream().map(point -> gain(point, alike.get(0), effort, harm)).toList()));
        }
      }
      String averted =
          harm.equals(Totals.WORM_YEARS)
              ? "worm-years averted"
              : "years of heavy infection averted";
      marks.add(new Mark.Level(Mark.NEUTRAL, "", 0));
      panels.add(new Panel("Compared with " + baseline, efforts, Scale.linear(averted), marks));
    }
    return new Figure(
        "gains",
        "What the programme takes, and what it gains",
        "Means over replicates, for all hosts and all the years that are counted. Each gain is over the first programme"
            + (others.isEmpty() ? "" : " in the same setting")
            + ", with its 95% interval. A programme below 0 does worse than that one."
            + (shown.size() < allSettings
                ? " " + shown.size() + " of " + allSettings + " settings are shown."
                : ""),
        panels);
  }

  /** Names the baselines. They are the first programmes, as in {@code differences.csv}. */
  private static String nameOfFirst(Scenario scenario, List<List<Point>> settings) {
    ProgrammeKeys keys = ProgrammeKeys.of(scenario);
    List<String> names =
        settings.stream().map(alike -> keys.nameOf(scenario, alike.get(0))).distinct().toList();
    return names.size() == 1 && !names.get(0).isEmpty()
        ? names.get(0)
        : "the first programme in each setting";
  }

  private Mark.Datum gain(Point point, Point baseline, String effort, String harm) {
    double x = mean(point, effort).value();
    if (point.index() == baseline.index()) {
      return new Mark.Datum(x, 0);
    }
    Estimate with = mean(point, harm);
    Estimate without = mean(baseline, harm);
    double averted = without.value() - with.value();
    // Pairs are right for independent runs too, and much tighter for runs that share their draws.
    var gaps = new SummaryStatistics();
    Map<Integer, Double> others = harms.getOrDefault(List.of(baseline.index(), harm), Map.of());
    Map<Integer, Double> own = harms.getOrDefault(List.of(point.index(), harm), Map.of());
    if (kept <= MOST_KEPT && own.keySet().equals(others.keySet())) {
      own.forEach(
          (replicate, value) -> gaps.addValue(requireNonNull(others.get(replicate)) - value));
      return SweepCharts.datum(x, DifferencesFile.meanGap(gaps, point, baseline));
    }
    double half = StrictMath.hypot(with.high() - with.value(), without.high() - without.value());
    return new Mark.Datum(x, averted, averted - half, averted + half);
  }
}
