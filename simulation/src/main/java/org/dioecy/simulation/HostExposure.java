package org.dioecy.simulation;

import org.dioecy.model.ExposureTrend;

/** All that multiplies the rate at which each host gains worms, but for its predisposition. */
final class HostExposure {
  private final Factors factors;
  private final HostLives lives;
  private final RunClock clock;
  private final ExposureTrend trend;
  private final double lifespan;
  private double scale = 1;
  private long stepOfTrend = Long.MIN_VALUE;
  private double byTrend = 1;

  HostExposure(PopulationPlan plan, HostLives lives, RunClock clock) {
    factors = plan.exposure();
    trend = plan.trend();
    lifespan = plan.lifespan();
    this.lives = lives;
    this.clock = clock;
  }

  /** Returns the factor that users have set for all hosts. */
  double scale() {
    return scale;
  }

  void setScale(double factor) {
    Check.that(
        factor >= 0 && Double.isFinite(factor), "the exposure scale must be finite and at least 0");
    scale = factor;
  }

  /** Returns the trend's factor in this step, which all hosts share. */
  double byTrend() {
    long step = clock.latestStep();
    if (step != stepOfTrend && trend.decline() != 0) {
      stepOfTrend = step;
      byTrend = trend.heldOver(clock.timeAt(step), clock.timeAt(step + 1), lifespan);
    }
    return byTrend;
  }

  /** Returns the trend's factor over the part of this step that a newborn has lived. */
  double byTrendSinceBirth(Host newborn) {
    double age = lives.age(newborn);
    return trend.decline() != 0 && age > 0
        ? trend.heldOver(clock.time() - age, clock.time(), lifespan)
        : byTrend();
  }

  boolean hasFactors() {
    return !factors.isEmpty();
  }

  double byAge(Host host) {
    return lives.exposure(host);
  }

  double byFactors(Host host) {
    return factors.of(host, clock.midStep());
  }

  double of(Host host) {
    return scale * byTrend() * byAge(host) * byFactors(host);
  }
}
