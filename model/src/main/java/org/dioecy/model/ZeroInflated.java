package org.dioecy.model;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** A share π of hosts is never infected, and the others follow a base law with mean m/(1 − π). */
public final class ZeroInflated extends ZeroModified implements MixedPoisson {
  private final double zeroProbability;

  private ZeroInflated(BaseFamily shape, double mean, double zeroProbability) {
    super(
        shape.withMean(mean / (1 - requireZeroProbability(zeroProbability))),
        1 - zeroProbability,
        mean);
    this.zeroProbability = zeroProbability;
  }

  /** Returns the zero-inflated Poisson with overall mean m and a share π of extra zeros. */
  public static ZeroInflated poisson(double mean, double zeroProbability) {
    return new ZeroInflated(Poisson.of(mean), mean, zeroProbability);
  }

  /**
   * Returns the zero-inflated negative binomial with overall mean m and a share π of extra zeros.
   */
  public static ZeroInflated negativeBinomial(double mean, double k, double zeroProbability) {
    return new ZeroInflated(NegativeBinomial.of(mean, k), mean, zeroProbability);
  }

  /** Returns π, the share of extra zeros. */
  public double zeroProbability() {
    return zeroProbability;
  }

  @Override
  public ZeroInflated withMean(double mean) {
    return new ZeroInflated(base(), mean, zeroProbability);
  }

  @Override
  public DoubleSupplier predispositions(UniformRandomProvider random) {
    DoubleSupplier exposed = base().predispositions(random);
    return () ->
        random.nextDouble() < zeroProbability ? 0 : exposed.getAsDouble() / (1 - zeroProbability);
  }

  ZeroInflated portion(double share) {
    return new ZeroInflated(base().portion(share), share * mean(), zeroProbability);
  }

  @Override
  double logRatio(double gap, double drop) {
    double logBaseRatio = base().logRatio(gap, drop);
    if (zeroProbability == 0) {
      return logBaseRatio;
    }
    double exposed = (1 - zeroProbability) * exp(base().logRatio(0, gap));
    double total = zeroProbability + exposed;
    double change = exposed * expm1(logBaseRatio) / total;
    return change > -0.5
        ? log1p(change)
        : log((zeroProbability + exposed * exp(logBaseRatio)) / total);
  }

  @Override
  public String toString() {
    return "ZeroInflated(π = " + zeroProbability + ", " + base() + ")";
  }
}
