package org.dioecy.fitting.internal;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.dioecy.analysis.internal.comparison.Estimate;

/** One-dimensional searches for maxima and for the ends of profile-likelihood intervals. */
final class UnivariateSearch {
  /** Half of the 95% quantile of χ² with one degree of freedom. */
  static final double DROP = Estimate.Z95 * Estimate.Z95 / 2;

  /** An end of the range wins unless the inside is higher by more than this rounding. */
  private static final double FLAT = 1e-6;

  record Peak(double at, double height) {}

  private UnivariateSearch() {}

  /** Scans a grid, refines its best point, and prefers an end of the range that is as high. */
  static Peak maximum(
      DoubleUnaryOperator function, double low, double high, int intervals, double tolerance) {
    DoubleUnaryOperator finite =
        x -> {
          double value = function.applyAsDouble(x);
          return value > -1e300 ? value : -1e300;
        };
    double step = (high - low) / intervals;
    double[] heights =
        IntStream.rangeClosed(0, intervals)
            .mapToDouble(i -> finite.applyAsDouble(i == intervals ? high : low + i * step))
            .toArray();
    int best =
        IntStream.rangeClosed(0, intervals)
            .reduce((a, b) -> heights[b] > heights[a] ? b : a)
            .orElseThrow();
    double centre = Math.min(high, low + best * step);
    UnivariatePointValuePair top =
        new BrentOptimizer(1e-12, tolerance)
            .optimize(
                new MaxEval(1000),
                GoalType.MAXIMIZE,
                new UnivariateObjectiveFunction(finite::applyAsDouble),
                new SearchInterval(
                    Math.max(low, centre - step), Math.min(high, centre + step), centre));
    if (heights[intervals] > top.getValue() - FLAT) {
      return new Peak(high, heights[intervals]);
    }
    return heights[0] > top.getValue() - FLAT
        ? new Peak(low, heights[0])
        : new Peak(top.getPoint(), top.getValue());
  }

  /**
   * Returns where a profile falls {@link #DROP} below its peak on the way to a bound, or the bound
   * if it does not.
   */
  static double intervalEnd(DoubleUnaryOperator profile, Peak peak, double bound) {
    DoubleUnaryOperator above =
        x -> Math.max(-50, profile.applyAsDouble(x) - (peak.height() - DROP));
    double inside = peak.at();
    for (double step = 0.02; inside != bound; step *= 3) {
      double next =
          bound > inside ? Math.min(bound, inside + step) : Math.max(bound, inside - step);
      if (above.applyAsDouble(next) < 0) {
        double known = inside;
        return new BrentSolver(1e-6)
            .solve(
                200,
                x -> x == known ? Math.max(1e-9, above.applyAsDouble(x)) : above.applyAsDouble(x),
                Math.min(inside, next),
                Math.max(inside, next));
      }
      inside = next;
    }
    return bound;
  }
}
