package org.dioecy.fitting.internal;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.util.MathArrays;

/**
 * Climbs a smooth function inside a box by Newton's steps, damped as Levenberg does where they
 * fail. From a near start it takes two or three, where Commons Math's bounded searches take a
 * hundred values.
 */
final class NewtonSearch {
  private static final int MOST_STEPS = 300;
  private static final double LONGEST_STEP = 3;

  /** The function at a point, with its first and second derivatives. */
  static final class Local {
    final double[] at;
    final double[] slope;
    final double[][] curvature;
    double value;

    Local(double[] at) {
      this.at = at;
      slope = new double[at.length];
      curvature = new double[at.length][at.length];
    }
  }

  private final Function<double[], Local> function;
  private final double[] low;
  private final double[] high;

  /** A coordinate with equal bounds is held. */
  NewtonSearch(Function<double[], Local> function, double[] low, double[] high) {
    this.function = function;
    this.low = low;
    this.high = high;
  }

  /** Stops once a full step promises to gain less than the tolerance. */
  Local climb(double[] start, double tolerance) {
    Local best = function.apply(clamped(start));
    double damping = 1e-9;
    for (int tries = 0; tries < MOST_STEPS && damping < 1e12; tries++) {
      Optional<double[]> step = step(best, damping);
      if (step.isPresent()
          && damping < 1e-3
          && MathArrays.linearCombination(step.get(), best.slope) < 2 * tolerance) {
        break;
      }
      Local from = best;
      Optional<Local> higher =
          step.map(by -> function.apply(clamped(MathArrays.ebeAdd(from.at, by))))
              .filter(next -> next.value > from.value);
      best = higher.orElse(best);
      damping = higher.isPresent() ? Math.max(1e-9, damping / 30) : Math.max(1e-2, 8 * damping);
    }
    return best;
  }

  /** Returns nothing if the function is not concave enough there. */
  private Optional<double[]> step(Local local, double damping) {
    int size = low.length;
    var information = new Array2DRowRealMatrix(size, size);
    var slope = new ArrayRealVector(size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        information.setEntry(
            i,
            j,
            isFree(local, i) && isFree(local, j)
                ? -local.curvature[Math.max(i, j)][Math.min(i, j)]
                : 0);
      }
      information.addToEntry(i, i, isFree(local, i) ? damping : 1);
      slope.setEntry(i, isFree(local, i) ? local.slope[i] : 0);
    }
    try {
      var step = new CholeskyDecomposition(information, 1e-15, 0).getSolver().solve(slope);
      return step.isNaN()
          ? Optional.empty()
          : Optional.of(step.mapMultiply(Math.min(1, LONGEST_STEP / step.getLInfNorm())).toArray());
    } catch (NonPositiveDefiniteMatrixException e) {
      return Optional.empty();
    }
  }

  private boolean isFree(Local local, int i) {
    return local.slope[i] > 0 ? local.at[i] < high[i] : local.at[i] > low[i];
  }

  private double[] clamped(double[] point) {
    return IntStream.range(0, low.length)
        .mapToDouble(i -> Math.max(low[i], Math.min(high[i], point[i])))
        .toArray();
  }
}
