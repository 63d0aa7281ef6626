package org.dioecy.analysis.internal.theory;

import static java.lang.StrictMath.pow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dioecy.analysis.internal.comparison.VerdictRule;
import org.dioecy.analysis.internal.report.ChartedPoints;
import org.dioecy.analysis.internal.report.ChartedQuantity;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.analysis.internal.report.SweepCharts;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.internal.mechanisms.Importation;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.internal.mechanisms.Transmission;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.key.Key;
import org.dioecy.model.Equilibria;
import org.dioecy.model.Quantity;

/** The charts of the theory alone. */
public final class TheoryCharts {
  private static final int MOST_CURVES = 6;
  private static final int BRANCH_POINTS = 40;

  private TheoryCharts() {}

  public static List<Figure> of(Scenario scenario) {
    List<Point> points =
        IntStream.range(0, scenario.size())
            .filter(ChartedPoints.forSweepCharts(scenario)::holds)
            .mapToObj(scenario::point)
            .toList();
    var figures =
        new ArrayList<>(
            equilibria(scenario, points.stream().filter(Infection::isTransmission).toList())
                .stream()
                .toList());
    var charts = new SweepCharts(scenario, points, /* simulated= */ false);
    figures.addAll(
        charts.figures(
            "Crowding and fertilization",
            "The analytic theory.",
            measures(Quantity.PSI, Quantity.PHI)));
    figures.addAll(
        charts.figures(
            "Mating and fertilized eggs",
            "The analytic theory.",
            measures(Quantity.MATING_PROBABILITY, Quantity.FERTILIZED_EGGS)));
    return figures;
  }

  private static List<ChartedQuantity> measures(Quantity... quantities) {
    return Arrays.stream(quantities).map(ChartedQuantity::ofTheory).toList();
  }

  /** Each mean burden m is a steady state at R₀ = 1/ψφ(m), so the curve needs no root finding. */
  private static Optional<Figure> equilibria(Scenario scenario, List<Point> points) {
    List<Key<?>> keys =
        scenario.variedKeys().stream()
            .filter(key -> points.stream().anyMatch(point -> Theory.shapesEquilibria(key, point)))
            .toList();
    var curves = new LinkedHashMap<String, Point>();
    points.forEach(point -> curves.putIfAbsent(PointNames.of(keys, point), point));
    List<Point> shown =
        ChartedPoints.evenly(List.copyOf(curves.values()), MOST_CURVES).stream()
            .filter(
                point -> !Double.isNaN(VerdictRule.orMissing(Theory.equilibria(point)::criticalR0)))
            .toList();
    double widest =
        Math.max(
            1.25 * points.stream().mapToDouble(point -> point.get(Transmission.R0)).max().orElse(0),
            2
                * shown.stream()
                    .mapToDouble(point -> Theory.equilibria(point).criticalR0())
                    .max()
                    .orElse(0));
    var marks = new ArrayList<Mark>();
    for (int series = 0; series < shown.size(); series++) {
      Equilibria equilibria = Theory.equilibria(shown.get(series));
      double imported = shown.get(series).get(Importation.IMPORTED);
      if (imported > 0) {
        marks.addAll(
            withImports(
                series, PointNames.of(keys, shown.get(series)), equilibria, imported, widest));
        continue;
      }
      double lowest = VerdictRule.orMissing(() -> equilibria.breakpoint(widest).orElseThrow());
      double highest = VerdictRule.orMissing(() -> equilibria.endemicMean(widest));
      double fold =
          Double.isInfinite(highest)
              ? 1000 * lowest
              : VerdictRule.orMissing(
                  () -> equilibria.endemicMean(equilibria.criticalR0() * (1 + 1e-8)));
      String label = PointNames.of(keys, shown.get(series));
      boolean bounded = !Double.isInfinite(highest);
      String unlessShown = bounded ? "" : label;
      if (bounded) {
        marks.add(
            new Mark.Line(
                series,
                label.isEmpty() ? "endemic mean (stable)" : label,
                Mark.Dash.SOLID,
                branch(equilibria, fold, highest)));
      }
      marks.add(
          new Mark.Line(
              series,
              label.isEmpty() ? "breakpoint (unstable)" : unlessShown,
              Mark.Dash.DASHED,
              branch(equilibria, lowest, fold)));
    }
    return shown.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Figure(
                "equilibria",
                "Equilibria against R₀",
                "Dashed: the breakpoint, which is unstable. Above it the burden rises to the stable endemic mean, drawn solid, or without crowding for ever. "
                    + Labels.REBOUND,
                List.of(
                    new Panel(
                        "",
                        Scale.linear(Transmission.R0.label()),
                        Scale.logarithmic(Labels.of(Quantity.MEAN_BURDEN)),
                        marks))));
  }

  /** With imports there is one curve from R₀ = 0. It is unstable where it bends back. */
  private static List<Mark> withImports(
      int series, String label, Equilibria equilibria, double imported, double widest) {
    double highest = VerdictRule.orMissing(() -> equilibria.endemicMean(widest));
    double top = Double.isFinite(highest) ? highest : 1000 * Math.max(1, imported);
    // The lowest branch hugs the imported burden, so the points are even in the log of the excess.
    double least = imported / 1e4;
    List<Mark.Datum> curve =
        IntStream.rangeClosed(0, 4 * BRANCH_POINTS)
            .mapToDouble(
                i -> imported + least * pow((top - imported) / least, i / (4.0 * BRANCH_POINTS)))
            .mapToObj(
                mean -> new Mark.Datum(VerdictRule.orMissing(() -> equilibria.r0At(mean)), mean))
            .toList();
    var stable = new ArrayList<Mark.Datum>();
    var unstable = new ArrayList<Mark.Datum>();
    for (int i = 0; i < curve.size(); i++) {
      Mark.Datum here = curve.get(i);
      var gap = new Mark.Datum(Math.min(widest, here.x()), Double.NaN);
      boolean roseTo = i == 0 || here.x() > curve.get(i - 1).x();
      boolean risesFrom = i + 1 == curve.size() ? roseTo : curve.get(i + 1).x() > here.x();
      boolean isInView = here.x() <= widest * (1 + 1e-9);
      stable.add(isInView && (roseTo || risesFrom) ? here : gap);
      unstable.add(isInView && !(roseTo && risesFrom) ? here : gap);
    }
    return List.of(
        new Mark.Line(
            series, label.isEmpty() ? "steady mean (stable)" : label, Mark.Dash.SOLID, stable),
        new Mark.Line(
            series, label.isEmpty() ? "breakpoint (unstable)" : "", Mark.Dash.DASHED, unstable));
  }

  private static List<Mark.Datum> branch(Equilibria equilibria, double from, double to) {
    return IntStream.rangeClosed(0, BRANCH_POINTS)
        .mapToDouble(i -> from * pow(to / from, (double) i / BRANCH_POINTS))
        .filter(Double::isFinite)
        .mapToObj(mean -> new Mark.Datum(VerdictRule.orMissing(() -> equilibria.r0At(mean)), mean))
        .toList();
  }
}
