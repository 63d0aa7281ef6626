package org.dioecy.analysis.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.chart.Figure;
import org.dioecy.analysis.internal.chart.Mark;
import org.dioecy.analysis.internal.chart.Panel;
import org.dioecy.analysis.internal.chart.Scale;
import org.dioecy.analysis.internal.comparison.Judge;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.analysis.internal.report.Selection;
import org.dioecy.config.internal.point.Recording;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.section.CensusColumn;
import org.dioecy.config.internal.section.Clock;
import org.dioecy.config.internal.section.Treatment;
import org.dioecy.config.key.Key;
import org.dioecy.model.Quantity;
import org.jspecify.annotations.Nullable;

/** Charts of a few points through time. */
final class TimeCharts {

  private static final int MOST_DOTS = 26;
  private static final int MOST_ROUNDS = 200;

  private final List<TimeSeries> followed;
  private final List<Key<?>> keys;
  private final String note;
  private final Scale time;

  TimeCharts(Scenario scenario, List<TimeSeries> followed) {
    this.followed = followed;
    keys = scenario.variedKeys();
    time = Labels.time(scenario.point(0));
    note =
        Labels.against(scenario)
            + (followed.size() < scenario.size()
                ? " " + followed.size() + " of the " + scenario.size() + " points are shown."
                : "");
  }

  List<Figure> figures() {
    if (followed.isEmpty()) {
      return List.of();
    }
    if (followed.stream().allMatch(series -> series.wiring().isExact())) {
      return Stream.concat(
              Stream.of(
                  new Figure(
                      "time",
                      "Through time",
                      "Lines are the theory, and points the agents with their 95% intervals."
                          + note,
                      Stream.of(
                              Quantity.MEAN_BURDEN,
                              Quantity.FERTILIZED_EGGS,
                              Quantity.PSI,
                              Quantity.PHI)
                          .map(this::againstTheory)
                          .toList())),
              mechanismFigures().stream())
          .toList();
    }
    var panels = new ArrayList<Panel>();
    Panel burden =
        bands(
            CensusColumn.MEAN_BURDEN.header(),
            Labels.scale(Quantity.MEAN_BURDEN),
            Quantity.MEAN_BURDEN);
    double[] breakpoints =
        followed.stream().mapToDouble(series -> Judge.breakpoint(series.point())).toArray();
    for (int colour = 0; colour < breakpoints.length; colour++) {
      double level = breakpoints[colour];
      boolean shared = Arrays.stream(breakpoints).allMatch(other -> other == level);
      if (level > 0) {
        burden
            .marks()
            .add(
                new Mark.Level(
                    shared ? Mark.NEUTRAL : colour,
                    shared ? "breakpoint" : "breakpoint, in its line's colour",
                    level));
      }
    }
    panels.add(burden);
    OptionalDouble highest = Arrays.stream(breakpoints).filter(level -> level > 0).max();
    IntStream.range(0, breakpoints.length)
        .filter(
            i ->
                followed.get(i).band(CensusColumn.MEAN_BURDEN.header()).stream()
                    .anyMatch(median -> median.y() < 2 * breakpoints[i]))
        .mapToDouble(i -> breakpoints[i])
        .max()
        .ifPresent(
            level ->
                panels.add(
                    new Panel(
                        "",
                        time,
                        Scale.upTo("mean burden m, near the breakpoint", 2.5 * level),
                        burden.marks())));
    panels.add(
        bands(
            CensusColumn.FERTILIZED_EGGS.header(),
            Labels.scale(Quantity.FERTILIZED_EGGS),
            Quantity.FERTILIZED_EGGS));
    panels.add(
        bands(
            CensusColumn.MATING_FRACTION.header(),
            Labels.scale(Quantity.MATING_PROBABILITY),
            Quantity.MATING_PROBABILITY));
    String caption =
        bandCaption()
            + (followed.stream().anyMatch(series -> series.wiring().isCovered())
                ? " Dashed lines are the mean-burden model."
                : "")
            + (highest.isPresent() ? " Dotted lines are breakpoints. " + Labels.REBOUND : "");
    return Stream.concat(
            Stream.of(new Figure("time", "Through time", caption, panels)),
            mechanismFigures().stream())
        .toList();
  }

  private String bandCaption() {
    boolean cut =
        followed.stream().anyMatch(series -> series.replicates() > TimeSeries.MOST_REPLICATES);
    boolean lone = followed.stream().allMatch(series -> series.replicates() <= 1);
    boolean sparse =
        followed.stream().anyMatch(series -> Treatment.isOn(series.point()) && series.skipsSteps());
    return (lone
            ? "Each solid line is one run."
            : "Solid lines are medians over "
                + (cut ? "the first " + TimeSeries.MOST_REPLICATES : "the")
                + " replicates, and bands hold the middle 95% of them.")
        + (sparse
            ? " Lines join observations that are several steps apart, each made just before any round, so the drop at a round is deeper than it looks."
            : "")
        + (followed.stream().anyMatch(TimeSeries::isCutShort)
            ? " A line ends where its first replicate stopped as unbounded."
            : "")
        + note;
  }

  /** A figure for each mechanism that records columns, with a panel for each. */
  private List<Figure> mechanismFigures() {
    var labels = new LinkedHashMap<Recording.FigureName, Map<String, String>>();
    for (TimeSeries series : followed) {
      Recording recording = series.wiring().recording();
      for (Recording.Reading column : recording.columns()) {
        recording
            .figureOf(column)
            .ifPresent(
                figure ->
                    labels
                        .computeIfAbsent(figure, unused -> new LinkedHashMap<>())
                        .putIfAbsent(column.name(), column.label()));
      }
    }
    var figures = new ArrayList<Figure>();
    labels.forEach(
        (figure, columns) -> {
          var panels = new ArrayList<Panel>();
          columns.forEach((name, label) -> panels.add(bands(name, Scale.linear(label), null)));
          figures.add(new Figure(figure.file(), figure.title(), bandCaption(), panels));
        });
    return figures;
  }

  /** The years that the mechanisms mark, by label. */
  private List<Mark> moments() {
    var years = new LinkedHashMap<String, Set<Double>>();
    for (TimeSeries series : followed) {
      double end = Clock.of(series.point()).end();
      series
          .wiring()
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
    var marks = new ArrayList<Mark>();
    for (int colour = 0; colour < followed.size(); colour++) {
      String label = Labels.of(keys, followed.get(colour).point());
      TimeSeries series = followed.get(colour);
      marks.add(
          new Mark.Line(
              colour,
              label.isEmpty() ? "theory" : label,
              Mark.Dash.OWN,
              series.expected(quantity)));
      marks.add(
          new Mark.Dots(
              colour,
              label.isEmpty() ? "agents" : label,
              Selection.evenly(series.observed(quantity), MOST_DOTS)));
    }
    return new Panel("", time, Labels.scale(quantity), marks);
  }

  private Panel bands(String column, Scale scale, @Nullable Quantity solved) {
    List<List<Mark.Datum>> bands = followed.stream().map(series -> series.band(column)).toList();
    var marks = new ArrayList<Mark>();
    for (int colour = 0; colour < followed.size(); colour++) {
      TimeSeries series = followed.get(colour);
      String label = Labels.of(keys, series.point());
      marks.add(
          new Mark.Line(
              colour, label.isEmpty() ? "agents" : label, Mark.Dash.SOLID, bands.get(colour)));
      if (solved != null && series.wiring().isCovered()) {
        marks.add(
            new Mark.Line(
                Mark.NEUTRAL, "mean-burden model", Mark.Dash.DASHED, series.expected(solved)));
      }
    }
    marks.addAll(moments());
    return new Panel(
        "",
        time,
        scale.suiting(bands.stream().flatMap(List::stream).mapToDouble(Mark.Datum::y)),
        marks);
  }
}
