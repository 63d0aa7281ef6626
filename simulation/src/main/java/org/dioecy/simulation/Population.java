package org.dioecy.simulation;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.dioecy.model.Reproduction;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;

/**
 * The MASON model: hosts, their worms, and all that acts on them. A run is a pure function of what
 * its {@link PopulationBuilder} was given, and {@link #start} begins the same run again.
 */
public final class Population extends SimState {
  /** Transmission stops as unbounded when the mean burden passes this. */
  public static final double LARGEST_MEAN_BURDEN = 1e5;

  private static final long serialVersionUID = 1;

  private final Village village;
  private final InfectionProcess process;
  private final List<Host> hosts;
  private boolean started;
  private @Nullable StepOrder order;

  Population(PopulationPlan plan) {
    super(plan.seed());
    village = new Village(plan);
    process = plan.process();
    hosts = Collections.unmodifiableList(Arrays.asList(village.worms.hosts()));
  }

  Village village() {
    return village;
  }

  /** Returns a builder for hosts that carry these worms. */
  public static PopulationBuilder of(Reproduction worms) {
    return new PopulationBuilder(worms);
  }

  /** Sets up step 0, shows it to the observers and schedules the phases of a step. */
  @Override
  public void start() {
    super.start();
    started = true;
    order = null;
    order = new StepOrder(this);
    order.begin(schedule);
  }

  /** Takes so many more steps, after starting if need be. It stops early if growth is unbounded. */
  public void run(long steps) {
    if (!started) {
      start();
    }
    for (long i = 0; i < steps && !isUnbounded(); i++) {
      schedule.step(this);
    }
  }

  /**
   * Refuses, and writes nothing. To return to a step, build the same population and {@link #run} it
   * there.
   *
   * @throws UnsupportedOperationException always
   */
  @Override
  public void writeToCheckpoint(OutputStream stream) throws IOException {
    throw noCheckpoints();
  }

  /**
   * Refuses, and leaves the file as it is.
   *
   * @throws UnsupportedOperationException always
   */
  @Override
  public SimState writeToCheckpoint(File file) {
    throw noCheckpoints();
  }

  private UnsupportedOperationException noCheckpoints() {
    return new UnsupportedOperationException(
        "MASON's checkpoints cannot hold a Dioecy population. Use a saved run, which is replayed from its"
            + " seed: choose File > Save run in the GUI, or build the same population and call run("
            + step()
            + ").");
  }

  /**
   * Adds a campaign to a run that has started, as if it had been there all along. A restart forgets
   * it.
   */
  public void addCampaign(Campaign campaign) {
    Check.that(started, "before the start, give campaigns to the builder");
    Check.that(
        campaign.rounds().stream()
            .allMatch(round -> Math.round(round.time() * village.plan.stepsPerYear()) >= step()),
        "a round cannot be added in the past");
    village.treatment.add(campaign);
  }

  /**
   * Returns whether a campaign has a round to come, one that is due now included. A round at
   * coverage 0 is none.
   */
  public boolean hasRoundsLeft(String campaign) {
    return village.treatment.hasRoundsLeft(campaign);
  }

  /** Cancels a campaign's remaining rounds, one that is due now included. */
  public void stopCampaign(String name) {
    village.treatment.stop(name);
  }

  /** Replaces a campaign's remaining rounds by one now and one every so many years, without end. */
  public void repeatCampaign(String name, double every, double coverage) {
    village.treatment.repeat(name, time(), every, coverage);
  }

  /**
   * Returns whether a host had a dose in the latest round, or in any of several that fell together.
   */
  public boolean tookLastRound(Host host) {
    return village.treatment.tookLastRound(host);
  }

  /**
   * Has a host die now, whether or not hosts age. A worm-free newborn takes over its object, with
   * new predispositions, traits and habits of attendance. Call it from an intervention, a round, a
   * listener or a process; observers only read.
   */
  public void killHost(Host host) {
    Check.that(order != null, "a host cannot be killed before the run has started");
    requireNonNull(order).replacement().kill(host);
  }

  /** Returns what the run has used so far. */
  public Ledger ledger() {
    return village.ledger;
  }

  /** Returns the worms in all hosts now. This is quicker than a {@link #census}. */
  public long totalBurden() {
    return village.worms.total();
  }

  /** Returns the hosts, in order of {@link Host#index}. */
  public List<Host> hosts() {
    return hosts;
  }

  /** Returns the means over the hosts of some ages now. With no such host they are NaN. */
  public Census census(AgeRange ages) {
    return village.biology.censusOf(village.lives.aged(ages));
  }

  /**
   * Returns the means over all hosts now. Within one intervention, or one phase of a step, it does
   * not follow what is changed after the first call.
   */
  public Census census() {
    return village.census.get();
  }

  /** Returns the worms' biology and the theory for it. */
  public Reproduction worms() {
    return village.plan.worms();
  }

  /** Returns the infection process. */
  public InfectionProcess process() {
    return process;
  }

  /** Returns the number of steps taken, which is negative during a burn-in. */
  public long step() {
    return village.clock.step();
  }

  /** Returns the years since the start. */
  public double time() {
    return village.clock.time();
  }

  /** Returns the calendar year: {@link #time}, plus {@link PopulationBuilder#startYear}. */
  public double year() {
    return village.clock.year();
  }

  /** Returns the years in one step. */
  public double stepLength() {
    return village.clock.stepLength();
  }

  /** Returns the mean life of a worm in years, 1/σ. */
  public double wormLifespan() {
    return village.plan.lifespan();
  }

  /** Returns this run's random stream of that name. Streams do not affect one another. */
  public UniformRandomProvider stream(String name) {
    return village.streams.get(name);
  }

  /** Returns a host's age in years, or NaN if hosts do not age. */
  public double age(Host host) {
    return village.lives.age(host);
  }

  /** Returns P, a host's mated layers. */
  public int matedFemales(Host host) {
    return village.biology.mated(host);
  }

  /** Returns λ₀F·d(n) for a host. */
  public double eggs(Host host) {
    return host.females() * village.biology.eggsPerLayer(host);
  }

  /** Returns λ₀P·d(n) for a host. */
  public double fertilizedEggs(Host host) {
    return matedFemales(host) * village.biology.eggsPerLayer(host);
  }

  /**
   * Returns all that multiplies a host's exposure in this step: its age, {@link #exposureScale},
   * and the builder's trend and factors. An infection process of your own should scale its arrivals
   * by it.
   */
  public double exposure(Host host) {
    return village.exposure.of(host);
  }

  /**
   * Returns the factor on every host's exposure, which is 1 until an intervention changes it. A
   * trend multiplies with it, and is no part of it.
   */
  public double exposureScale() {
    return village.exposure.scale();
  }

  /** Multiplies every host's exposure by this factor from now on, in place of any earlier one. */
  public void setExposureScale(double factor) {
    village.exposure.setScale(factor);
  }

  /**
   * Returns whether the run has stopped because its mean burden passed {@link
   * #LARGEST_MEAN_BURDEN}.
   */
  public boolean isUnbounded() {
    return village.isUnbounded();
  }
}
