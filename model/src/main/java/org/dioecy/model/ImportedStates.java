package org.dioecy.model;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * The roots of m = R₀·m·ψφ(m) + I. Each m above I is steady at r(m) = (1 − I/m)/ψφ(m). That curve
 * rises from 0, and a small I lets it dip once. So there are three roots while R₀ lies between the
 * dip and the crest before it, and else one.
 */
final class ImportedStates {
  private static final double SCAN_RATIO = 1.25;

  private final DoubleUnaryOperator r0At;
  private final double imported;
  private final double limit;
  private final boolean isCrowded;
  private double crest = Double.NaN;
  private double dip = Double.NaN;

  /**
   * Finds the turning points, which both lie below the peak of ψφ.
   *
   * @param peakMean where ψφ peaks; infinite without crowding
   * @param criticalR0 1/sup ψφ
   */
  ImportedStates(DoubleUnaryOperator r0At, double imported, double peakMean, double criticalR0) {
    this.r0At = r0At;
    this.imported = imported;
    isCrowded = Double.isFinite(peakMean);
    limit = criticalR0;
    double end = isCrowded ? peakMean * SCAN_RATIO * SCAN_RATIO : 1e3 * Math.max(1, imported);
    double before = 0;
    for (double mean = imported * SCAN_RATIO; mean < end && Double.isNaN(dip); mean *= SCAN_RATIO) {
      double here = r0At.applyAsDouble(mean);
      if (Double.isNaN(crest) && here < before) {
        crest = turningPoint(mean, GoalType.MAXIMIZE);
        dip = isCrowded ? Double.NaN : Double.POSITIVE_INFINITY;
      } else if (!Double.isNaN(crest) && here > before) {
        dip = turningPoint(mean, GoalType.MINIMIZE);
      }
      before = here;
    }
  }

  /** Finds the turn within the last two steps of the scan. */
  private double turningPoint(double past, GoalType goal) {
    double from = Math.max(imported, past / (SCAN_RATIO * SCAN_RATIO));
    return exp(
        new BrentOptimizer(1e-10, 1e-7)
            .optimize(
                new MaxEval(500),
                goal,
                new UnivariateObjectiveFunction(logMean -> r0At.applyAsDouble(exp(logMean))),
                new SearchInterval(log(from), log(past)))
            .getPoint());
  }

  private boolean passesDip(double r0) {
    return r0 > (isCrowded ? r0At.applyAsDouble(dip) : limit);
  }

  double highest(double r0) {
    if (!isCrowded && r0 > limit) {
      return Double.POSITIVE_INFINITY;
    }
    if (Double.isNaN(dip)) {
      return firstRootAbove(imported, r0);
    }
    return passesDip(r0) ? firstRootAbove(dip, r0) : root(r0, imported, crest);
  }

  OptionalDouble middle(double r0) {
    if (Double.isNaN(dip) || !passesDip(r0) || r0 >= r0At.applyAsDouble(crest)) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(isCrowded ? root(r0, crest, dip) : firstRootAbove(crest, r0));
  }

  private double firstRootAbove(double start, double r0) {
    boolean startsBelow = r0At.applyAsDouble(start) < r0;
    double low = start;
    while ((r0At.applyAsDouble(2 * low) < r0) == startsBelow) {
      low = Equilibria.doubled(low);
    }
    return root(r0, low, 2 * low);
  }

  private double root(double r0, double low, double high) {
    return new BrentSolver(1e-12, 1e-12 * low, 1e-15)
        .solve(500, mean -> r0At.applyAsDouble(mean) / r0 - 1, low, high);
  }
}
