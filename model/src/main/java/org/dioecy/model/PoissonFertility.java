package org.dioecy.model;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;

/**
 * ψφ under Poisson burdens, tabulated once, from which that of any negative binomial follows.
 *
 * <p>A negative binomial is a Poisson whose mean λ is Gamma(k, m/k). A female's host is drawn in
 * proportion to λ, so ψφ is the mean of the Poisson's ψφ over Gamma(k + 1, m/k). The trapezoidal
 * rule in ln λ takes that mean. Its nodes depend on neither m nor k, so a new k costs no new sums.
 */
final class PoissonFertility {
  /** The nodes' spacing in ln λ. They reach from 2·10⁻³⁵ worms to 1.2 million. */
  private static final double STEP = 0.125;

  private static final double LOWEST = -80;
  private static final int NODES = 753;

  /** Beyond this k, the gamma law is too narrow for the nodes. */
  private static final double LARGEST_K = 10;

  private final DoubleUnaryOperator atMean;
  private final AtomicReferenceArray<Double> table = new AtomicReferenceArray<>(NODES);

  /** Takes ψφ as a function of a Poisson's mean. */
  PoissonFertility(DoubleUnaryOperator atMean) {
    this.atMean = atMean;
  }

  /**
   * Returns ψφ to a relative error of 10⁻⁸. It is empty if the law reaches beyond the nodes, or if
   * the even nodes and the odd ones disagree, as they do where a user's fecundity has a cliff.
   */
  OptionalDouble of(NegativeBinomial burden) {
    if (burden.k() > LARGEST_K) {
      return OptionalDouble.empty();
    }
    double shape = burden.k() + 1;
    double logScale = log(burden.mean() / burden.k());
    double logNorm = log(STEP) - Gamma.logGamma(shape);
    int mode = (int) ((logScale + log(shape) - LOWEST) / STEP);
    double[] byParity = new double[2];
    for (int direction = -1; direction <= 1; direction += 2) {
      int node = direction < 0 ? mode : mode + 1;
      double growth = exp(direction * STEP);
      double scaled = exp(logMean(node) - logScale);
      double weight;
      // No ψφ is above 1, so a node can add no more than its weight.
      do {
        if (node < 0 || node >= NODES) {
          return OptionalDouble.empty();
        }
        weight = exp(logNorm + shape * (logMean(node) - logScale) - scaled);
        byParity[node & 1] += weight * at(node);
        node += direction;
        scaled *= growth;
      } while (weight > 1e-11 * (byParity[0] + byParity[1]));
    }
    double sum = byParity[0] + byParity[1];
    return Math.abs(byParity[0] - byParity[1]) < 1e-8 * sum
        ? OptionalDouble.of(sum)
        : OptionalDouble.empty();
  }

  private static double logMean(int node) {
    return LOWEST + node * STEP;
  }

  private double at(int node) {
    Double known = table.get(node);
    if (known == null) {
      known = atMean.applyAsDouble(exp(logMean(node)));
      table.set(node, known);
    }
    return known;
  }
}
