package org.dioecy.simulation;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * {@link Turnover}'s step for a population in which most hosts have no event. It draws the step's
 * deaths and arrivals in all, deals them out, and lets only the hosts that got one take their step.
 * The law is the same.
 */
final class SparseStep {
  /** Beyond these, its lists take too much memory or time, and every host draws for itself. */
  private static final int MOST_HOSTS = 30_000;

  private static final int MOST_WORMS = 1_000_000;
  private static final double MOST_EVENTS_PER_HOST = 4;

  private final Population population;
  private final Turnover turnover;
  private final WormList worms;
  private final Tickets arrivals;
  final EggFeed feed;
  private final DueHosts due;

  SparseStep(Population population, Turnover turnover) {
    this.population = population;
    this.turnover = turnover;
    int hosts = population.hosts().size();
    worms = new WormList(hosts);
    arrivals = new Tickets(2 * hosts);
    feed = new EggFeed(population.laying(), hosts);
    due = new DueHosts(hosts);
    population.hosts().forEach(this::review);
  }

  /**
   * Returns how near a step with so many worms, and so many deaths and arrivals, is to the limits:
   * 1 is on them.
   */
  static double load(int hosts, double worms, double events) {
    return hosts > MOST_HOSTS
        ? Double.POSITIVE_INFINITY
        : Math.max((worms + events) / MOST_WORMS, events / hosts / MOST_EVENTS_PER_HOST);
  }

  long totalBurden() {
    return worms.total();
  }

  double totalRate() {
    return arrivals.totalRate();
  }

  /** Takes note of all that may have changed in one host, as at a birth or a new age band. */
  void review(Host host) {
    reviewWorms(host);
    reviewEggs(host);
    reviewExposure(host);
  }

  void reviewWorms(Host host) {
    int slot = 2 * host.index();
    if (worms.living(slot) != host.females() || worms.living(slot + 1) != host.males()) {
      worms.set(slot, host.females());
      worms.set(slot + 1, host.males());
      feed.update(host);
    }
  }

  void reviewEggs(Host host) {
    feed.weigh(host, population.feedWeight(host));
  }

  void reviewExposure(Host host) {
    double exposure = population.ageExposure(host) * population.exposureFactor(host);
    int slot = 2 * host.index();
    arrivals.setRate(slot, exposure * turnover.share(slot));
    arrivals.setRate(slot + 1, exposure * turnover.share(slot + 1));
  }

  /**
   * Deals the step's events out. Worms that arrive in it do not die in it, since the level allows
   * for that.
   */
  DueHosts deal(double deathChance, double level, UniformRandomProvider random) {
    worms.thin(deathChance, random, due);
    arrivals.deal(level, random, worms, due);
    return due;
  }

  /** Returns whether hosts are now taking what was dealt to them, and are not stepped by a user. */
  boolean isHandingOut() {
    return due.isStepping();
  }

  void step(Host host) {
    host.carry(worms.living(2 * host.index()), worms.living(2 * host.index() + 1));
    feed.update(host);
  }
}
