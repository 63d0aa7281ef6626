package org.dioecy.config.internal.mechanisms;

import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log;

/**
 * What a step's length costs under transmission. The measure is the rate at which a rebound grows
 * while nothing yet limits it: dm/dt = σ(L − m) and dL/dt = μ(R₀m − L). No change is faster, so the
 * burdens themselves are off by less, most often by a quarter as much.
 *
 * @param loss σ, the rate at which worms are lost, with their hosts too
 * @param decay μ
 */
record StepError(double r0, double loss, double decay) {
  /** Near R₀ = 1 nothing grows, and a relative error would say nothing. */
  private static final double LEAST_R0 = 1.5;

  private static final long[] USUAL_STEPS = {12, 26, 52, 104, 365};

  StepError {
    r0 = Math.max(r0, LEAST_R0);
  }

  /** Returns the share by which the rebound is too slow. */
  double at(long stepsPerYear) {
    return 1 - steppedGrowth(1.0 / stepsPerYear) / exactGrowth();
  }

  /** Returns a round number of steps a year that holds the error. */
  long stepsFor(double error) {
    for (long steps : USUAL_STEPS) {
      if (at(steps) <= error) {
        return steps;
      }
    }
    long steps = 1000;
    while (at(steps) > error && steps < 1_000_000) {
      steps = Math.min(1_000_000, 2 * steps);
    }
    return steps;
  }

  private double exactGrowth() {
    return largerEigenvalue(-loss, loss, decay * r0, -decay);
  }

  private double steppedGrowth(double step) {
    double x = decay * step;
    double keptToMean = -expm1(-x) / x;
    double keptToEnd = x / expm1(x);
    double turnover = -expm1(-loss * step);
    double facedPerWorm = r0 * (1 - keptToMean);
    double wormsPerWorm = 1 - turnover + turnover * facedPerWorm;
    double wormsPerReservoir = turnover * keptToMean;
    double fedPerWorm = r0 * (1 - keptToEnd);
    double factor =
        largerEigenvalue(
            wormsPerWorm,
            wormsPerReservoir,
            fedPerWorm * wormsPerWorm + keptToEnd * facedPerWorm,
            fedPerWorm * wormsPerReservoir + keptToEnd * keptToMean);
    return log(factor) / step;
  }

  /** Of the matrix with rows (a, b) and (c, d), where bc ≥ 0. */
  private static double largerEigenvalue(double a, double b, double c, double d) {
    return (a + d) / 2 + Math.sqrt((a - d) * (a - d) / 4 + b * c);
  }
}
