package org.dioecy.fitting.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Refits separate or partial sexes to a bootstrap sample by one Newton step from the original
 * maximum. A full search each time would take minutes.
 */
final class NewtonStep {
  private static final double H = 1e-3;

  private final SexLikelihood likelihood;
  private final SexLikelihood.Parameters top;
  private final double[] weights;
  private final int size;
  private final RealMatrix stepPerHost;

  NewtonStep(WeightedHosts sample, SexFit fit) {
    likelihood = new SexLikelihood(sample);
    top = fit.parameters();
    weights = sample.weights;
    size = fit.isPartial() ? 3 : 2;
    // Differences are taken a little inside the range of τ.
    var centre =
        new SexLikelihood.Parameters(
            top.logK(),
            top.logitAlpha(),
            fit.isPartial() ? Math.max(3 * H, Math.min(1 - 3 * H, top.togetherness())) : 0);
    var information = new Array2DRowRealMatrix(size, size);
    for (int i = 0; i < size; i++) {
      information.setRow(
          i,
          scores(shifted(centre, i, -H))
              .subtract(scores(shifted(centre, i, H)))
              .scalarMultiply(1 / (2 * H))
              .operate(weights));
    }
    stepPerHost = new SingularValueDecomposition(information).getSolver().solve(scores(centre));
  }

  /** Returns each cell's slopes of the log-likelihood, a row for each parameter. */
  private RealMatrix scores(SexLikelihood.Parameters at) {
    double[][] scores = new double[size][weights.length];
    for (int i = 0; i < size; i++) {
      double[] up = likelihood.perCell(shifted(at, i, H));
      double[] down = likelihood.perCell(shifted(at, i, -H));
      Arrays.setAll(scores[i], cell -> (up[cell] - down[cell]) / (2 * H));
    }
    return new Array2DRowRealMatrix(scores, false);
  }

  private SexLikelihood.Parameters shifted(
      SexLikelihood.Parameters from, int parameter, double by) {
    double[] step = new double[size];
    step[parameter] = by;
    return from.plus(step);
  }

  SexLikelihood.Parameters refit(WeightedHosts resample) {
    return top.plus(
        stepPerHost.operate(
            IntStream.range(0, weights.length)
                .mapToDouble(cell -> resample.weights[cell] - weights[cell])
                .toArray()));
  }
}
