package org.dioecy.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The worms that arrive in a step: Poisson numbers, from a line with one event in 2⁴⁸ places. */
final class Arrivals {
  /** Above this many expected worms, drawing the two counts is faster. */
  private static final double MANY = 12;

  private static final double PLACES_PER_WORM = 0x1p48;

  private final UniformRandomProvider random;
  private final EventLine line;

  Arrivals(UniformRandomProvider random) {
    this.random = random;
    var gaps = ZigguratSampler.Exponential.of(random);
    line = new EventLine(() -> 1 + (long) (gaps.sample() * PLACES_PER_WORM));
  }

  long draw(double expectedFemales, double expectedMales) {
    return expectedFemales + expectedMales <= MANY
        ? line.count(
            (long) (expectedFemales * PLACES_PER_WORM), (long) (expectedMales * PLACES_PER_WORM))
        : PackedCounts.pack(
            RandomCounts.poisson(random, expectedFemales),
            RandomCounts.poisson(random, expectedMales));
  }
}
