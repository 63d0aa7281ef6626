package org.dioecy.calibration.internal;

import ec.util.MersenneTwisterFast;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import sim.util.distribution.Binomial;

/** Simulates what a survey would count. Its seed is fixed, so that a verdict repeats. */
final class CountSampler {
  /** A simulation goes on until it has given this many cases of an event. */
  private static final int CASES = 10;

  private final MersenneTwisterFast twister = new MersenneTwisterFast(1);
  private final UniformRandomProvider random = twister::nextLong;
  private final Binomial binomial = new Binomial(1, 0.5, twister);

  double uniform() {
    return twister.nextDouble();
  }

  /** Returns the positives among so many people, who are each so with a chance, and correlate. */
  int positives(int people, double chance, double correlation) {
    double own = chance;
    if (correlation > 0 && chance > 0 && chance < 1) {
      double size = (1 - correlation) / correlation;
      own = ChengBetaSampler.of(random, chance * size, (1 - chance) * size).sample();
    }
    if (people == 0 || !(own > 1e-15)) {
      return 0;
    }
    return own < 1 - 1e-15 ? binomial.nextInt(people, own) : people;
  }

  /**
   * Returns whether a simulated event is rarer than a chance. It stops as soon as the event has
   * proved common (Besag and Clifford, 1991), so only a rare one takes long.
   */
  static boolean isRarerThan(double chance, BooleanSupplier happens) {
    int cases = 0;
    for (long trial = 0; trial < CASES / chance && cases < CASES; trial++) {
      cases += happens.getAsBoolean() ? 1 : 0;
    }
    return cases < CASES;
  }
}
