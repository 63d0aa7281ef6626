package org.dioecy.analysis.internal.report;

import static java.lang.StrictMath.pow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.PointEdits;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.tables.internal.text.Numbers;

/**
 * Charts across a sweep: a labelled row for each of a few points, lines for one varied key, a line
 * per value for a second, a heat map for two numeric keys, and small panels beyond that. Points
 * that form no grid, such as a Latin hypercube, get a scatter against each key.
 */
public final class SweepCharts {
  private static final int MOST_SERIES = 8;
  private static final int MOST_PANELS = 12;
  private static final int MOST_DOTS = 41;
  private static final int MOST_SCATTERED = 300;
  private static final int CURVE_POINTS = 80;

  private final SweepLayout design;
  private final List<Point> points;

  /** The keys that vary; the first is on the x axis, and the second tells the lines apart. */
  private final List<VariedKey> varied;

  private final String note;
  private final String theoryLabel;
  private final String values;
  private final boolean simulated;

  /** Takes the points to draw, and whether they were simulated or only computed. */
  public SweepCharts(Scenario scenario, List<Point> points, boolean simulated) {
    theoryLabel =
        simulated && !scenario.comparedAgainst().isEmpty()
            ? "theory for " + String.join(", ", scenario.comparedAgainst())
            : "theory";
    values = simulated ? "what the agents showed" : "the theory";
    this.points = points;
    this.simulated = simulated;
    design = new SweepLayout(scenario, points);
    varied = design.varied;
    note =
        (simulated ? Labels.against(scenario) : "")
            + (points.size() < scenario.size()
                ? " Drawn from " + points.size() + " of the " + scenario.size() + " points."
                : "");
  }

  /**
   * Returns figures that show the measures side by side or, where panels are needed for more keys,
   * one each.
   */
  public List<Figure> figures(String title, String caption, List<ChartedQuantity> measures) {
    if (points.isEmpty() || (varied.isEmpty() && !design.isOfCases() && !hasContext(measures))) {
      return List.of();
    }
    String name = measures.stream().map(ChartedQuantity::name).collect(Collectors.joining("-"));
    var figures = new ArrayList<Figure>();
    if (design.isOfCases() || (design.lacksALine() && !(x().isNumeric() && hasTheory(measures)))) {
      String marks =
          hasTheory(measures) && simulated
              ? "Points are the agents with their 95% intervals, and short lines the theory."
              : caption;
      return List.of(
          new Figure(name, title, marks + note, measures.stream().map(this::rows).toList()));
    }
    if (design.isScattered()) {
      measures.forEach(
          measure ->
              figures.add(
                  new Figure(
                      measure.name(),
                      title + ": " + measure.scale().label(),
                      "Each dot is "
                          + values
                          + " at one point, against each varied key in turn; at most "
                          + MOST_SCATTERED
                          + " are drawn.",
                      varied.stream().limit(MOST_PANELS).map(x -> scatter(measure, x)).toList())));
      return figures;
    }
    addPanels(
        figures,
        name,
        title,
        caption,
        measures,
        varied.subList(Math.min(2, varied.size()), varied.size()),
        this::lines);
    List<VariedKey> numeric = varied.stream().filter(VariedKey::isNumeric).limit(2).toList();
    if (numeric.size() == 2 && design.suitsAMap()) {
      int lineFigures = figures.size();
      addPanels(
          figures,
          name + "-map",
          title + ", as a map",
          "Each cell is "
              + values
              + " at one point."
              + (hasEmptyCells(measures) ? " A white cell has no value." : ""),
          measures,
          varied.stream().filter(each -> !numeric.contains(each)).toList(),
          (measure, group) -> heat(measure, group, numeric.get(0), numeric.get(1)));
      if (varied.get(1).values().size() > MOST_SERIES) {
        // The lines show only some of the points, so the map leads.
        Collections.rotate(figures, -lineFigures);
      }
    }
    return figures;
  }

  /** A lone point is shown on the theory's curve against the mean burden. */
  private boolean hasContext(List<ChartedQuantity> measures) {
    return Burdens.MEAN.appliesTo(points.get(0)) && hasTheory(measures);
  }

  private boolean hasTheory(List<ChartedQuantity> measures) {
    return !Double.isNaN(measures.get(0).theory().applyAsDouble(points.get(0)));
  }

  private Panel rows(ChartedQuantity measure) {
    var seen = new ArrayList<Mark.Datum>();
    var theory = new ArrayList<Mark.Datum>();
    for (Point point : points) {
      seen.add(datum(seen.size(), measure.observed().apply(point)));
      theory.add(new Mark.Datum(theory.size(), measure.theory().applyAsDouble(point)));
    }
    var marks = new ArrayList<Mark>();
    if (simulated && hasValues(theory)) {
      marks.add(new Mark.Line(Mark.NEUTRAL, theoryLabel, Mark.Dash.SOLID, dashes(theory, 0.18)));
    }
    marks.add(new Mark.Dots(0, marks.isEmpty() ? "" : "agents", simulated ? seen : theory));
    return new Panel(
        "",
        Scale.rows(
            points.stream().map(point -> PointNames.orNumber(design.scenario, point)).toList()),
        scale(measure),
        marks);
  }

  private boolean hasEmptyCells(List<ChartedQuantity> measures) {
    return points.size() < design.gridSize()
        || measures.stream()
            .anyMatch(
                measure -> points.stream().anyMatch(point -> Double.isNaN(value(measure, point))));
  }

  /** The theory never stands in for a missing observation. */
  private double value(ChartedQuantity measure, Point point) {
    return simulated
        ? measure.observed().apply(point).value()
        : measure.theory().applyAsDouble(point);
  }

  private void addPanels(
      List<Figure> figures,
      String name,
      String title,
      String caption,
      List<ChartedQuantity> measures,
      List<VariedKey> facets,
      BiFunction<ChartedQuantity, List<Point>, Panel> draw) {
    if (facets.isEmpty()) {
      figures.add(
          new Figure(
              name,
              title,
              caption + note,
              measures.stream().map(measure -> draw.apply(measure, points)).toList()));
      return;
    }
    Map<List<String>, List<Point>> groups = SweepLayout.groups(points, facets);
    String more =
        groups.size() > MOST_PANELS
            ? " " + MOST_PANELS + " of " + groups.size() + " panels are shown."
            : "";
    for (ChartedQuantity measure : measures) {
      List<Panel> panels =
          ChartedPoints.evenly(List.copyOf(groups.values()), MOST_PANELS).stream()
              .map(
                  group -> {
                    Panel panel = draw.apply(measure, group);
                    return new Panel(
                        SweepLayout.label(facets, group), panel.x(), panel.y(), panel.marks());
                  })
              .toList();
      figures.add(
          new Figure(
              measure.name() + (name.endsWith("-map") ? "-map" : ""),
              title + ": " + measure.scale().label(),
              caption + note + more,
              panels));
    }
  }

  private VariedKey x() {
    if (!varied.isEmpty()) {
      return varied.get(0);
    }
    double mean = points.get(0).get(Burdens.MEAN);
    return new VariedKey(
        Burdens.MEAN,
        Burdens.MEAN.label(),
        DoubleStream.of(mean / 100, mean, mean * 10).mapToObj(Numbers::exact).toList(),
        true);
  }

  private Panel lines(ChartedQuantity measure, List<Point> shown) {
    VariedKey x = x();
    List<VariedKey> second = varied.size() > 1 ? List.of(varied.get(1)) : List.of();
    List<String> lines =
        second.isEmpty() ? List.of("") : ChartedPoints.evenly(second.get(0).values(), MOST_SERIES);
    var marks = new ArrayList<Mark>();
    double limitShown = Double.NaN;
    for (int series = 0; series < lines.size(); series++) {
      String value = lines.get(series);
      List<Point> line =
          shown.stream()
              .filter(point -> second.isEmpty() || point.text(second.get(0).key()).equals(value))
              .sorted(Comparator.comparingDouble(x::position))
              .toList();
      if (line.isEmpty()) {
        continue;
      }
      String label = SweepLayout.label(second, line);
      List<Mark.Datum> seen =
          ChartedPoints.evenly(line, MOST_DOTS).stream()
              .map(point -> datum(x.position(point), measure.observed().apply(point)))
              .toList();
      List<Mark.Datum> theory = curve(measure, x, line);
      boolean observed = hasValues(seen);
      if (hasValues(theory)) {
        marks.add(
            new Mark.Line(
                series,
                label.isEmpty() ? theoryLabel : label,
                Mark.Dash.OWN,
                x.isNumeric() ? theory : dashes(theory, 0.3)));
      } else if (x.isNumeric()) {
        marks.add(new Mark.Line(series, label, Mark.Dash.OWN, Mark.Datum.withoutIntervals(seen)));
      }
      if (observed) {
        marks.add(new Mark.Dots(series, label.isEmpty() ? "agents" : label, seen));
      }
      double limit =
          x.key().equals(Burdens.MEAN) ? measure.limit().applyAsDouble(line.get(0)) : Double.NaN;
      if (!Double.isNaN(limit) && !(Math.abs(limit - limitShown) < 1e-9)) {
        marks.add(new Mark.Level(Mark.NEUTRAL, "limit of φ", limit));
      }
      limitShown = limit;
    }
    return new Panel("", x.scale(), scale(measure), marks);
  }

  private Scale scale(ChartedQuantity measure) {
    return measure
        .scale()
        .suiting(points.stream().mapToDouble(point -> measure.observed().apply(point).value()));
  }

  /** Nothing lies between categories, so each gets a short level line of its own. */
  private static List<Mark.Datum> dashes(List<Mark.Datum> data, double reach) {
    return data.stream()
        .flatMap(
            at ->
                Stream.of(
                    new Mark.Datum(at.x() - reach, at.y()),
                    new Mark.Datum(at.x() + reach, at.y()),
                    new Mark.Datum(at.x() + reach, Double.NaN)))
        .toList();
  }

  private static boolean hasValues(List<Mark.Datum> data) {
    return data.stream().anyMatch(datum -> Double.isFinite(datum.y()));
  }

  /** The theory between the points too, wherever the key allows such values. */
  private static List<Mark.Datum> curve(ChartedQuantity measure, VariedKey x, List<Point> line) {
    var data = new ArrayList<Mark.Datum>();
    ChartedPoints.evenly(line, 2 * CURVE_POINTS)
        .forEach(
            point ->
                data.add(new Mark.Datum(x.position(point), measure.theory().applyAsDouble(point))));
    for (int i = 0;
        x.isNumeric() && line.size() < CURVE_POINTS && hasValues(data) && i <= CURVE_POINTS;
        i++) {
      double share = (double) i / CURVE_POINTS;
      double value =
          x.scale().isLog()
              ? x.low() * pow(x.high() / x.low(), share)
              : x.low() + share * (x.high() - x.low());
      try {
        Point between = PointEdits.apply(line.get(0), Map.of(x.key(), Numbers.exact(value)));
        data.add(new Mark.Datum(value, measure.theory().applyAsDouble(between)));
      } catch (BadInputException e) {
        // The key takes no such value, so the line joins the points that it has.
      }
    }
    data.sort(Comparator.comparingDouble(Mark.Datum::x));
    return data;
  }

  private Panel heat(ChartedQuantity measure, List<Point> shown, VariedKey x, VariedKey y) {
    List<Mark.Cell> cells =
        shown.stream()
            .map(
                point ->
                    new Mark.Cell(
                        x.values().indexOf(point.text(x.key())),
                        y.values().indexOf(point.text(y.key())),
                        value(measure, point)))
            .toList();
    double[] positive =
        points.stream()
            .mapToDouble(point -> value(measure, point))
            .filter(value -> value > 0 && Double.isFinite(value))
            .sorted()
            .toArray();
    boolean capped = scale(measure).isLog();
    double top = measure.scale().top();
    if (Double.isNaN(top) && positive.length == 0) {
      top = 1;
    } else if (Double.isNaN(top)) {
      top = capped ? 3 * positive[(positive.length - 1) / 2] : positive[positive.length - 1];
    }
    return new Panel(
        "",
        x.named(),
        y.named(),
        List.of(
            new Mark.Heat(measure.scale().label() + (capped ? ", capped" : ""), 0, top, cells)));
  }

  private Panel scatter(ChartedQuantity measure, VariedKey x) {
    return new Panel(
        "",
        x.scale(),
        measure.scale(),
        List.of(
            new Mark.Dots(
                0,
                "",
                ChartedPoints.evenly(points, MOST_SCATTERED).stream()
                    .map(point -> new Mark.Datum(x.position(point), value(measure, point)))
                    .toList())));
  }

  public static Mark.Datum datum(double x, Estimate estimate) {
    return new Mark.Datum(x, estimate.value(), estimate.low(), estimate.high());
  }
}
