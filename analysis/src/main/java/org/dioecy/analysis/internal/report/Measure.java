package org.dioecy.analysis.internal.report;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.dioecy.analysis.internal.chart.Scale;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.comparison.Judge;
import org.dioecy.config.internal.scenario.Point;
import org.dioecy.model.Quantity;
import org.dioecy.model.Reproduction;

/**
 * Something to chart across a sweep.
 *
 * @param observed what was seen at one of the sweep's points
 * @param theory the value at any point, or NaN
 * @param limit the value that it tends to as the mean burden grows, or NaN
 */
record Measure(
    String name,
    Scale scale,
    Function<Point, Estimate> observed,
    ToDoubleFunction<Point> theory,
    ToDoubleFunction<Point> limit) {
  static Measure observedOnly(String name, Scale scale, Function<Point, Estimate> observed) {
    return new Measure(name, scale, observed, point -> Double.NaN, point -> Double.NaN);
  }

  /**
   * A quantity whose theory is taken at the end of a run, or at the steady mean if nothing was run.
   */
  static Measure of(Quantity quantity, Function<Point, Estimate> observed, boolean atEndOfRun) {
    return new Measure(
        Comparison.name(quantity).replace('_', '-'),
        Labels.scale(quantity),
        observed,
        point ->
            Judge.valueOf(quantity, atEndOfRun ? atEnd(point.against()) : point.reproduction()),
        point ->
            quantity == Quantity.PHI
                ? Judge.orMissing(
                    () ->
                        (atEndOfRun ? point.against() : point)
                            .reproduction()
                            .phiLimit()
                            .orElse(Double.NaN))
                : Double.NaN);
  }

  private static Reproduction atEnd(Point point) {
    return point.isSnapshot()
        ? point.reproduction()
        : point.reproduction().withMean(point.expectedMeans(point.timeAt(point.steps()))[0]);
  }
}
