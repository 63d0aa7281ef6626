package org.dioecy.simulation;

import static java.lang.StrictMath.expm1;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A step for a host whose worms of one sex arrive a times, or die d times, as fast as usual. With x
 * = σΔ, each such worm survives with the chance e^(−dx), and a(1 − e^(−dx))/d takes the place of 1
 * − e^(−x) in the arrivals. That is exact too.
 */
final class UnevenStep {
  /** The rates of one sex. Most hosts have the same, so the last chance of dying is kept. */
  private final class OfSex {
    private final Factors onArrivals;
    private final Factors onDeaths;
    private double lastFactor = Double.NaN;
    private double deathChance;

    OfSex(Sex sex) {
      onArrivals = village.plan.hooks().arrivals(sex);
      onDeaths = village.plan.hooks().wormDeaths(sex);
    }

    boolean isUsual(Host host) {
      return onArrivals.of(host, village.clock.midStep()) == 1
          && onDeaths.of(host, village.clock.midStep()) == 1;
    }

    /**
     * Takes the worms now, and the number that the host's exposure would sustain at the usual
     * rates.
     */
    int stepped(Host host, int worms, double sustained) {
      double factor = onDeaths.of(host, village.clock.midStep());
      if (factor != lastFactor) {
        lastFactor = factor;
        deathChance = -expm1(-factor * hazard);
      }
      int dying = worms == 0 ? 0 : RandomCounts.binomial(random, worms, deathChance);
      return Math.addExact(
          worms - dying, arriving(host, sustained * (factor == 0 ? hazard : deathChance / factor)));
    }

    /** Takes the worms that a newborn of its age would have at the usual rates. */
    int gainedSinceBirth(Host newborn, double usual) {
      double lived = village.lives.age(newborn) / village.plan.lifespan();
      double factor = onDeaths.of(newborn, village.clock.midStep());
      double kept =
          lived > 0 ? (factor == 0 ? lived : -expm1(-factor * lived) / factor) / -expm1(-lived) : 1;
      return arriving(newborn, usual * kept);
    }

    private int arriving(Host host, double usual) {
      return RandomCounts.poisson(random, usual * onArrivals.of(host, village.clock.midStep()));
    }
  }

  private final Village village;
  private final Predispositions predispositions;
  private final UniformRandomProvider random;
  private final double hazard;
  private final OfSex females;
  private final OfSex males;

  UnevenStep(Village village, Predispositions predispositions) {
    this.village = village;
    this.predispositions = predispositions;
    random = village.streams.get("infection by sex");
    hazard = village.clock.stepLength() / village.plan.lifespan();
    females = new OfSex(Sex.FEMALE);
    males = new OfSex(Sex.MALE);
  }

  /**
   * Returns whether any of a host's factors is not 1. Until one is, the draws stay the usual ones.
   */
  boolean concerns(Host host) {
    return !females.isUsual(host) || !males.isUsual(host);
  }

  boolean concernsAnyone() {
    return Arrays.stream(village.worms.hosts()).anyMatch(this::concerns);
  }

  /** Takes the level that the host faces, with all that multiplies its exposure. */
  void step(Host host, double level) {
    village.worms.set(
        host,
        females.stepped(host, host.females(), level * predispositions.femaleShare(host)),
        males.stepped(host, host.males(), level * predispositions.maleShare(host)));
  }

  /** Takes the worms that it would have at the usual rates and a predisposition of 1. */
  void infectNewborn(Host newborn, double usual) {
    village.worms.set(
        newborn,
        females.gainedSinceBirth(newborn, usual * predispositions.femaleShare(newborn)),
        males.gainedSinceBirth(newborn, usual * predispositions.maleShare(newborn)));
  }
}
