package org.dioecy.model;

import static java.lang.StrictMath.log;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The distribution of the number of worms W in a host.
 *
 * <p>Implement {@link #mean} and {@link #probability} to get the whole theory and a snapshot
 * simulation. Implementations must be immutable.
 */
public interface Burden {
  /** Returns m = E[W], over all hosts, zeros included. */
  double mean();

  /** Returns Pr(W = worms), for worms ≥ 0. */
  double probability(int worms);

  /** Returns ln Pr(W = worms). */
  default double logProbability(int worms) {
    return log(probability(worms));
  }

  /** Returns Pr(W = 0), …, Pr(W = count − 1). */
  default double[] probabilities(int count) {
    double[] probabilities = new double[count];
    Arrays.setAll(probabilities, this::probability);
    return probabilities;
  }

  /** Returns Pr(W &gt; 0). */
  default double prevalence() {
    return Arrays.stream(probabilities(largest() + 1)).skip(1).sum();
  }

  /** Returns Var W. */
  default double variance() {
    double mean = mean();
    return IntStream.rangeClosed(0, largest())
        .mapToDouble(worms -> probability(worms) * (worms - mean) * (worms - mean))
        .sum();
  }

  /**
   * Returns the burden at which sums and samplers may stop: the rest holds under 10⁻¹² of E[W²].
   *
   * @throws AccuracyException if the tail is too long to sum
   * @throws IllegalArgumentException if the probabilities do not add up to 1 or give another mean
   */
  default int largest() {
    return Support.largest(this);
  }
}
