package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Samples a pool's centres by Metropolis. Most steps are a random walk in all μ and all logits of
 * ρ, whose covariance is learnt while warming up (Haario, Saksman and Tamminen, 2001). The others
 * draw one key's μ and ρ afresh from their prior, which suits a key that the surveys say little of.
 */
final class CentreChain {
  private static final double SHARE_FROM_PRIOR = 0.25;
  private static final double BEST_ACCEPTANCE = 0.25;
  private static final int WARMING_ROUNDS = 4;

  private final int keys;
  private final UniformRandomProvider random;
  private final ZigguratSampler.NormalizedGaussian normal;

  /** Each key's μ, and then each key's logit of ρ/0.9. */
  private double[] state;

  /** The root of the walk's covariance, and a factor on it that keeps the acceptance right. */
  private RealMatrix root;

  private double scale = 1;
  private double logLikelihood;

  CentreChain(int keys, int sites, UniformRandomProvider random) {
    this.keys = keys;
    this.random = random;
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    state = new double[2 * keys];
    root =
        MatrixUtils.createRealDiagonalMatrix(
            IntStream.range(0, 2 * keys)
                .mapToDouble(i -> (i < keys ? 0.5 : 1.5) / Math.sqrt(sites))
                .toArray());
  }

  /**
   * Goes on from where it last stood, under the likelihood of the runs so far.
   *
   * @param warming the steps of warming up, for each number that it samples
   * @param spacing the steps between the centres that it returns, likewise
   */
  List<PoolCentre> sample(PoolLikelihood likelihood, int count, int warming, int spacing) {
    logLikelihood = likelihood.logOf(centreAt(state));
    var visited = new ArrayList<double[]>();
    for (int round = 0; round < WARMING_ROUNDS; round++) {
      for (int step = 0; step < warming * state.length / WARMING_ROUNDS; step++) {
        step(likelihood, /* adapts= */ true);
        visited.add(state);
      }
      if (round < WARMING_ROUNDS - 1) {
        learnFrom(visited.subList(visited.size() / 3, visited.size()));
      }
    }
    var centres = new ArrayList<PoolCentre>();
    while (centres.size() < count) {
      for (int step = 0; step < spacing * state.length; step++) {
        step(likelihood, /* adapts= */ false);
      }
      centres.add(centreAt(state));
    }
    return centres;
  }

  /**
   * Half of the old covariance stays, so that a short or stuck stretch cannot make the walk flat.
   */
  private void learnFrom(List<double[]> visited) {
    RealMatrix seen =
        new Covariance(visited.toArray(double[][]::new))
            .getCovarianceMatrix()
            .scalarMultiply(2.38 * 2.38 / state.length);
    RealMatrix blend =
        root.multiply(root.transpose()).scalarMultiply(scale * scale).add(seen).scalarMultiply(0.5);
    root =
        new CholeskyDecomposition(blend.add(blend.transpose()).scalarMultiply(0.5), 1e-9, 0).getL();
    scale = 1;
  }

  private void step(PoolLikelihood likelihood, boolean adapts) {
    double[] next = state.clone();
    boolean isFromPrior = random.nextDouble() < SHARE_FROM_PRIOR;
    if (isFromPrior) {
      int key = random.nextInt(keys);
      double share = (random.nextLong(1L << 40) + 0.5) / 0x1p40;
      next[keys + key] = FastMath.log(share / (1 - share));
      next[key] = Math.sqrt(PoolCentre.HIGHEST_COMMON_SHARE * share) * normal.sample();
    } else {
      double[] walk = root.operate(normal.samples(next.length).toArray());
      Arrays.setAll(next, i -> next[i] + scale * walk[i]);
    }
    double nextLikelihood = likelihood.logOf(centreAt(next));
    double logRatio =
        nextLikelihood - logLikelihood + (isFromPrior ? 0 : logPrior(next) - logPrior(state));
    boolean isTaken = FastMath.log(random.nextDouble()) < logRatio;
    if (isTaken) {
      state = next;
      logLikelihood = nextLikelihood;
    }
    if (adapts && !isFromPrior) {
      scale *= FastMath.exp(0.1 * ((isTaken ? 1 : 0) - BEST_ACCEPTANCE));
    }
  }

  private double share(double[] at, int key) {
    return 1 / (1 + FastMath.exp(-at[keys + key]));
  }

  private PoolCentre centreAt(double[] at) {
    return new PoolCentre(
        Arrays.copyOf(at, keys),
        IntStream.range(0, keys)
            .mapToDouble(key -> PoolCentre.HIGHEST_COMMON_SHARE * share(at, key))
            .toArray());
  }

  /** A uniform ρ has the density s(1 − s) in its logit, where s = ρ/0.9. */
  private double logPrior(double[] at) {
    double sum = 0;
    for (int key = 0; key < keys; key++) {
      double share = share(at, key);
      double variance = PoolCentre.HIGHEST_COMMON_SHARE * share;
      sum +=
          FastMath.log(share * (1 - share))
              - (at[key] * at[key] / variance + FastMath.log(variance)) / 2;
    }
    return sum;
  }
}
