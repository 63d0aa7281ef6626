package org.dioecy.analysis.internal.theory;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.VerdictRule;
import org.dioecy.analysis.internal.report.ChartedPoints;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.analysis.internal.work.OrderedPool;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.StoolTest;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.RunAssembly;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.model.CohortTheory;
import org.dioecy.model.Expectation;
import org.dioecy.model.Quantity;
import org.dioecy.tables.internal.read.Row;

/** The cohort theory of a scenario, a row for each point and observed time. */
public final class TheoryThroughTime implements TheoryTable {
  private static final int MOST_DRAWN = 600;
  private static final List<Quantity> DRAWN =
      List.of(Quantity.MEAN_BURDEN, Quantity.FERTILIZED_EGGS, Quantity.PHI, Quantity.PREVALENCE);

  private final Scenario scenario;
  private final List<String> stoolColumns;
  private final Map<String, String> stoolLabels = new HashMap<>();
  private final ChartedPoints toFollow;
  private final List<List<Row>> followed = new ArrayList<>();

  /** Refuses a scenario that has no point with such a theory, or too many times. */
  public TheoryThroughTime(Scenario scenario) {
    this.scenario = scenario;
    toFollow = ChartedPoints.forTimeCharts(scenario);
    boolean anyCovered = false;
    for (int index = 0; index < scenario.size(); index++) {
      Point point = scenario.point(index);
      anyCovered = anyCovered || obstacle(point).isEmpty();
      StoolTest.findings(point)
          .forEach(
              finding ->
                  stoolLabels.merge(
                      finding.name(),
                      finding.label(),
                      (one, other) -> Labels.shared(finding.name(), one, other)));
      Clock clock = Clock.of(point);
      if (!clock.isSnapshot() && clock.observations() > CohortTheory.MOST_TIMES) {
        throw new BadInputException(
            "--through-time would give "
                + clock.observations()
                + " rows a point, and the limit is "
                + CohortTheory.MOST_TIMES
                + ". Raise run.observe_every.");
      }
    }
    if (!anyCovered) {
      throw new BadInputException(
          "--through-time is not possible: " + obstacle(scenario.point(0)) + ".");
    }
    stoolColumns =
        Stream.of("egg_prevalence", "heavy_prevalence", "moderate_heavy_prevalence", "egg_count")
            .filter(stoolLabels::containsKey)
            .toList();
  }

  private static String obstacle(Point point) {
    if (Infection.isSnapshot(point)) {
      return "snapshots have no time; set infection.process to exposure or transmission";
    }
    List<String> beyond = RunAssembly.describe(point).beyondCohortTheory();
    return beyond.isEmpty()
        ? ""
        : "the cohort theory does not cover " + String.join(" or ", beyond);
  }

  @Override
  public Scenario scenario() {
    return scenario;
  }

  @Override
  public List<String> columns() {
    return Stream.of(
            Stream.of("time"),
            Stream.of(Quantity.values()).map(Comparison::name),
            stoolColumns.stream())
        .flatMap(names -> names)
        .toList();
  }

  @Override
  public boolean isOneRow() {
    return false;
  }

  @Override
  public void forEach(int threads, Consumer<Row> sink) {
    Consumer<List<Row>> handOn =
        rows -> {
          rows.forEach(sink);
          if (toFollow.holds(rows.get(0).point().index())) {
            followed.add(ChartedPoints.evenly(rows, MOST_DRAWN));
          }
        };
    try (var pool = new OrderedPool<>(threads, 2 * threads, handOn)) {
      for (int index = 0; index < scenario.size(); index++) {
        Point point = scenario.point(index);
        pool.submit(() -> rows(point));
      }
      pool.finish();
    }
  }

  private List<Row> rows(Point point) {
    if (!obstacle(point).isEmpty()) {
      return empty(point, obstacle(point));
    }
    Clock clock = Clock.of(point);
    long[] steps =
        LongStream.range(0, clock.observations()).map(clock::observedStep).distinct().toArray();
    var theory = new BestTheory(point, /* wantsCohorts= */ true, steps);
    if (!theory.obstacle().isEmpty()) {
      return empty(point, theory.obstacle());
    }
    var rows = new ArrayList<Row>();
    for (int i = 0; i < steps.length; i++) {
      var values = new ArrayList<>(List.of(clock.timeAt(steps[i])));
      values.addAll(values(point, theory, i));
      rows.add(new Row(point, values, "", i == 0, i == steps.length - 1));
    }
    return rows;
  }

  private List<Row> empty(Point point, String reason) {
    return List.of(
        new Row(
            point,
            Collections.nCopies(columns().size(), Double.NaN),
            "no numbers: " + reason,
            /* isFirst= */ true,
            /* isLast= */ true));
  }

  /** With no worms, the means are 0 and the ratios empty. */
  private List<Double> values(Point point, BestTheory theory, int index) {
    Optional<Expectation> expected = theory.at(index);
    double without = theory.meanBurden(index) < 1 ? 0 : Double.NaN;
    var values = new ArrayList<Double>();
    for (Quantity quantity : Quantity.values()) {
      boolean isRatio =
          quantity == Quantity.PSI
              || quantity == Quantity.PHI
              || quantity == Quantity.MATING_PROBABILITY;
      values.add(
          expected
              .map(known -> VerdictRule.orMissing(() -> known.value(quantity)))
              .orElse(isRatio ? Double.NaN : without));
    }
    var stool = new HashMap<String, Double>();
    for (StoolTest.Finding finding : StoolTest.findings(point)) {
      stool.put(
          finding.name(),
          expected
              .map(known -> VerdictRule.orMissing(() -> finding.expected(known)))
              .orElse(without));
    }
    stoolColumns.forEach(column -> values.add(stool.getOrDefault(column, Double.NaN)));
    return values;
  }

  @Override
  public List<Figure> figures() {
    String caption =
        "The cohort theory at the observed times, each before any round at that time. Under transmission it is the limit of many hosts."
            + Labels.someShown(followed.size(), scenario.size());
    var figures = new ArrayList<Figure>();
    figures.add(
        new Figure(
            "time",
            "Through time",
            caption,
            DRAWN.stream()
                .map(quantity -> panel(Comparison.name(quantity), Labels.scale(quantity)))
                .toList()));
    if (!stoolColumns.isEmpty()) {
      figures.add(
          new Figure(
              "stool",
              "What a stool survey would find",
              caption,
              stoolColumns.stream()
                  .map(
                      column ->
                          panel(column, Scale.linear(requireNonNull(stoolLabels.get(column)))))
                  .toList()));
    }
    return figures;
  }

  private Panel panel(String column, Scale scale) {
    int place = columns().indexOf(column);
    var marks = new ArrayList<Mark>();
    for (List<Row> rows : followed) {
      List<Mark.Datum> line =
          rows.stream()
              .map(row -> new Mark.Datum(row.values().get(0), row.values().get(place)))
              .toList();
      marks.add(
          new Mark.Line(
              marks.size(), PointNames.of(scenario, rows.get(0).point()), Mark.Dash.OWN, line));
    }
    return new Panel("", Labels.time(scenario.point(0)), scale, marks);
  }
}
