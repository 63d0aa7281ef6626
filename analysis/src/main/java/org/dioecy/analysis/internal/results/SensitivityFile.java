package org.dioecy.analysis.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.comparison.PartialRanks;
import org.dioecy.analysis.internal.comparison.TiedInputs;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.analysis.internal.report.ChartedPoints;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.analysis.internal.report.SweepCharts;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Csv;
import org.dioecy.tables.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * {@code sensitivity.csv}: which keys matter most. With uncertain keys each point has its rows,
 * from its runs. A design that is no grid has one set, from its points' means.
 */
final class SensitivityFile implements ResultFile {
  private static final int MOST_CASES = 5000;
  private static final int MOST_NAMED = 3;

  /** An interval that reaches this far has not ruled out a strong effect. */
  private static final double STRONG = 0.5;

  /**
   * For one outcome of a point or, without one, of the design.
   *
   * @param cases the runs or points that have a value of the outcome and of each key
   */
  private record Ranking(
      Optional<Point> point,
      String outcome,
      int cases,
      List<Estimate> byKey,
      List<TiedInputs> ties) {
    /** Returns the places of the keys that move with one. */
    List<Integer> tiedTo(int key) {
      return ties.stream()
          .filter(tie -> tie.places().contains(key))
          .flatMap(tie -> tie.places().stream())
          .filter(other -> other != key)
          .toList();
    }

    boolean hasTooFewCases() {
      return cases < PartialRanks.fewestCases(byKey.size());
    }
  }

  private final Scenario scenario;
  private final RunOutcomes outcomes;
  private final boolean isDesign;
  private final List<Key<?>> keys;
  private final List<Ranking> shown = new ArrayList<>();
  private List<double[]> inputs = new ArrayList<>();
  private List<double[]> results = new ArrayList<>();
  private @Nullable Ranking firstWithTies;
  private @Nullable Ranking firstWithTooFew;
  private double[] sums;
  private int[] counts;

  SensitivityFile(SweepPlan plan) {
    scenario = plan.scenario();
    outcomes = new RunOutcomes(plan);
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
    return List.of("outcome", "key", "prcc", "low", "high", "moves_with");
  }

  @Override
  public void add(CurrentPoint at, RunRecord run, RowWriter rows) {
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
  public void finish(CurrentPoint at, RowWriter rows) {
    if (!isDesign) {
      write(
          at.prefix(),
          Optional.of(at.point()),
          at.isFollowed() || (at.clock().isSnapshot() && shown.size() < MOST_NAMED),
          rows);
      return;
    }
    if (ChartedPoints.isAmongEven(at.point().index(), scenario.size(), MOST_CASES)) {
      addCase(
          at.point(),
          IntStream.range(0, sums.length).mapToDouble(i -> sums[i] / counts[i]).toArray());
    }
    sums = new double[sums.length];
    counts = new int[sums.length];
  }

  @Override
  public void finishAll(RowWriter rows) {
    if (isDesign && !inputs.isEmpty()) {
      write(
          ",".repeat(1 + scenario.variedKeys().size()),
          Optional.empty(),
          /* isShown= */ true,
          rows);
    }
  }

  private void write(String prefix, Optional<Point> point, boolean isShown, RowWriter rows) {
    List<double[]> ownInputs = inputs;
    List<double[]> ownResults = results;
    inputs = new ArrayList<>();
    results = new ArrayList<>();
    List<String> names = outcomes.names();
    String main = RunOutcomes.main(point.orElseGet(() -> scenario.point(0)));
    for (int i = 0; i < names.size(); i++) {
      int outcome = i;
      rows.add(
          ownInputs.size(),
          csv -> {
            double[] values = ownResults.stream().mapToDouble(all -> all[outcome]).toArray();
            Ranking ranking = rank(point, names.get(outcome), ownInputs, values);
            append(ranking, prefix, csv);
            return ranking;
          },
          ranking -> {
            if (ranking.outcome().equals(main)) {
              keep(ranking, isShown);
            }
          });
    }
  }

  private Ranking rank(
      Optional<Point> point, String outcome, List<double[]> inputs, double[] values) {
    int[] cases = PartialRanks.usableCases(inputs, values);
    boolean canBeRanked =
        cases.length >= PartialRanks.fewestCases(keys.size())
            && Arrays.stream(cases).anyMatch(each -> values[each] != values[cases[0]]);
    return new Ranking(
        point,
        outcome,
        cases.length,
        PartialRanks.of(inputs, values, point.map(Uncertainty::runsPerIndependentRun).orElse(1.0)),
        canBeRanked ? TiedInputs.among(inputs, cases) : List.of());
  }

  /** An outcome that is the same in every run has no rows. A tied key may have no numbers. */
  private void append(Ranking ranking, String prefix, StringBuilder csv) {
    for (int key = 0; key < keys.size(); key++) {
      List<String> tied =
          ranking.tiedTo(key).stream().map(other -> keys.get(other).name()).toList();
      if (!Double.isNaN(ranking.byKey().get(key).value()) || !tied.isEmpty()) {
        csv.append(prefix)
            .append(ranking.outcome())
            .append(',')
            .append(Csv.quote(keys.get(key).name()))
            .append(',')
            .append(ranking.byKey().get(key).cells())
            .append(',')
            .append(Csv.quote(String.join(" ", tied)))
            .append('\n');
      }
    }
  }

  /** Keeps what the report needs of the rankings for a main outcome. */
  private void keep(Ranking ranking, boolean isShown) {
    if (firstWithTies == null && !ranking.ties().isEmpty()) {
      firstWithTies = ranking;
    }
    if (firstWithTooFew == null && ranking.hasTooFewCases()) {
      firstWithTooFew = ranking;
    }
    if (isShown
        && shown.size() < 2 * MOST_NAMED
        && ranking.byKey().stream().anyMatch(each -> !Double.isNaN(each.value()))) {
      shown.add(ranking);
    }
  }

  @Override
  public void tell(Report report) {
    if (firstWithTies != null) {
      for (TiedInputs tie : firstWithTies.ties()) {
        say(report, firstWithTies, inWords(tie));
      }
    }
    if (shown.isEmpty()) {
      if (firstWithTooFew != null) {
        say(report, firstWithTooFew, tooFewInWords(firstWithTooFew));
      }
      return;
    }
    Ranking first = shown.get(0);
    List<Integer> order =
        IntStream.range(0, keys.size())
            .boxed()
            .filter(key -> !Double.isNaN(first.byKey().get(key).value()))
            .sorted(Comparator.comparingDouble(key -> -Math.abs(first.byKey().get(key).value())))
            .toList();
    inWords(first, order).ifPresent(sentence -> say(report, first, sentence));
    report.show(
        isDesign ? Report.Place.ANSWER : Report.Place.FIRST,
        List.of(figure(order.subList(0, Math.min(8, order.size())))));
  }

  private static void say(Report report, Ranking ranking, String sentence) {
    ranking
        .point()
        .ifPresentOrElse(
            point -> report.sayOf(Report.Rank.FINDING, point, sentence),
            () -> report.say(Report.Rank.ANSWER, "Over the points, " + sentence));
  }

  private String inWords(TiedInputs tie) {
    List<String> names = tie.places().stream().map(key -> keys.get(key).name()).toList();
    return "the keys "
        + String.join(", ", names.subList(0, names.size() - 1))
        + " and "
        + names.get(names.size() - 1)
        + (tie.isExact()
            ? " move together, so their effects cannot be told apart"
            : " move almost together, so their effects are hard to tell apart")
        + ": any of them may matter. Vary them independently to find out.";
  }

  private String tooFewInWords(Ranking ranking) {
    return "nothing can be said of which keys matter: that takes "
        + PartialRanks.fewestCases(keys.size())
        + (isDesign ? " points" : " runs")
        + " that have a value of each key and of the "
        + outcome(ranking)
        + ", and there "
        + (ranking.cases() == 1 ? "is " : "are ")
        + ranking.cases()
        + ".";
  }

  /** Speaks only of the keys that are not tied, if there are any. */
  private Optional<String> inWords(Ranking ranking, List<Integer> order) {
    List<Integer> untied = order.stream().filter(key -> ranking.tiedTo(key).isEmpty()).toList();
    if (untied.isEmpty()) {
      return Optional.empty();
    }
    List<String> sure =
        untied.stream()
            .filter(
                key -> ranking.byKey().get(key).low() > 0 || ranking.byKey().get(key).high() < 0)
            .limit(MOST_NAMED)
            .map(
                key ->
                    name(key) + " (" + Numbers.rounded(ranking.byKey().get(key).value(), 2) + ")")
            .toList();
    if (!sure.isEmpty()) {
      return Optional.of(
          "the "
              + outcome(ranking)
              + " depends most on "
              + String.join(", then ", sure)
              + (ranking.ties().isEmpty() ? "" : ", among the keys that can be told apart")
              + ", by partial rank correlation.");
    }
    boolean mayBeStrong =
        untied.stream()
            .map(ranking.byKey()::get)
            .anyMatch(each -> each.low() < -STRONG || each.high() > STRONG);
    return Optional.of(
        (ranking.ties().isEmpty() ? "no key" : "no other key")
            + " surely affects the "
            + outcome(ranking)
            + (mayBeStrong
                ? ", but "
                    + Numbers.count(ranking.cases(), isDesign ? "point" : "run")
                    + " are too few to rule out a strong effect."
                : ": every partial rank correlation may be 0."));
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
            + ", with 95% intervals. They show only steady rises and falls, not a response that turns."
            + shown.get(0).ties().stream()
                .map(tie -> " Here " + inWords(tie))
                .collect(Collectors.joining()),
        List.of(
            new Panel("", names, Scale.linear("partial rank correlation").between(-1, 1), marks)));
  }

  private String name(int key) {
    return Labels.inSentence(PointNames.ofKey(keys.get(key), scenario.point(0)));
  }

  private String outcome(Ranking ranking) {
    return RunOutcomes.inWords(
        ranking.outcome(), ranking.point().orElseGet(() -> scenario.point(0)));
  }
}
