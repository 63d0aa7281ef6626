package org.dioecy.simulation;

import static java.lang.StrictMath.expm1;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The worms that die in a step: binomial numbers, from a line on which each worm has one place. */
final class Deaths {
  /** Above this many expected deaths, drawing the two counts is faster. */
  private static final double MANY = 12;

  private final UniformRandomProvider random;
  private final double chance;
  private final int fewWorms;
  private final EventLine line;

  /**
   * Takes the hazard σΔ of one step. The floor of an exponential over it is geometric: the worms
   * that survive before one dies.
   */
  Deaths(UniformRandomProvider random, double hazard) {
    this.random = random;
    chance = -expm1(-hazard);
    fewWorms = (int) (MANY / chance);
    var survivors = ZigguratSampler.Exponential.of(random);
    double wormsPerDeath = Math.min(1e14, 1 / hazard);
    line = new EventLine(() -> 1 + (long) (survivors.sample() * wormsPerDeath));
  }

  double chance() {
    return chance;
  }

  long among(int females, int males) {
    return females + males <= fewWorms
        ? line.count(females, males)
        : PackedCounts.pack(
            RandomCounts.binomial(random, females, chance),
            RandomCounts.binomial(random, males, chance));
  }
}
