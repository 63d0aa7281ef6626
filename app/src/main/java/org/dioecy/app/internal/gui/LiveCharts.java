package org.dioecy.app.internal.gui;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.HistogramBins;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.model.Quantity;
import org.dioecy.model.Sexes;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.Population;

/** The charts of mating and crowding, for a run at one moment. */
final class LiveCharts {
  private static final int SCATTERED_HOSTS = 2000;
  private static final List<String> TITLES =
      List.of("Females mated", "Eggs fertilized", "Output left", "Fertilized eggs", "Mean burden");
  private static final List<String> AXES =
      List.of("mating fraction Φ", "φ", "ψ", "eggs per host", "worms per host m");

  private static final String SHORTCUT = "shortcut: the formula at the observed mean";

  private LiveCharts() {}

  static Figure course(LiveRun run, List<LiveSeries.StepValues> earlier) {
    synchronized (run.lock()) {
      TimeLines traces = TimeLines.of(run, earlier);
      var panels = new ArrayList<Panel>();
      LiveSeries.CHARTED.forEach(quantity -> panels.add(series(traces, quantity)));
      panels.add(histogram(run));
      return new Figure("course", "", "", panels);
    }
  }

  static Panel series(TimeLines traces, Quantity quantity) {
    LiveRun run = traces.run();
    int index = LiveSeries.CHARTED.indexOf(quantity);
    ToDoubleFunction<LiveSeries.StepValues> observed = sample -> sample.observed().get(index);
    List<Mark> marks = traces.marks(observed);
    LiveTheory theory = run.history().theory();
    if (theory.kind() != BestTheory.Kind.SHORTCUT) {
      marks.add(
          new Mark.Line(
              1, theory.name(), Mark.Dash.DASHED, theory.line(quantity, run.population().step())));
    }
    if (theory.differsFromShortcut() && quantity != Quantity.MEAN_BURDEN) {
      marks.add(
          new Mark.Line(
              2,
              SHORTCUT,
              Mark.Dash.FAINT,
              TimeLines.line(traces.samples(), sample -> sample.shortcut().get(index))));
    }
    if (quantity == Quantity.MEAN_BURDEN && run.breakpoint() > 0) {
      marks.add(
          new Mark.Level(
              Mark.NEUTRAL,
              "breakpoint (worms can rebound from below it after a round)",
              run.breakpoint()));
    }
    return traces.panel(
        traces.title(TITLES.get(index), observed, theory.now(quantity, run.population().step())),
        Scale.upTo(AXES.get(index), Labels.scale(quantity).top()),
        marks);
  }

  /** Returns a burden that few hosts pass. It is a power of two, so that axes do not jitter. */
  private static int reach(LiveRun run) {
    Sexes sexes = run.population().worms().sexes();
    double mean =
        run.history()
            .expected(run.population())
            .map(known -> known.value(Quantity.MEAN_BURDEN))
            .orElse(sexes.mean());
    if (mean != sexes.mean()) {
      sexes = sexes.withMean(mean);
    }
    return Math.max(
        8,
        Integer.highestOneBit(
            (int) Math.min(1 << 20, 1.5 * (sexes.mean() + 4 * Math.sqrt(sexes.burdenVariance())))));
  }

  static Panel histogram(LiveRun run) {
    Population population = run.population();
    var bins = HistogramBins.below(reach(run));
    var marks = new ArrayList<Mark>();
    double[] shares = new double[bins.end()];
    if (run.history().hasWorms(population)) {
      population.hosts().stream()
          .filter(host -> host.burden() < shares.length)
          .forEach(host -> shares[host.burden()] += 1.0 / population.hosts().size());
    }
    marks.add(new Mark.Bars("hosts", bins.width(), bins.sum(shares)));
    LiveTheory theory = run.history().theory();
    run.history()
        .expected(population)
        .map(known -> bins.sum(known.burdenProbabilities(bins.end())))
        .ifPresent(
            line ->
                marks.add(
                    theory.kind() == BestTheory.Kind.SHORTCUT
                        ? new Mark.Line(2, SHORTCUT, Mark.Dash.FAINT, line)
                        : new Mark.Line(1, theory.name(), Mark.Dash.DASHED, line)));
    return new Panel(
        "Burdens", Scale.linear("worms in a host W"), Scale.linear("share of hosts"), marks);
  }

  static Figure sexes(LiveRun run) {
    synchronized (run.lock()) {
      // Each host keeps its own small offset, so that hosts with equal counts do not hide one
      // another.
      var jitter = new SplittableRandom(0);
      var dots = new ArrayList<Mark.Datum>();
      dots.add(new Mark.Datum(-0.5, Double.NaN));
      for (Host host :
          run.population()
              .hosts()
              .subList(0, Math.min(SCATTERED_HOSTS, run.population().hosts().size()))) {
        dots.add(
            new Mark.Datum(
                host.males() + jitter.nextDouble(-0.3, 0.3),
                host.females() + jitter.nextDouble(-0.3, 0.3)));
      }
      int reach = reach(run);
      return new Figure(
          "sexes",
          "",
          "",
          List.of(
              new Panel(
                  "",
                  Scale.upTo("males in a host M", reach),
                  Scale.upTo("females F", reach),
                  List.of(new Mark.Cloud(dots)))));
    }
  }
}
