package org.dioecy.calibration.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Where the next draws come from. It works in normal scores, in which the prior is the standard
 * normal: a mixture of normal kernels around good draws, which can follow a ridge, and of the prior
 * itself, which keeps every weight bounded.
 */
final class ProposalDistribution {
  private static final double FROM_PRIOR = 0.1;
  private static final double LEAST_VARIANCE = 1e-6;

  private final int dimensions;
  private final List<double[]> centres;
  private final RealMatrix root;
  private final RealMatrix inverseRoot;
  private final List<double[]> whitenedCentres;
  private final double logDeterminant;

  private ProposalDistribution(int dimensions, List<double[]> centres, RealMatrix kernel) {
    this.dimensions = dimensions;
    this.centres = centres;
    root = new CholeskyDecomposition(kernel).getL();
    inverseRoot = MatrixUtils.inverse(root);
    whitenedCentres = centres.stream().map(inverseRoot::operate).toList();
    logDeterminant =
        IntStream.range(0, dimensions).mapToDouble(i -> FastMath.log(root.getEntry(i, i))).sum();
  }

  static ProposalDistribution prior(int dimensions) {
    return new ProposalDistribution(
        dimensions, List.of(), MatrixUtils.createRealIdentityMatrix(dimensions));
  }

  /**
   * The kernels have the centres' own covariance, narrowed by Silverman's rule for so many
   * effective draws.
   */
  static ProposalDistribution around(List<double[]> centres, double effective) {
    int dimensions = centres.get(0).length;
    double narrowing =
        FastMath.pow(
            4 / ((dimensions + 2.0) * Math.min(effective, centres.size())), 2.0 / (dimensions + 4));
    double[] means =
        IntStream.range(0, dimensions)
            .mapToDouble(
                i -> centres.stream().mapToDouble(centre -> centre[i]).average().orElseThrow())
            .toArray();
    RealMatrix kernel =
        MatrixUtils.createRealIdentityMatrix(dimensions).scalarMultiply(LEAST_VARIANCE);
    for (double[] centre : centres) {
      for (int i = 0; i < dimensions; i++) {
        for (int j = 0; j < dimensions; j++) {
          kernel.addToEntry(
              i, j, narrowing / centres.size() * ((centre[i] - means[i]) * (centre[j] - means[j])));
        }
      }
    }
    return new ProposalDistribution(dimensions, centres, kernel);
  }

  double[] draw(UniformRandomProvider random) {
    double[] scores = new double[dimensions];
    Arrays.setAll(
        scores, i -> Math.sqrt(2) * Erf.erfInv(2 * (random.nextLong(1L << 40) + 0.5) / 0x1p40 - 1));
    if (centres.isEmpty() || random.nextDouble() < FROM_PRIOR) {
      return scores;
    }
    double[] centre = centres.get(random.nextInt(centres.size()));
    double[] step = root.operate(scores);
    Arrays.setAll(step, i -> centre[i] + step[i]);
    return step;
  }

  /** Returns its density over the prior's. */
  double overPrior(double[] scores) {
    if (centres.isEmpty()) {
      return 1;
    }
    double[] whitened = inverseRoot.operate(scores);
    double fromOrigin = squaredDistance(scores, new double[dimensions]);
    double sum = 0;
    for (double[] centre : whitenedCentres) {
      sum += FastMath.exp((fromOrigin - squaredDistance(whitened, centre)) / 2 - logDeterminant);
    }
    return FROM_PRIOR + (1 - FROM_PRIOR) * sum / centres.size();
  }

  private static double squaredDistance(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += (one[i] - other[i]) * (one[i] - other[i]);
    }
    return sum;
  }
}
