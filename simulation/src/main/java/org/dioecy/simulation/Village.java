package org.dioecy.simulation;

/**
 * The parts of one population, each with one job. Dioecy's own code works on these. {@link
 * Population} is their face to users and to MASON, and {@link StepOrder} takes them through time.
 */
final class Village {
  final PopulationPlan plan;
  final RunClock clock;
  final WormStore worms;
  final HostLives lives;
  final WormBiology biology;
  final HostExposure exposure;
  final CensusKeeper census;
  final Ledger ledger;
  final Streams streams;
  final Treatment treatment;
  private boolean isUnbounded;

  Village(PopulationPlan plan) {
    this.plan = plan;
    clock = new RunClock(plan.stepsPerYear(), plan.startYear());
    worms = new WormStore(plan.hosts());
    lives = new HostLives(plan.ages(), worms.hosts(), clock);
    biology = new WormBiology(plan, worms.hosts(), lives, clock);
    exposure = new HostExposure(plan, lives, clock);
    census = new CensusKeeper(worms, biology);
    ledger = new Ledger(clock::time, plan.discountRate(), clock.timeAt(plan.firstCountedStep()));
    streams = new Streams(plan.seed(), plan.point(), plan.replicate());
    treatment = new Treatment(plan, clock, worms, lives, streams, ledger, census);
  }

  /** Takes every part back to where a run begins, with no worm in any host. */
  void restart() {
    isUnbounded = false;
    clock.startAt(-plan.burnInSteps());
    streams.restart();
    ledger.clear();
    treatment.restart();
    exposure.setScale(1);
    worms.listChangesIn(null);
    for (Host host : worms.hosts()) {
      worms.set(host, 0, 0);
    }
    lives.start(plan.lifespan(), streams);
    census.forget();
  }

  boolean isUnbounded() {
    return isUnbounded;
  }

  void markAsUnbounded() {
    isUnbounded = true;
  }
}
