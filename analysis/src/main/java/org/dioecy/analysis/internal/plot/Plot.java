package org.dioecy.analysis.internal.plot;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.report.ChartedPoints;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.analysis.internal.report.PluginLabels;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.analysis.internal.report.StoredLabels;
import org.dioecy.analysis.internal.report.SweepCharts;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.Parasite;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.key.Key;

/** Draws one figure from a result folder, without running anything. */
public final class Plot {
  private static final int MOST_LINES = 8;
  private static final int MOST_PANELS = 24;
  private static final int MOST_DOTS = 30;
  private static final int MOST_CASES = 60;

  /**
   * The part of a named row over which its lines' dots are spread. The rest holds the next name.
   */
  private static final double ROW_DEPTH = 0.4;

  private final PlotRequest request;
  private final PlotData data;
  private final Optional<Point> example;
  private final StoredLabels stored;
  private final List<String> lines;
  private final List<String> places;
  private final boolean isNumeric;

  public Plot(PlotRequest request, List<Plugin> plugins) throws IOException {
    this.request = request;
    data = new PlotData(QuantitySource.find(request), request);
    example = firstPoint(request.folder());
    stored =
        PluginLabels.of(request.folder(), plugins)
            .orElseGet(() -> StoredLabels.read(request.folder()));
    lines = ordered(data.values.values().stream().flatMap(panel -> panel.keySet().stream()));
    places =
        ordered(
            data.values.values().stream()
                .flatMap(panel -> panel.values().stream())
                .flatMap(line -> line.keySet().stream()));
    isNumeric = PlotData.areNumbers(places) && !data.hasNamesAlongX();
    requireAtMost(MOST_LINES, lines.size(), data.lines, "lines");
    requireAtMost(MOST_PANELS, data.values.size(), data.panels, "panels");
    requireAtMost(MOST_CASES, isNumeric ? 0 : places.size(), data.x, "names on an axis");
  }

  /**
   * The scenario gives only words. One that needs a plugin is not read here: its words come from
   * the plugin, or are stored in its folder. With neither, columns keep their own names.
   */
  private static Optional<Point> firstPoint(Path folder) {
    try {
      return Optional.of(Scenario.file(folder.resolve(Scenario.FILE)).buildForTheory().point(0));
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  private static void requireAtMost(int most, int count, String column, String things) {
    if (count > most) {
      throw new BadInputException(
          column
              + " has "
              + count
              + " values, and a figure takes at most "
              + most
              + " "
              + things
              + ". Choose with --where, or draw it along --x.");
    }
  }

  private static List<String> ordered(Stream<String> cells) {
    List<String> distinct = cells.distinct().toList();
    return PlotData.areNumbers(distinct)
        ? distinct.stream().sorted(Comparator.comparingDouble(Labels::number)).toList()
        : distinct;
  }

  /** Says what is drawn. */
  public String description() {
    boolean reachesZero =
        yScale().isLog()
            && data.eachValue()
                .map(PlotData.Value::estimate)
                .anyMatch(estimate -> estimate.low() <= 0 && estimate.high() > 0);
    return data.description()
        + (reachesZero ? " Intervals that reach 0 run off the logarithmic axis." : "");
  }

  public Figure figure() {
    Scale x = xScale();
    Scale y = yScale();
    List<Panel> panels =
        ordered(data.values.keySet().stream()).stream()
            .map(
                panel ->
                    new Panel(
                        printable(
                            data.panels.equals(Parasite.MATING.name())
                                ? panel
                                : name(data.panels, panel)),
                        x,
                        y,
                        marks(requireNonNull(data.values.get(panel)))))
            .toList();
    return new Figure("", "", "", panels);
  }

  /** The journal's font has no small zero. */
  private static String printable(String text) {
    return text.replace('₀', '0');
  }

  private Optional<Key<?>> key(String column) {
    return example.flatMap(
        point -> point.keys().stream().filter(key -> key.name().equals(column)).findFirst());
  }

  private String name(String column, String cell) {
    if (column.isEmpty() || (!PlotData.areNumbers(List.of(cell)) && !column.contains("."))) {
      return cell;
    }
    return key(column)
        .map(key -> PointNames.phrase(key, cell, example.orElseThrow()))
        .or(() -> stored.ofValue(column, cell))
        .orElse(column.replace('_', ' ') + " " + cell);
  }

  private String label(String column) {
    if (column.equals("time")) {
      return example
          .map(point -> Labels.time(point).label())
          .or(() -> stored.ofColumn(column))
          .orElse("time (years)");
    }
    if (column.equals("elimination") || column.equals("target")) {
      return column.equals("target")
          ? "share of runs under the target"
          : "probability of elimination";
    }
    return example
        .map(
            point ->
                key(column)
                    .map(key -> PointNames.ofKey(key, point))
                    .orElseGet(() -> Labels.ofColumn(column, point)))
        .or(() -> stored.ofColumn(column))
        .orElse(column.replace('_', ' '));
  }

  private Scale xScale() {
    PlotRequest.Axis asked = request.x();
    if (!isNumeric) {
      if (asked.isLog().orElse(false) || !Double.isNaN(asked.from()) || !Double.isNaN(asked.to())) {
        throw new BadInputException(
            data.x + " holds names, so its axis has no limits and no logarithm.");
      }
      return Scale.rows(places.stream().map(place -> printable(name(data.x, place))).toList());
    }
    double low = Labels.number(places.get(0));
    double high = Labels.number(places.get(places.size() - 1));
    boolean crowdsLow =
        low > 0 && high >= 20 * low && Labels.number(places.get(places.size() / 2)) < high / 3;
    return scale(asked, label(data.x), asked.isLog().orElse(crowdsLow), Double.NaN);
  }

  private Scale yScale() {
    String quantity = data.source.quantity();
    boolean isLog = request.y().isLog().orElse(false);
    boolean isShare =
        quantity.matches(
            "psi|phi|mating_(probability|fraction)|elimination|target|probability|predictive_value");
    return scale(request.y(), label(quantity), isLog, isShare ? 1 : Double.NaN);
  }

  private static Scale scale(PlotRequest.Axis asked, String label, boolean isLog, double usualTop) {
    if (isLog && (asked.from() <= 0 || asked.to() <= 0)) {
      throw new BadInputException("the limits of a logarithmic axis must be above 0.");
    }
    String words = printable(asked.label().orElse(label));
    return (isLog ? Scale.logarithmic(words) : Scale.linear(words))
        .between(asked.from(), Double.isNaN(asked.to()) ? usualTop : asked.to());
  }

  /** Returns how many values a logarithmic axis cannot show. */
  public long offTheAxes() {
    long ys =
        yScale().isLog()
            ? data.eachValue().filter(value -> value.estimate().value() <= 0).count()
            : 0;
    long xs =
        xScale().isLog() ? places.stream().filter(place -> Labels.number(place) <= 0).count() : 0;
    return xs + ys;
  }

  private List<Mark> marks(Map<String, Map<String, PlotData.Value>> panel) {
    var marks = new ArrayList<Mark>();
    for (int series = 0; series < lines.size(); series++) {
      Map<String, PlotData.Value> line = panel.getOrDefault(lines.get(series), Map.of());
      var seen = new ArrayList<Mark.Datum>();
      var theory = new ArrayList<Mark.Datum>();
      for (int place = 0; place < places.size(); place++) {
        PlotData.Value value = line.get(places.get(place));
        double x =
            isNumeric
                ? Labels.number(places.get(place))
                : place + ROW_DEPTH * series / Math.max(2, lines.size() - 1.0);
        if (value != null) {
          seen.add(SweepCharts.datum(x, value.estimate()));
          theory.add(new Mark.Datum(x, value.theory));
        }
      }
      if (Stream.concat(seen.stream(), theory.stream())
          .anyMatch(datum -> Double.isFinite(datum.y()))) {
        marks.addAll(marks(series, printable(name(data.lines, lines.get(series))), seen, theory));
      }
    }
    return marks;
  }

  private List<Mark> marks(
      int series, String label, List<Mark.Datum> seen, List<Mark.Datum> theory) {
    if (!data.joins() || !isNumeric || seen.size() == 1) {
      return List.of(new Mark.Dots(series, label, seen));
    }
    if (data.hasTheory()) {
      return List.of(
          new Mark.Line(series, label.isEmpty() ? "theory" : label, Mark.Dash.OWN, theory),
          new Mark.Dots(
              series, label.isEmpty() ? "agents" : label, ChartedPoints.evenly(seen, MOST_DOTS)));
    }
    if (data.source.isTheory() || seen.size() > MOST_DOTS || data.x.equals("time")) {
      return List.of(new Mark.Line(series, label, Mark.Dash.OWN, seen));
    }
    return List.of(
        new Mark.Line(series, label, Mark.Dash.OWN, Mark.Datum.withoutIntervals(seen)),
        new Mark.Dots(series, label, seen));
  }
}
