package org.dioecy.analysis.internal.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dioecy.analysis.internal.chart.Figure;
import org.dioecy.analysis.internal.chart.Mark;
import org.dioecy.analysis.internal.chart.Panel;
import org.dioecy.analysis.internal.chart.Scale;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.comparison.PartialRanks;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.plan.Plan;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.analysis.internal.report.Selection;
import org.dioecy.analysis.internal.report.SweepCharts;
import org.dioecy.config.internal.Csv;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.section.Runs;
import org.dioecy.config.key.Key;

/**
 * {@code sensitivity.csv}: which keys matter most. With uncertain keys each point has its rows,
 * from its runs. A design that is no grid has one set, from its points' means.
 */
final class SensitivityFile implements ResultFile {
  private static final int MOST_CASES = 5000;
  private static final int MOST_NAMED = 3;

  /** For the main outcome of a point or, without one, of the design. */
  private record Ranking(Optional<Point> point, String outcome, List<Estimate> byKey) {}

  private final Scenario scenario;
  private final Outcomes outcomes;
  private final boolean isDesign;
  private final List<Key<?>> keys;
  private final List<Ranking> shown = new ArrayList<>();
  private List<double[]> inputs = new ArrayList<>();
  private List<double[]> results = new ArrayList<>();
  private double[] sums;
  private int[] counts;

  SensitivityFile(Plan plan) {
    scenario = plan.scenario();
    outcomes = new Outcomes(plan);
    isDesign = !scenario.uncertainty().isOn();
    keys = isDesign ? designKeys(scenario) : scenario.uncertainty().keys();
    sums = new double[outcomes.names().size()];
    counts = new int[sums.length];
  }

  static boolean appliesTo(Scenario scenario) {
    return scenario.uncertainty().isOn()
        ? !scenario.uncertainty().keys().isEmpty()
        : !designKeys(scenario).isEmpty();
  }

  /** Returns the numeric keys of a table of points, if they fill under half of their grid. */
  private static List<Key<?>> designKeys(Scenario scenario) {
    if (scenario.shape().get(0) < 5) {
      return List.of();
    }
    int stride = (scenario.size() + MOST_CASES - 1) / MOST_CASES;
    List<Point> points =
        IntStream.iterate(0, index -> index < scenario.size(), index -> index + stride)
            .mapToObj(scenario::point)
            .toList();
    var numeric = new ArrayList<Key<?>>();
    double grid = 1;
    for (Key<?> key : scenario.variedKeys()) {
      long values =
          points.stream()
              .mapToDouble(point -> number(point, key))
              .filter(Double::isFinite)
              .distinct()
              .count();
      if (values > 1 && !key.equals(Runs.SEED)) {
        numeric.add(key);
        grid *= (double) values;
      }
    }
    return grid > 2.0 * points.size() ? numeric : List.of();
  }

  private static double number(Point point, Key<?> key) {
    return key.range().isPresent() ? Labels.number(point.text(key)) : Double.NaN;
  }

  @Override
  public String name() {
    return "sensitivity.csv";
  }

  @Override
  public List<String> columns() {
    return List.of("outcome", "key", "prcc", "low", "high");
  }

  @Override
  public void add(CurrentPoint at, RunRecord run, Rows rows) {
    double[] values = outcomes.of(run);
    if (!isDesign) {
      addCase(scenario.uncertainty().replicate(at.point(), run.replicate()), values);
      return;
    }
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(values[i])) {
        sums[i] += values[i];
        counts[i]++;
      }
    }
  }

  private void addCase(Point point, double[] values) {
    if (inputs.size() < MOST_CASES) {
      inputs.add(keys.stream().mapToDouble(key -> number(point, key)).toArray());
      results.add(values);
    }
  }

  @Override
  public void finish(CurrentPoint at, Rows rows) {
    if (!isDesign) {
      write(
          at.prefix(),
          Optional.of(at.point()),
          at.isFollowed() || (at.clock().isSnapshot() && shown.size() < MOST_NAMED),
          rows);
      return;
    }
    if (Selection.isAmongEven(at.point().index(), scenario.size(), MOST_CASES)) {
      addCase(
          at.point(),
          IntStream.range(0, sums.length).mapToDouble(i -> sums[i] / counts[i]).toArray());
    }
    sums = new double[sums.length];
    counts = new int[sums.length];
  }

  @Override
  public void finishAll(Rows rows) {
    if (isDesign && !inputs.isEmpty()) {
      write(
          ",".repeat(1 + scenario.variedKeys().size()),
          Optional.empty(),
          /* isShown= */ true,
          rows);
    }
  }

  private void write(String prefix, Optional<Point> point, boolean isShown, Rows rows) {
    List<double[]> ownInputs = inputs;
    List<double[]> ownResults = results;
    inputs = new ArrayList<>();
    results = new ArrayList<>();
    List<String> names = outcomes.names();
    String main = Outcomes.main(point.orElseGet(() -> scenario.point(0)));
    for (int i = 0; i < names.size(); i++) {
      int outcome = i;
      rows.add(
          ownInputs.size(),
          csv ->
              written(
                  PartialRanks.of(
                      ownInputs,
                      ownResults.stream().mapToDouble(values -> values[outcome]).toArray()),
                  prefix + names.get(outcome),
                  csv),
          byKey -> {
            if (isShown
                && names.get(outcome).equals(main)
                && shown.size() < 2 * MOST_NAMED
                && byKey.stream().anyMatch(each -> !Double.isNaN(each.value()))) {
              shown.add(new Ranking(point, main, byKey));
            }
          });
    }
  }

  /** An outcome that is the same in every run has no rows. */
  private List<Estimate> written(List<Estimate> byKey, String prefix, StringBuilder csv) {
    for (int key = 0; key < keys.size(); key++) {
      if (!Double.isNaN(byKey.get(key).value())) {
        csv.append(prefix)
            .append(',')
            .append(Csv.quote(keys.get(key).name()))
            .append(',')
            .append(byKey.get(key).cells())
            .append('\n');
      }
    }
    return byKey;
  }

  @Override
  public void tell(Report report) {
    if (shown.isEmpty()) {
      return;
    }
    Ranking first = shown.get(0);
    List<Integer> order =
        IntStream.range(0, keys.size())
            .boxed()
            .filter(key -> !Double.isNaN(first.byKey().get(key).value()))
            .sorted(Comparator.comparingDouble(key -> -Math.abs(first.byKey().get(key).value())))
            .toList();
    String sentence = inWords(first, order);
    first
        .point()
        .ifPresentOrElse(
            point -> report.sayOf(Report.Rank.FINDING, point, sentence),
            () -> report.say(Report.Rank.ANSWER, "Over the points, " + sentence));
    report.show(
        isDesign ? Report.Place.ANSWER : Report.Place.FIRST,
        List.of(figure(order.subList(0, Math.min(8, order.size())))));
  }

  private String inWords(Ranking ranking, List<Integer> order) {
    List<String> sure =
        order.stream()
            .filter(
                key -> ranking.byKey().get(key).low() > 0 || ranking.byKey().get(key).high() < 0)
            .limit(MOST_NAMED)
            .map(
                key ->
                    name(key) + " (" + Numbers.rounded(ranking.byKey().get(key).value(), 2) + ")")
            .toList();
    return sure.isEmpty()
        ? "no key is surely tied to the "
            + outcome(ranking)
            + ": every partial rank correlation may be 0."
        : "the "
            + outcome(ranking)
            + " depends most on "
            + String.join(", then ", sure)
            + ", by partial rank correlation.";
  }

  private Figure figure(List<Integer> order) {
    var marks = new ArrayList<Mark>();
    for (Ranking ranking : shown) {
      double shift = 0.4 * marks.size() / shown.size() - 0.05;
      List<Mark.Datum> dots =
          IntStream.range(0, order.size())
              .mapToObj(
                  place -> SweepCharts.datum(place + shift, ranking.byKey().get(order.get(place))))
              .toList();
      marks.add(
          new Mark.Dots(
              marks.size(),
              ranking.point().map(point -> PointNames.of(scenario, point)).orElse(""),
              dots));
    }
    marks.add(new Mark.Level(Mark.NEUTRAL, "", 0));
    Scale names = Scale.rows(order.stream().map(this::name).toList());
    return new Figure(
        "sensitivity",
        "What matters most",
        "Partial rank correlations with the "
            + outcome(shown.get(0))
            + ", with 95% intervals. They show only steady rises and falls, not a response that turns.",
        List.of(
            new Panel("", names, Scale.linear("partial rank correlation").between(-1, 1), marks)));
  }

  private String name(int key) {
    return Labels.inSentence(PointNames.ofKey(keys.get(key), scenario.point(0)));
  }

  private String outcome(Ranking ranking) {
    return Outcomes.inWords(ranking.outcome(), ranking.point().orElseGet(() -> scenario.point(0)));
  }
}
