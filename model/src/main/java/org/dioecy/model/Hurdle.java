package org.dioecy.model;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * A share π of hosts has no worm, and the others follow a base law cut off at zero. The base mean μ
 * solves m = (1 − π)μ/(1 − p₀(μ)), so m must exceed 1 − π.
 */
public final class Hurdle extends ZeroModified {
  private final double zeroProbability;

  private Hurdle(BaseFamily base, double mean, double zeroProbability) {
    super(base, (1 - zeroProbability) / base.prevalence(), mean);
    this.zeroProbability = zeroProbability;
  }

  /** Returns the hurdle Poisson with overall mean m and a share π of worm-free hosts. */
  public static Hurdle poisson(double mean, double zeroProbability) {
    return of(Poisson.of(mean), zeroProbability);
  }

  /** Returns the hurdle negative binomial with overall mean m and a share π of worm-free hosts. */
  public static Hurdle negativeBinomial(double mean, double k, double zeroProbability) {
    return of(NegativeBinomial.of(mean, k), zeroProbability);
  }

  private static Hurdle of(BaseFamily shape, double zeroProbability) {
    double mean = shape.mean();
    double intensity = mean / (1 - requireZeroProbability(zeroProbability));
    Require.checked(
        intensity > 1,
        "a hurdle's mean",
        "above 1 − π, since every infected host has a worm",
        mean);
    DoubleUnaryOperator excess =
        logMean -> exp(logMean) / shape.withMean(exp(logMean)).prevalence() / intensity - 1;
    double logMean =
        new BrentSolver(1e-16, 1e-15, 0)
            .solve(1000, excess::applyAsDouble, -200, log(2 * intensity));
    return new Hurdle(shape.withMean(exp(logMean)), mean, zeroProbability);
  }

  /** Returns π, the share of all zeros. */
  public double zeroProbability() {
    return zeroProbability;
  }

  @Override
  public double prevalence() {
    return 1 - zeroProbability;
  }

  @Override
  double logRatio(double gap, double drop) {
    return log(generating(gap + drop) / generating(gap));
  }

  private double generating(double gap) {
    double aboveZero = exp(base().logRatio(0, gap)) * -expm1(base().logRatio(gap, 1 - gap));
    return zeroProbability + (1 - zeroProbability) * (aboveZero / base().prevalence());
  }

  @Override
  public String toString() {
    return "Hurdle(π = " + zeroProbability + ", " + base() + ")";
  }
}
