package org.dioecy.analysis.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.VerdictRule;
import org.dioecy.analysis.internal.report.ChartedPoints;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.internal.mechanisms.CensusColumn;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Target;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.Recording;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.model.Quantity;

/** Charts of a few points through time. */
final class TimeCharts {

  private static final int MOST_DOTS = 26;
  private static final int MOST_ROUNDS = 200;

  private final List<TimeSeries> followed;
  private final Scenario scenario;
  private final TimeCaptions captions;
  private final Scale time;
  private final boolean hasPanelsForBands;

  TimeCharts(Scenario scenario, List<TimeSeries> followed) {
    this.followed = followed;
    this.scenario = scenario;
    time = Labels.time(scenario.point(0));
    captions = new TimeCaptions(scenario, followed);
    hasPanelsForBands = !isExact() && bandsHideOneAnother();
  }

  private boolean isExact() {
    return followed.stream().allMatch(series -> series.theory() == BestTheory.Kind.EXACT);
  }

  /**
   * They do if, at over a quarter of the times, one point's median lies in a wide band of another.
   */
  private boolean bandsHideOneAnother() {
    List<List<Mark.Datum>> bands =
        followed.stream().map(series -> series.band(CensusColumn.MEAN_BURDEN.header())).toList();
    double highest =
        bands.stream()
            .flatMap(List::stream)
            .mapToDouble(Mark.Datum::high)
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    for (int one = 0; one < bands.size(); one++) {
      for (int other = 0; other < bands.size(); other++) {
        List<Mark.Datum> band = bands.get(one);
        List<Mark.Datum> line = bands.get(other);
        int times = one == other ? 0 : Math.min(band.size(), line.size());
        long hidden =
            IntStream.range(0, times)
                .filter(
                    i ->
                        band.get(i).high() - band.get(i).low() > highest / 10
                            && line.get(i).y() >= band.get(i).low()
                            && line.get(i).y() <= band.get(i).high())
                .count();
        if (4 * hidden > times) {
          return true;
        }
      }
    }
    return false;
  }

  /** The main outcome with a panel for each point, in which the others' medians are faint. */
  private Figure spreadFigure() {
    Point first = followed.get(0).point();
    String column = RunOutcomes.main(first);
    Scale scale =
        Scale.linear(Labels.ofColumn(column, first))
            .suiting(
                followed.stream()
                    .flatMap(series -> series.band(column).stream())
                    .mapToDouble(Mark.Datum::y));
    var panels = new ArrayList<Panel>();
    for (TimeSeries own : followed) {
      var marks = new ArrayList<Mark>();
      followed.stream()
          .filter(other -> !other.equals(own))
          .forEach(
              other ->
                  marks.add(
                      new Mark.Line(
                          Mark.NEUTRAL,
                          "the other panels' medians",
                          Mark.Dash.FAINT,
                          Mark.Datum.withoutIntervals(other.band(column)))));
      marks.add(new Mark.Line(panels.size(), "", Mark.Dash.SOLID, own.band(column)));
      if (Target.isOn(own.point()) && own.point().get(Target.QUANTITY).equals(column)) {
        marks.add(new Mark.Level(Mark.NEUTRAL, "target", own.point().get(Target.BELOW)));
      }
      marks.addAll(moments(List.of(own)));
      panels.add(new Panel(PointNames.orNumber(scenario, own.point()), time, scale, marks));
    }
    return new Figure(
        "spread", "The runs at each point", captions.medians(/* hasBands= */ true), panels);
  }

  List<Figure> figures() {
    if (followed.isEmpty()) {
      return List.of();
    }
    var figures = new ArrayList<Figure>();
    if (hasPanelsForBands) {
      figures.add(spreadFigure());
    }
    figures.add(isExact() ? testedFigure() : bandFigure());
    figures.addAll(mechanismFigures());
    return figures;
  }

  private Figure testedFigure() {
    return new Figure(
        "time",
        "Through time",
        captions.tested(),
        Stream.of(Quantity.MEAN_BURDEN, Quantity.FERTILIZED_EGGS, Quantity.PSI, Quantity.PHI)
            .map(this::againstTheory)
            .toList());
  }

  private Figure bandFigure() {
    var panels = new ArrayList<Panel>();
    Panel burden = bands(CensusColumn.MEAN_BURDEN, Quantity.MEAN_BURDEN);
    double[] breakpoints =
        followed.stream().mapToDouble(series -> VerdictRule.breakpoint(series.point())).toArray();
    boolean shared = Arrays.stream(breakpoints).distinct().count() == 1;
    double lowestApproached = Double.POSITIVE_INFINITY;
    for (int colour = 0; colour < breakpoints.length; colour++) {
      double level = breakpoints[colour];
      if (level > 0) {
        burden
            .marks()
            .add(
                new Mark.Level(
                    shared ? Mark.NEUTRAL : colour,
                    shared ? "breakpoint" : "breakpoint, in its line's colour",
                    level));
        if (followed.get(colour).band(CensusColumn.MEAN_BURDEN.header()).stream()
            .anyMatch(median -> median.y() < 2 * level)) {
          lowestApproached = Math.min(lowestApproached, level);
        }
      }
    }
    Scale logarithmic =
        Scale.logarithmic(burden.y().label()).between(lowestApproached / 30, Double.NaN);
    panels.add(
        Double.isFinite(lowestApproached)
            ? new Panel("", time, logarithmic, burden.marks())
            : burden);
    panels.add(bands(CensusColumn.FERTILIZED_EGGS, Quantity.FERTILIZED_EGGS));
    panels.add(bands(CensusColumn.MATING_FRACTION, Quantity.MATING_PROBABILITY));
    boolean hasBreakpoint = Arrays.stream(breakpoints).anyMatch(level -> level > 0);
    return new Figure(
        "time",
        "Through time",
        captions.medians(!hasPanelsForBands)
            + captions.survivors()
            + captions.theory()
            + (hasBreakpoint ? " Dotted lines are breakpoints. " + Labels.REBOUND : ""),
        panels);
  }

  /** A figure for each mechanism that records columns, with a panel for each. */
  private List<Figure> mechanismFigures() {
    var labels = new LinkedHashMap<Recording.FigureName, Map<String, String>>();
    for (TimeSeries series : followed) {
      Recording recording = series.assembly().recording();
      for (Recording.Reading column : recording.columns()) {
        recording
            .figureOf(column)
            .ifPresent(
                figure ->
                    labels
                        .computeIfAbsent(figure, unused -> new LinkedHashMap<>())
                        .merge(
                            column.name(),
                            column.label(),
                            (one, other) -> Labels.shared(column.name(), one, other)));
      }
    }
    var figures = new ArrayList<Figure>();
    labels.forEach(
        (figure, columns) -> {
          var panels = new ArrayList<Panel>();
          columns.forEach((name, label) -> panels.add(bands(name, Scale.linear(label), name)));
          boolean isCompared =
              followed.stream()
                  .anyMatch(
                      series ->
                          columns.keySet().stream()
                              .anyMatch(name -> !series.expected(name).isEmpty()));
          figures.add(
              new Figure(
                  figure.file(),
                  figure.title(),
                  captions.medians(!hasPanelsForBands)
                      + (isCompared ? captions.theory() : "")
                      + withoutValues(columns.keySet()),
                  panels));
        });
    return figures;
  }

  /** Names the points that have no line in any panel of some columns. */
  private String withoutValues(Set<String> columns) {
    List<String> names =
        followed.stream()
            .filter(
                series ->
                    columns.stream()
                        .flatMap(column -> series.band(column).stream())
                        .noneMatch(datum -> Double.isFinite(datum.y())))
            .map(series -> PointNames.orNumber(scenario, series.point()))
            .toList();
    return names.isEmpty()
        ? ""
        : " There is no value to draw with " + String.join("; or with ", names) + ".";
  }

  /** The years that the mechanisms mark, by label. */
  private static List<Mark> moments(List<TimeSeries> some) {
    var years = new LinkedHashMap<String, Set<Double>>();
    for (TimeSeries series : some) {
      double end = Clock.of(series.point()).end();
      series
          .assembly()
          .recording()
          .marks()
          .forEach(
              (label, own) ->
                  years
                      .computeIfAbsent(label, unused -> new LinkedHashSet<>())
                      .addAll(own.stream().filter(year -> year <= end).toList()));
    }
    years.values().removeIf(Set::isEmpty);
    var marks = new ArrayList<Mark>();
    years.forEach(
        (label, own) ->
            marks.add(
                new Mark.Moments(marks.size(), label, own.stream().limit(MOST_ROUNDS).toList())));
    return marks;
  }

  private Panel againstTheory(Quantity quantity) {
    String name = Comparison.name(quantity);
    var marks = new ArrayList<Mark>();
    for (int colour = 0; colour < followed.size(); colour++) {
      TimeSeries series = followed.get(colour);
      String label = PointNames.of(scenario, series.point());
      addShortcut(marks, series, colour, name);
      marks.add(
          new Mark.Line(
              colour,
              label.isEmpty() ? theoryName(series) : label,
              Mark.Dash.OWN,
              series.expected(name)));
      marks.add(
          new Mark.Dots(
              colour,
              label.isEmpty() ? "agents" : label,
              ChartedPoints.evenly(series.observed(name), MOST_DOTS)));
    }
    marks.addAll(moments(followed));
    return new Panel("", time, Labels.scale(quantity), marks);
  }

  private static String theoryName(TimeSeries series) {
    return series.theory().inLegend(series.hasCohortTheory());
  }

  private void addShortcut(List<Mark> marks, TimeSeries series, int colour, String quantity) {
    if (series.hasCohortTheory()
        && series.shortcut(quantity).stream().anyMatch(datum -> Double.isFinite(datum.y()))) {
      boolean isLone = followed.size() == 1;
      marks.add(
          new Mark.Line(
              isLone ? 1 : colour,
              isLone ? "shortcut" : "shortcut, in its line's colour",
              Mark.Dash.FAINT,
              series.shortcut(quantity)));
    }
  }

  private Panel bands(CensusColumn column, Quantity quantity) {
    return bands(column.header(), Labels.scale(quantity), Comparison.name(quantity));
  }

  private Panel bands(String column, Scale scale, String quantity) {
    List<List<Mark.Datum>> bands =
        followed.stream()
            .map(
                series ->
                    hasPanelsForBands
                        ? Mark.Datum.withoutIntervals(series.band(column))
                        : series.band(column))
            .toList();
    var marks = new ArrayList<Mark>();
    for (int colour = 0; colour < followed.size(); colour++) {
      TimeSeries series = followed.get(colour);
      String label = PointNames.of(scenario, series.point());
      marks.add(
          new Mark.Line(
              colour,
              Labels.ifDrawn(label.isEmpty() ? "agents" : label, bands.get(colour)),
              Mark.Dash.SOLID,
              bands.get(colour)));
      addShortcut(marks, series, colour, quantity);
      if (series.theory() != BestTheory.Kind.SHORTCUT && !series.expected(quantity).isEmpty()) {
        marks.add(
            new Mark.Line(
                Mark.NEUTRAL, theoryName(series), Mark.Dash.DASHED, series.expected(quantity)));
      }
    }
    marks.addAll(moments(followed));
    return new Panel(
        "",
        time,
        scale.suiting(bands.stream().flatMap(List::stream).mapToDouble(Mark.Datum::y)),
        marks);
  }
}
