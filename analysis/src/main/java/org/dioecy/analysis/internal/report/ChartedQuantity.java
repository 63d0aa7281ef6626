package org.dioecy.analysis.internal.report;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.comparison.VerdictRule;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.model.Quantity;
import org.dioecy.model.Reproduction;

/**
 * Something to chart across a sweep.
 *
 * @param observed what was seen at one of the sweep's points
 * @param theory the value at any point, or NaN
 * @param limit the value that it tends to as the mean burden grows, or NaN
 */
public record ChartedQuantity(
    String name,
    Scale scale,
    Function<Point, Estimate> observed,
    ToDoubleFunction<Point> theory,
    ToDoubleFunction<Point> limit) {
  public static ChartedQuantity observedOnly(
      String name, Scale scale, Function<Point, Estimate> observed) {
    return new ChartedQuantity(name, scale, observed, point -> Double.NaN, point -> Double.NaN);
  }

  /** A quantity at the end of the runs, beside the theory that they are compared with. */
  public static ChartedQuantity atEndOfRuns(
      Quantity quantity, Scenario scenario, Function<Point, Estimate> observed) {
    return of(quantity, observed, point -> atEnd(scenario.comparedWith(point)));
  }

  /** A quantity of the theory alone, at the steady mean. */
  public static ChartedQuantity ofTheory(Quantity quantity) {
    return of(quantity, point -> Estimate.NONE, Theory::reproduction);
  }

  private static ChartedQuantity of(
      Quantity quantity, Function<Point, Estimate> observed, Function<Point, Reproduction> theory) {
    return new ChartedQuantity(
        Comparison.name(quantity).replace('_', '-'),
        Labels.scale(quantity),
        observed,
        point ->
            Theory.startsWormFree(point)
                ? Double.NaN
                : VerdictRule.valueOf(quantity, theory.apply(point)),
        point -> quantity == Quantity.PHI ? limitOfPhi(theory.apply(point)) : Double.NaN);
  }

  private static double limitOfPhi(Reproduction worms) {
    return VerdictRule.orMissing(() -> worms.phiLimit().orElse(Double.NaN));
  }

  private static Reproduction atEnd(Point point) {
    Clock clock = Clock.of(point);
    Reproduction worms = Theory.reproduction(point);
    return clock.isSnapshot()
        ? worms
        : worms.withMean(
            Theory.expectedMeans(point, (double) clock.steps() / clock.stepsPerYear())[0]);
  }
}
