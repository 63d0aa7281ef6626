package org.dioecy.simulation;

import java.util.ArrayList;
import java.util.List;
import org.dioecy.model.AgeProfile;
import org.dioecy.model.Contact;
import org.dioecy.model.Demography;
import org.dioecy.model.Reproduction;
import org.jspecify.annotations.Nullable;

/**
 * Describes a {@link Population}. Unless changed: 10,000 hosts, seed 1, snapshots, weekly steps,
 * and worms that live a year.
 */
public final class PopulationBuilder {
  private final Reproduction worms;
  private final List<Campaign> campaigns = new ArrayList<>();
  private final List<Intervention> interventions = new ArrayList<>();
  private final List<Observer> observers = new ArrayList<>();
  private final List<Trait> traits = new ArrayList<>();
  private final List<HostFactor> exposureFactors = new ArrayList<>();
  private final List<HostFactor> eggFactors = new ArrayList<>();
  private final List<HostFactor> contributionFactors = new ArrayList<>();
  private final List<Timetable.Entry> surveys = new ArrayList<>();
  private final List<Timetable.Entry> rounds = new ArrayList<>();
  private final List<TimeIntegral> integrals = new ArrayList<>();
  private double startYear;
  private double imported;
  private double maturation;
  private boolean startsSteady;
  private boolean startsWormFree;
  private double discountRate;
  private int hosts = 10_000;
  private long seed = 1;
  private long point = 1;
  private long replicate = 1;
  private @Nullable InfectionProcess process;
  private int stepsPerYear = 52;
  private double lifespan = 1;
  private boolean empty;
  private @Nullable Demography demography;
  private Contact contact = Contact.UNIFORM;
  private Compliance compliance = Compliance.RANDOM;

  PopulationBuilder(Reproduction worms) {
    this.worms = worms;
  }

  /** Sets the number of hosts. */
  public PopulationBuilder hosts(int hosts) {
    Check.that(hosts >= 1 && hosts <= 1_000_000_000, "a population has from 1 to 1e9 hosts");
    this.hosts = hosts;
    return this;
  }

  /** Sets the seed. All 64 bits count. */
  public PopulationBuilder seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Picks the random streams of one run of a sweep. Both numbers are 1 unless set. */
  public PopulationBuilder replicate(long point, long replicate) {
    this.point = point;
    this.replicate = replicate;
    return this;
  }

  /** Sets how hosts gain and lose worms. Give each population an instance of its own. */
  public PopulationBuilder process(InfectionProcess process) {
    this.process = process;
    return this;
  }

  /** Sets the number of steps in a year. */
  public PopulationBuilder stepsPerYear(int steps) {
    Check.that(steps >= 1, "a year has at least one step");
    stepsPerYear = steps;
    return this;
  }

  /** Sets the mean life of a worm in years, 1/σ. */
  public PopulationBuilder wormLifespan(double years) {
    lifespan = Check.positive("the worms' lifespan", years);
    return this;
  }

  /** Starts with worm-free hosts. The reservoir still starts at the worms' mean burden. */
  public PopulationBuilder startEmpty() {
    empty = true;
    return this;
  }

  /** Starts the reservoir where it keeps the mean burden steady: lower by what is imported. */
  public PopulationBuilder startSteady() {
    startsSteady = true;
    return this;
  }

  /** Starts with no worms, and with no reservoir either. */
  public PopulationBuilder startWormFree() {
    empty = true;
    startsWormFree = true;
    return this;
  }

  /** Sets the calendar year of step 0, for {@link Population#year}. Times still count from 0. */
  public PopulationBuilder startYear(double year) {
    Check.that(Double.isFinite(year), "the starting year must be finite");
    startYear = year;
    return this;
  }

  /** Adds infection from elsewhere, which alone would sustain this mean burden. */
  public PopulationBuilder imported(double meanBurden) {
    imported = Check.notNegative("the imported burden", meanBurden);
    return this;
  }

  /** Makes hosts face the reservoir of so many years ago, since only mature worms are counted. */
  public PopulationBuilder maturation(double years) {
    maturation = Check.notNegative("the maturation time", years);
    return this;
  }

  /** Sets the yearly rate r of {@link Ledger#presentValue}. */
  public PopulationBuilder discountRate(double rate) {
    discountRate = Check.notNegative("the discount rate", rate);
    return this;
  }

  /** Makes hosts age and die, with contact that depends on age. */
  public PopulationBuilder ages(Demography demography, Contact contact) {
    this.demography = demography;
    this.contact = contact;
    return this;
  }

  /** Adds a treatment campaign. */
  public PopulationBuilder campaign(Campaign campaign) {
    campaigns.add(campaign);
    return this;
  }

  /** Sets who attends the campaigns. */
  public PopulationBuilder compliance(Compliance compliance) {
    this.compliance = compliance;
    return this;
  }

  /** Adds an intervention. They act after the rounds that are due, in the order added. */
  public PopulationBuilder intervention(Intervention intervention) {
    interventions.add(intervention);
    return this;
  }

  /** Adds rounds of something other than drugs, at years from the start. They follow the drugs. */
  public PopulationBuilder rounds(List<Double> times, Intervention action) {
    rounds.add(new Timetable.Entry(times, action));
    return this;
  }

  /**
   * Adds surveys, at years from the start. Each comes after that time's observers and before its
   * rounds. It may draw random numbers and change campaigns, but must leave the hosts as they are.
   */
  public PopulationBuilder surveys(List<Double> times, Intervention survey) {
    surveys.add(new Timetable.Entry(times, survey));
    return this;
  }

  /** Keeps an integral over time up to date. */
  public PopulationBuilder integral(TimeIntegral integral) {
    integrals.add(integral);
    return this;
  }

  /** Gives every host a trait. */
  public PopulationBuilder trait(Trait trait) {
    traits.add(trait);
    return this;
  }

  /**
   * Multiplies the rate at which each host gains worms. The factor is taken once a step, for the
   * year at the step's middle, and after the interventions.
   */
  public PopulationBuilder exposure(HostFactor factor) {
    exposureFactors.add(factor);
    return this;
  }

  /** Multiplies each host's eggs, wherever they are counted: in the census, stool and reservoir. */
  public PopulationBuilder eggs(HostFactor factor) {
    eggFactors.add(factor);
    return this;
  }

  /**
   * Multiplies the share of each host's eggs that reaches the reservoir. The factor is taken for
   * the year at the step's middle.
   */
  public PopulationBuilder contribution(HostFactor factor) {
    contributionFactors.add(factor);
    return this;
  }

  /** Adds an observer. */
  public PopulationBuilder observer(Observer observer) {
    observers.add(observer);
    return this;
  }

  /** Returns the population, not yet started. */
  public Population build() {
    return new Population(
        new PopulationPlan(
            worms,
            hosts,
            seed,
            point,
            replicate,
            process == null ? InfectionProcess.snapshot() : process,
            stepsPerYear,
            lifespan,
            empty,
            demography == null ? null : AgeProfile.of(demography, contact, lifespan),
            compliance,
            List.copyOf(campaigns),
            List.copyOf(interventions),
            List.copyOf(observers),
            List.copyOf(traits),
            new Factors("exposure", exposureFactors),
            new Factors("eggs", eggFactors),
            new Factors("contribution", contributionFactors),
            startYear,
            imported,
            maturation,
            startsSteady,
            startsWormFree,
            discountRate,
            new Timetable(surveys, stepsPerYear),
            new Timetable(rounds, stepsPerYear),
            List.copyOf(integrals)));
  }
}
