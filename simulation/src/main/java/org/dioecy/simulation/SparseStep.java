package org.dioecy.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import sim.engine.SimState;

/**
 * {@link PoissonStepper}'s step for a population in which most hosts have no event. It draws the
 * step's deaths and arrivals in all, deals them out, and lets only the hosts that got one take
 * their step. The law is the same.
 */
final class SparseStep {
  /** Beyond these, its lists take too much memory or time, and every host draws for itself. */
  private static final int MOST_HOSTS = 30_000;

  private static final int MOST_WORMS = 1_000_000;
  private static final double MOST_EVENTS_PER_HOST = 4;

  private final WormStore store;
  private final WormBiology biology;
  private final HostExposure exposure;
  private final Predispositions predispositions;
  private final WormList worms;
  private final ArrivalSampler arrivals;
  private final RunningEggTotal eggs;

  /** The hosts that have had an event in this step. */
  private final HostSet due;

  /** The hosts whose worms have been set since they were listed. The store adds them. */
  private final HostSet behind;

  private boolean isHandingOut;

  SparseStep(Village village, Predispositions predispositions) {
    store = village.worms;
    biology = village.biology;
    exposure = village.exposure;
    this.predispositions = predispositions;
    int hosts = store.hosts().length;
    worms = new WormList(hosts);
    arrivals = new ArrivalSampler(2 * hosts);
    eggs = new RunningEggTotal(biology.fecundities(), hosts);
    due = new HostSet(hosts);
    behind = new HostSet(hosts);
    store.listChangesIn(behind);
    for (Host host : store.hosts()) {
      review(host);
    }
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

  double totalRate() {
    return arrivals.totalRate();
  }

  /** Takes note of all that may have changed in one host, as at a birth or a new age band. */
  void review(Host host) {
    reviewWorms(host);
    reviewEggs(host);
    reviewExposure(host);
  }

  boolean isBehind() {
    return !behind.isEmpty();
  }

  void catchUp() {
    for (int host = behind.next(0); host >= 0; host = behind.next(host + 1)) {
      reviewWorms(store.hosts()[host]);
    }
  }

  private void reviewWorms(Host host) {
    behind.remove(host.index());
    int slot = 2 * host.index();
    if (worms.living(slot) != host.females() || worms.living(slot + 1) != host.males()) {
      worms.set(slot, host.females());
      worms.set(slot + 1, host.males());
      eggs.update(host);
    }
  }

  /** Returns the hosts' eggs. Factors may change at any time, so they are asked again. */
  EggSupply eggs() {
    if (biology.hasFactors()) {
      for (Host host : store.hosts()) {
        reviewEggs(host);
      }
    }
    return eggs;
  }

  private void reviewEggs(Host host) {
    eggs.weigh(host, biology.weightInReservoir(host));
  }

  void reviewExposures() {
    for (Host host : store.hosts()) {
      reviewExposure(host);
    }
  }

  private void reviewExposure(Host host) {
    double own = exposure.byAge(host) * exposure.byFactors(host);
    arrivals.setRate(2 * host.index(), own * predispositions.femaleShare(host));
    arrivals.setRate(2 * host.index() + 1, own * predispositions.maleShare(host));
  }

  /**
   * Deals the step's events out, and steps the hosts that got one. Worms that arrive in it do not
   * die in it, since the level allows for that.
   */
  void stepHosts(double deathChance, double level, UniformRandomProvider random, SimState state) {
    worms.thin(deathChance, random, due);
    arrivals.deal(level, random, worms, due);
    isHandingOut = true;
    store.stepInBulk(() -> due.stepAndClear(store.hosts(), state));
    isHandingOut = false;
    store.noteTotal(worms.total());
  }

  /** Returns whether hosts are now taking what was dealt to them, and are not stepped by a user. */
  boolean isHandingOut() {
    return isHandingOut;
  }

  void handOut(Host host) {
    store.set(host, worms.living(2 * host.index()), worms.living(2 * host.index() + 1));
    eggs.update(host);
  }
}
