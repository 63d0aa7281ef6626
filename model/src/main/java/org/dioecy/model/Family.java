package org.dioecy.model;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;

/**
 * A built-in burden: its generating function G is known, and its probabilities are smooth for n ≥
 * 1.
 *
 * <p>This type is public only because Java infers it for a list of mixed burdens. Declare {@link
 * Burden}.
 *
 * <p>G is asked for ratios between two arguments, each given by its distance below 1. In that form
 * the formulas keep their digits at tiny m and huge k.
 */
public abstract sealed class Family implements Burden permits BaseFamily, ZeroModified {
  Family() {}

  /** Returns ln(G(1 − gap − drop) / G(1 − gap)). */
  abstract double logRatio(double gap, double drop);

  /** Returns ln(G′(1 − gap − drop) / G′(1 − gap)). */
  abstract double logSlopeRatio(double gap, double drop);

  /** Returns ln Pr(W = worms), continued to real worms ≥ 1. */
  abstract double logDensity(double worms);

  /** Returns the Poisson or negative binomial to which the counts above zero are proportional. */
  abstract BaseFamily base();

  @Override
  public double probability(int worms) {
    return exp(logProbability(worms));
  }

  @Override
  public double logProbability(int worms) {
    if (worms < 0) {
      return Double.NEGATIVE_INFINITY;
    }
    return worms == 0 ? logRatio(0, 1) : logDensity(worms);
  }

  @Override
  public double prevalence() {
    return -expm1(logRatio(0, 1));
  }
}
