package org.dioecy.app.internal.gui;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.internal.mechanisms.Ages;
import org.dioecy.config.internal.mechanisms.Target;
import org.dioecy.config.internal.point.Recording;
import org.dioecy.model.Quantity;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.Population;

/** What a programme sees of a run, and what drives it; and any one recorded column. */
final class ControlCharts {
  private static final int MOST_PANELS = 6;
  private static final int AGE_BARS = 16;

  /** The columns that are drawn if the run has them, with their titles. */
  private static final List<Map.Entry<String, String>> COLUMNS =
      List.of(
          Map.entry("egg_prevalence", "With eggs"),
          Map.entry("moderate_heavy_prevalence", "Moderate or heavy"),
          Map.entry("heavy_prevalence", "Heavy"),
          Map.entry("reservoir", "Reservoir"),
          Map.entry("prevalence", "Infected"),
          Map.entry("mating_fraction", "Females mated"));

  private ControlCharts() {}

  static Figure control(LiveRun run, List<LiveSeries.StepValues> earlier) {
    synchronized (run.lock()) {
      TimeLines traces = TimeLines.of(run, earlier);
      List<String> recorded =
          run.recording().columns().stream().map(Recording.Reading::name).toList();
      String target = Target.isOn(run.point()) ? run.point().get(Target.QUANTITY) : "";
      var panels = new ArrayList<Panel>();
      for (Map.Entry<String, String> column : COLUMNS) {
        if (recorded.contains(column.getKey()) && panels.size() < MOST_PANELS - 2) {
          panels.add(panel(traces, column.getKey(), column.getValue()));
          target = column.getKey().equals(target) ? "" : target;
        }
      }
      panels.add(
          target.isEmpty()
              ? LiveCharts.series(traces, Quantity.MEAN_BURDEN)
              : panel(traces, target, titleOf(target, run)));
      panels.add(
          Ages.areOn(run.point()) ? burdenByAge(run.population()) : LiveCharts.histogram(run));
      return new Figure("control", "", "", panels);
    }
  }

  static Figure column(LiveRun run, List<LiveSeries.StepValues> earlier, String name) {
    synchronized (run.lock()) {
      return new Figure(
          "column", "", "", List.of(panel(TimeLines.of(run, earlier), name, titleOf(name, run))));
    }
  }

  private static String titleOf(String column, LiveRun run) {
    String label = Labels.inSentence(Labels.ofColumn(column, run.recording()));
    return label.isEmpty() ? column : Character.toUpperCase(label.charAt(0)) + label.substring(1);
  }

  private static Panel panel(TimeLines traces, String column, String title) {
    LiveRun run = traces.run();
    ToDoubleFunction<LiveSeries.StepValues> value =
        sample -> sample.columns().getOrDefault(column, Double.NaN);
    List<Mark> marks = traces.marks(value);
    if (Target.isOn(run.point()) && run.point().get(Target.QUANTITY).equals(column)) {
      marks.add(new Mark.Level(3, "target", run.point().get(Target.BELOW)));
    }
    if (column.equals("egg_prevalence") || column.equals("prevalence")) {
      marks.addAll(surveys(run));
    }
    String label = Labels.inSentence(Labels.ofColumn(column, run.recording()));
    return traces.panel(
        traces.title(title, value, Double.NaN),
        Scale.linear(column.endsWith("prevalence") ? "share of hosts" : label),
        marks);
  }

  /** Returns the shares that the surveys have found, with a symbol for each decision. */
  private static List<Mark> surveys(LiveRun run) {
    var byAction = new TreeMap<String, List<Mark.Datum>>();
    for (Recording.EventTable table : run.recording().events()) {
      for (List<Object> row :
          table.name().equals("surveys") ? table.rows() : List.<List<Object>>of()) {
        Function<String, Object> cell = column -> row.get(table.columns().indexOf(column));
        byAction
            .computeIfAbsent(ValueText.show(cell.apply("action")), action -> new ArrayList<>())
            .add(
                new Mark.Datum(
                    (Double) cell.apply("time"),
                    (Double) cell.apply("positive") / (Double) cell.apply("examined")));
      }
    }
    var marks = new ArrayList<Mark>();
    byAction.forEach(
        (action, found) ->
            marks.add(
                switch (action) {
                  case "" -> new Mark.Dots(6, "survey", found);
                  case "keep" -> new Mark.Dots(2, "survey: keep treating as planned", found);
                  case "stop" -> new Mark.Dots(1, "survey: stop", found);
                  default -> new Mark.Dots(3, "survey: start rounds anew", found);
                }));
    return marks;
  }

  private static Panel burdenByAge(Population population) {
    double oldest = population.hosts().stream().mapToDouble(population::age).max().orElseThrow();
    double width =
        oldest > 20
            ? 5 * Math.ceil(oldest / AGE_BARS / 5)
            : Math.scalb(2.0, Math.getExponent(oldest / AGE_BARS));
    Map<Long, Double> means =
        population.hosts().stream()
            .collect(
                Collectors.groupingBy(
                    host -> (long) (population.age(host) / width),
                    TreeMap::new,
                    Collectors.averagingInt(Host::burden)));
    List<Mark.Datum> bars =
        means.entrySet().stream()
            .map(mean -> new Mark.Datum((mean.getKey() + 0.5) * width, mean.getValue()))
            .toList();
    return new Panel(
        "Burden by age, now",
        Scale.linear("age (years)"),
        Scale.linear("worms per host"),
        List.of(new Mark.Bars("hosts", width, bars)));
  }
}
