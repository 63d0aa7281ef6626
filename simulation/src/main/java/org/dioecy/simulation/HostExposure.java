package org.dioecy.simulation;

/** All that multiplies the rate at which each host gains worms, but for its predisposition. */
final class HostExposure {
  private final Factors factors;
  private final HostLives lives;
  private final RunClock clock;
  private double scale = 1;

  HostExposure(Factors factors, HostLives lives, RunClock clock) {
    this.factors = factors;
    this.lives = lives;
    this.clock = clock;
  }

  /** Returns the factor that all hosts share. */
  double scale() {
    return scale;
  }

  void setScale(double factor) {
    Check.that(
        factor >= 0 && Double.isFinite(factor), "the exposure scale must be finite and at least 0");
    scale = factor;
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
    return scale * byAge(host) * byFactors(host);
  }
}
