package org.dioecy.app.internal.gui;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.tables.internal.text.Numbers;

/**
 * The lines through time of the run on screen and, faintly, of the run before it.
 *
 * @param earlier the samples of the run before, if its clock was of the same kind
 */
record TimeLines(
    LiveRun run, List<LiveSeries.StepValues> samples, List<LiveSeries.StepValues> earlier) {
  static TimeLines of(LiveRun run, List<LiveSeries.StepValues> earlier) {
    return new TimeLines(run, run.samples(), earlier);
  }

  static List<Mark.Datum> line(
      List<LiveSeries.StepValues> samples, ToDoubleFunction<LiveSeries.StepValues> value) {
    return samples.stream()
        .map(sample -> new Mark.Datum(sample.time(), value.applyAsDouble(sample)))
        .toList();
  }

  /** Returns the two runs' lines, in a list that takes more marks. */
  List<Mark> marks(ToDoubleFunction<LiveSeries.StepValues> value) {
    var marks = new ArrayList<Mark>();
    if (!earlier.isEmpty()) {
      marks.add(new Mark.Line(Mark.NEUTRAL, "the last run", Mark.Dash.FAINT, line(earlier, value)));
    }
    marks.add(new Mark.Line(0, "agents", Mark.Dash.SOLID, line(samples, value)));
    return marks;
  }

  /** Returns a title with the present value, and with the theory's if there is one. */
  String title(String name, ToDoubleFunction<LiveSeries.StepValues> value, double theory) {
    double now =
        samples.isEmpty() ? Double.NaN : value.applyAsDouble(samples.get(samples.size() - 1));
    return name
        + (Double.isNaN(now) ? "" : ": " + Numbers.rounded(now, 3))
        + (Double.isNaN(theory) ? "" : " (theory " + Numbers.rounded(theory, 3) + ")");
  }

  /** Returns a panel of some marks, with the moments that have passed. */
  Panel panel(String title, Scale scale, List<Mark> marks) {
    var all = new ArrayList<>(marks);
    List<String> kinds = List.copyOf(run.marks().keySet());
    run.marks()
        .forEach(
            (label, years) -> {
              List<Double> past =
                  years.stream().filter(year -> year <= run.population().year()).toList();
              if (!past.isEmpty()) {
                all.add(new Mark.Moments(kinds.indexOf(label), label, past));
              }
            });
    return new Panel(
        title,
        Infection.isSnapshot(run.point()) ? Scale.linear("step") : Labels.time(run.point()),
        scale,
        all);
  }
}
