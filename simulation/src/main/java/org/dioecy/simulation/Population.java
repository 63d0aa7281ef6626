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
import sim.engine.Sequence;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * The MASON model: hosts, and the order in which a step acts on them. A run is a pure function of
 * what its {@link PopulationBuilder} was given, and {@link #start} begins the same run again.
 */
public final class Population extends SimState {
  /** Transmission stops as unbounded when the mean burden passes this. */
  public static final double LARGEST_MEAN_BURDEN = 1e5;

  private static final long serialVersionUID = 1;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Choice(AgeRange ages, Host[] hosts) {}

  private final PopulationPlan plan;
  private final InfectionProcess process;
  private final Host[] hosts;
  private final List<Host> hostList;
  private final Laying laying;
  private final int[] tallyCells;
  private final CensusKeeper census = new CensusKeeper(this::takeCensus);
  private Streams streams;
  private Treatment treatment;
  private Ledger ledger;
  private @Nullable Ageing ageing;
  private long step;

  /** The middle of the step that is being taken, or that has just been. */
  private double midStep;

  private double exposureScale = 1;
  private boolean unbounded;
  private boolean started;
  private boolean hasEdits;
  private boolean isSteppingHosts;

  private @Nullable Choice lastChoice;

  Population(PopulationPlan plan) {
    super(plan.seed());
    this.plan = plan;
    process = plan.process();
    hosts = new Host[plan.hosts()];
    Arrays.setAll(hosts, index -> new Host(this, index));
    hostList = Collections.unmodifiableList(Arrays.asList(hosts));
    laying = new Laying(plan.worms());
    tallyCells = Tally.cellsFor(hosts.length);
    streams = plan.streams();
    treatment = plan.treatment();
    ledger = new Ledger(() -> (double) step / plan.stepsPerYear(), plan.discountRate());
  }

  /** Returns a builder for hosts that carry these worms. */
  public static PopulationBuilder of(Reproduction worms) {
    return new PopulationBuilder(worms);
  }

  /** Sets up step 0, shows it to the observers and schedules the phases of a step. */
  @Override
  public void start() {
    super.start();
    streams = plan.streams();
    treatment = plan.treatment();
    ledger = new Ledger(this::time, plan.discountRate());
    step = 0;
    midStep = year() + stepLength() / 2;
    exposureScale = 1;
    unbounded = false;
    started = true;
    lastChoice = null;
    census.forget();
    for (Host host : hosts) {
      host.carry(0, 0);
    }
    ageing =
        plan.ages() == null
            ? null
            : new Ageing(
                plan.ages(), hosts.length, stepLength(), plan.lifespan(), stream("demography"));
    census.holdDuring(this::infectFirstHosts);
    census.forget();
    plan.integrals().forEach(integral -> integral.start(this));
    Steppable allHosts = new Sequence(hosts);
    List<Runnable> phases =
        List.of(
            this::intervene,
            () -> process.beforeHosts(this),
            () -> stepHosts(allHosts),
            this::ageAndObserve);
    for (int order = 0; order < phases.size(); order++) {
      Runnable phase = phases.get(order);
      schedule.scheduleRepeating(
          1,
          order,
          state -> {
            if (!unbounded) {
              census.holdDuring(phase);
            }
          });
    }
    census.holdDuring(this::observe);
  }

  private void infectFirstHosts() {
    plan.traits().forEach(trait -> trait.start(this));
    process.start(this);
  }

  /** Where the step's events are dealt out, only the hosts that got one have anything to do. */
  private void stepHosts(Steppable allHosts) {
    DueHosts due = process instanceof Exposure own ? own.turnover().deal() : null;
    isSteppingHosts = true;
    try {
      if (due == null) {
        allHosts.step(this);
      } else {
        due.step(hosts, this);
      }
    } finally {
      isSteppingHosts = false;
      noteChange();
    }
  }

  private @Nullable SparseStep sparse() {
    return process instanceof Exposure own ? own.sparse() : null;
  }

  private void intervene() {
    List<Intervention> otherRounds = plan.rounds().at(step);
    boolean hasRounds = treatment.isDue(step) || !otherRounds.isEmpty();
    if (hasRounds) {
      plan.integrals().forEach(integral -> integral.beforeRounds(this));
    }
    midStep = year() + stepLength() / 2;
    if (!plan.contribution().isEmpty()) {
      census.forget();
    }
    if (hasRounds) {
      treatment.giveRounds(this);
      census.forget();
      otherRounds.forEach(this::apply);
      plan.integrals().forEach(integral -> integral.read(this));
    }
    plan.interventions().forEach(this::apply);
  }

  private void apply(Intervention intervention) {
    intervention.act(this);
    census.forget();
  }

  private void ageAndObserve() {
    step++;
    census.forget();
    if (ageing != null) {
      ageing.advance(time(), this::beginLife, this::review);
      lastChoice = null;
      census.forget();
    }
    process.afterHosts(this);
    for (TimeIntegral integral : plan.integrals()) {
      integral.afterStep(this);
    }
    observe();
  }

  private void review(int host) {
    if (process instanceof Exposure own) {
      own.turnover().review(hosts[host]);
    }
  }

  private void beginLife(int index) {
    Host newborn = hosts[index];
    newborn.carry(0, 0);
    treatment.dosed.clear(newborn.index());
    plan.traits().forEach(trait -> trait.renew(this, newborn));
    if (process instanceof Exposure own) {
      // Ageing has the host reviewed once its age band is known.
      own.turnover().beginLife(newborn);
    } else {
      process.newborn(newborn);
    }
  }

  private void observe() {
    for (Observer observer : plan.observers()) {
      observer.observe(this);
    }
    for (Intervention survey : plan.surveys().at(step)) {
      survey.act(this);
    }
  }

  /** Takes so many more steps, after starting if need be. It stops early if growth is unbounded. */
  public void run(long steps) {
    if (!started) {
      start();
    }
    for (long i = 0; i < steps && !unbounded; i++) {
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
            + step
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
            .allMatch(round -> Math.round(round.time() * plan.stepsPerYear()) >= step),
        "a round cannot be added in the past");
    treatment.add(campaign);
  }

  /**
   * Returns whether a campaign has a round to come, one that is due now included. A round at
   * coverage 0 is none.
   */
  public boolean hasRoundsLeft(String campaign) {
    return treatment.hasRoundsLeft(campaign);
  }

  /** Cancels a campaign's remaining rounds, one that is due now included. */
  public void stopCampaign(String name) {
    treatment.stop(name);
  }

  /** Replaces a campaign's remaining rounds by one now and one every so many years, without end. */
  public void repeatCampaign(String name, double every, double coverage) {
    treatment.repeat(name, time(), every, coverage);
  }

  /**
   * Returns whether a host had a dose in the latest round, or in any of several that fell together.
   */
  public boolean tookLastRound(Host host) {
    return treatment.dosed.get(host.index());
  }

  /** Returns what the run has used so far. */
  public Ledger ledger() {
    return ledger;
  }

  /** Returns the worms in all hosts now. This is quicker than a {@link #census}. */
  public long totalBurden() {
    SparseStep sparse = sparse();
    if (sparse != null) {
      return sparse.totalBurden();
    }
    Census fresh = census.ifFresh();
    return fresh == null ? countWorms() : fresh.worms();
  }

  long countWorms() {
    long worms = 0;
    for (Host host : hosts) {
      worms += host.burden();
    }
    return worms;
  }

  /** Returns the hosts, in order of {@link Host#index}. */
  public List<Host> hosts() {
    return hostList;
  }

  /** Returns the means over the hosts of some ages now. With no such host they are NaN. */
  public Census census(AgeRange ages) {
    Host[] chosen = hostsAged(ages);
    return new Census(
        chosen.length,
        laying.intrinsicFecundity(),
        Tally.weighted(chosen, laying, this::eggFactor, this::contribution, new int[0]));
  }

  /**
   * Returns the means over all hosts now. Within one intervention, or one phase of a step, it does
   * not follow what is changed after the first call.
   */
  public Census census() {
    return census.get();
  }

  private Census takeCensus() {
    return new Census(hosts.length, laying.intrinsicFecundity(), tally());
  }

  private Tally tally() {
    if (hasFeedFactors()) {
      return Tally.weighted(
          hosts,
          laying,
          this::eggFactor,
          this::contribution,
          ageing == null ? tallyCells : new int[0]);
    }
    return Tally.of(hosts, laying, ageing, tallyCells);
  }

  /** Takes note that a host's worms were set from outside the infection process. */
  void noteEdit() {
    hasEdits = true;
    noteChange();
  }

  /** Takes note that something which the census depends on has changed. */
  void noteChange() {
    census.noteChange();
  }

  /** Takes note of a host's step. Those of the ordinary step are noted all at once, for speed. */
  void noteHostStep() {
    if (!isSteppingHosts) {
      noteChange();
    }
  }

  boolean hasEdits() {
    return hasEdits;
  }

  /** Returns whether there have been edits since this was last asked. */
  boolean takeEdits() {
    boolean had = hasEdits;
    hasEdits = false;
    return had;
  }

  /**
   * Returns the hosts of some ages now. A stool test asks several times at one step, so the last
   * answer is kept.
   */
  Host[] hostsAged(AgeRange ages) {
    if (ages.equals(AgeRange.ALL)) {
      return hosts;
    }
    if (lastChoice == null || !lastChoice.ages().equals(ages)) {
      Check.that(ageing != null, "an age range needs hosts that age");
      lastChoice = new Choice(ages, requireNonNull(ageing).among(hosts, time(), ages));
    }
    return lastChoice.hosts();
  }

  Host host(int index) {
    return hosts[index];
  }

  PopulationPlan plan() {
    return plan;
  }

  Laying laying() {
    return laying;
  }

  boolean hasFeedFactors() {
    return !plan.eggs().isEmpty() || !plan.contribution().isEmpty();
  }

  /** Returns all that multiplies a host's eggs on their way to the reservoir. */
  double feedWeight(Host host) {
    return eggFactor(host) * contribution(host);
  }

  private double eggFactor(Host host) {
    return plan.eggs().of(host, year());
  }

  private double contribution(Host host) {
    double byAge = ageing == null ? 1 : ageing.contribution(host);
    return byAge * plan.contribution().of(host, midStep);
  }

  /** Returns the worms' biology and the theory for it. */
  public Reproduction worms() {
    return plan.worms();
  }

  /** Returns the infection process. */
  public InfectionProcess process() {
    return process;
  }

  /** Returns the number of steps taken. */
  public long step() {
    return step;
  }

  /** Returns the years since the start. */
  public double time() {
    return (double) step / plan.stepsPerYear();
  }

  /** Returns the calendar year: {@link #time}, plus {@link PopulationBuilder#startYear}. */
  public double year() {
    return plan.startYear() + time();
  }

  /** Returns the years in one step. */
  public double stepLength() {
    return 1.0 / plan.stepsPerYear();
  }

  /** Returns the mean life of a worm in years, 1/σ. */
  public double wormLifespan() {
    return plan.lifespan();
  }

  /** Returns this run's random stream of that name. Streams do not affect one another. */
  public UniformRandomProvider stream(String name) {
    return streams.get(name);
  }

  /** Returns a host's age in years, or NaN if hosts do not age. */
  public double age(Host host) {
    return time() - birth(host);
  }

  /** Returns P, a host's mated layers. */
  public int matedFemales(Host host) {
    return laying.mated(host.females(), host.males());
  }

  /** Returns λ₀F·d(n) for a host. */
  public double eggs(Host host) {
    return host.females() * eggsPerLayer(host);
  }

  /** Returns λ₀P·d(n) for a host. */
  public double fertilizedEggs(Host host) {
    return matedFemales(host) * eggsPerLayer(host);
  }

  private double eggsPerLayer(Host host) {
    return laying.intrinsicFecundity()
        * laying.relativeFecundity(host.females(), host.males(), matedFemales(host))
        * eggFactor(host);
  }

  /**
   * Returns all that multiplies a host's exposure in this step: its age, {@link #exposureScale} and
   * the builder's factors. An infection process of your own should scale its arrivals by it.
   */
  public double exposure(Host host) {
    return exposureScale * ageExposure(host) * exposureFactor(host);
  }

  double exposureFactor(Host host) {
    return plan.exposure().of(host, midStep);
  }

  boolean hasExposureFactors() {
    return !plan.exposure().isEmpty();
  }

  /** Returns the factor on every host's exposure, which is 1 until an intervention changes it. */
  public double exposureScale() {
    return exposureScale;
  }

  /** Multiplies every host's exposure by this factor from now on, in place of any earlier one. */
  public void setExposureScale(double factor) {
    Check.that(
        factor >= 0 && Double.isFinite(factor), "the exposure scale must be finite and at least 0");
    exposureScale = factor;
  }

  /**
   * Returns whether the run has stopped because its mean burden passed {@link
   * #LARGEST_MEAN_BURDEN}.
   */
  public boolean isUnbounded() {
    return unbounded;
  }

  void stopAsUnbounded() {
    unbounded = true;
    kill();
  }

  double birth(Host host) {
    return ageing == null ? Double.NaN : ageing.birth(host);
  }

  /** Returns c(a) in the coming step. */
  double ageExposure(Host host) {
    return ageing == null ? 1 : ageing.exposure(host);
  }

  /** Returns Q(a). */
  double steadyBurden(Host host) {
    return plan.ages() == null ? 1 : plan.ages().burdenAt(age(host));
  }
}
