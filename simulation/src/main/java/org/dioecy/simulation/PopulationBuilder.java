package org.dioecy.simulation;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.dioecy.model.AgeProfile;
import org.dioecy.model.Contact;
import org.dioecy.model.Demography;
import org.dioecy.model.ExposureTrend;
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
  private final Map<Sex, List<HostFactor>> arrivalFactors = new EnumMap<>(Sex.class);
  private final Map<Sex, List<HostFactor>> wormDeathFactors = new EnumMap<>(Sex.class);
  private final List<HostFactor> efficacyFactors = new ArrayList<>();
  private final List<BiConsumer<Population, Host>> birthListeners = new ArrayList<>();
  private final List<BiConsumer<Population, Host>> deathListeners = new ArrayList<>();
  private final List<BiConsumer<Population, Host>> doseListeners = new ArrayList<>();
  private final List<BiConsumer<Population, Host>> beforeDoseListeners = new ArrayList<>();
  private @Nullable ReservoirModel reservoir;
  private final Map<String, Double> reaches = new HashMap<>();
  private ExposureTrend trend = ExposureTrend.NONE;
  private double countedFrom;
  private double burnIn;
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

  /** Sets when {@link Ledger#counted} begins, in years from the start, to the nearest step. */
  public PopulationBuilder countFrom(double years) {
    countedFrom = Check.notNegative("the time from which totals count", years);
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

  /**
   * Multiplies the coverage of each round of a campaign by a share, also of those that {@link
   * Population#repeatCampaign} starts. At 0 the rounds are still held, but nobody attends.
   */
  public PopulationBuilder reach(String campaign, double share) {
    Check.share("a campaign's reach", share);
    reaches.put(campaign, share);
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

  /**
   * Sets the trend in every host's exposure. It multiplies with {@link #exposure}'s factors and
   * {@link Population#setExposureScale}. The first hosts' worms are drawn without it.
   */
  public PopulationBuilder trend(ExposureTrend trend) {
    this.trend = trend;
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

  /**
   * Multiplies the rate at which each host gains worms of one sex, beside its {@link #exposure}.
   * The factor is taken for the year at the step's middle. The first hosts' worms are drawn without
   * it. It needs the process exposure or transmission.
   */
  public PopulationBuilder arrivals(Sex sex, HostFactor factor) {
    addTo(arrivalFactors, sex, factor);
    return this;
  }

  /**
   * Multiplies the rate at which worms of one sex die in each host: at 2 they live half as long. It
   * is taken as the factor of {@link #arrivals} is.
   */
  public PopulationBuilder wormDeaths(Sex sex, HostFactor factor) {
    addTo(wormDeathFactors, sex, factor);
    return this;
  }

  private static void addTo(Map<Sex, List<HostFactor>> bySex, Sex sex, HostFactor factor) {
    bySex.put(
        sex,
        Stream.concat(bySex.getOrDefault(sex, List.of()).stream(), Stream.of(factor)).toList());
  }

  /** Multiplies the chance that a dose kills a worm in each host, up to a chance of 1. */
  public PopulationBuilder efficacy(HostFactor factor) {
    efficacyFactors.add(factor);
    return this;
  }

  /**
   * Adds a listener that hears of each newborn, once it has its traits. The first hosts are not
   * born. A listener may set worms and traits, and draw random numbers.
   */
  public PopulationBuilder onBirth(BiConsumer<Population, Host> listener) {
    birthListeners.add(listener);
    return this;
  }

  /**
   * Adds a listener that hears of each host that dies, of age or by {@link Population#killHost},
   * while it still has its worms and traits. {@code killHost} calls it at once, before it returns.
   */
  public PopulationBuilder onDeath(BiConsumer<Population, Host> listener) {
    deathListeners.add(listener);
    return this;
  }

  /**
   * Adds a listener that hears of each host that attends a round, before the drug acts on any of
   * them. Where rounds fall together, it hears of a host once in each, after the earlier ones have
   * acted.
   *
   * <p>It may set worms and traits, draw random numbers and kill hosts. The dose of a host that is
   * killed still counts, but the newborn gets none, and no listener hears of either again in that
   * round. It may not change campaigns: use {@link #onDose} for that.
   */
  public PopulationBuilder beforeDose(BiConsumer<Population, Host> listener) {
    beforeDoseListeners.add(listener);
    return this;
  }

  /**
   * Adds a listener that hears of each host that has had a dose and still lives, once all rounds of
   * that time are over. It may change campaigns.
   */
  public PopulationBuilder onDose(BiConsumer<Population, Host> listener) {
    doseListeners.add(listener);
    return this;
  }

  /**
   * Puts your own equations in the place of the reservoir's, whose rate of decay then plays no
   * part. Reservoir control, maturation and imports still act. It needs a process under which hosts
   * feed a reservoir, and a population has only one.
   */
  public PopulationBuilder reservoir(ReservoirModel model) {
    Check.that(reservoir == null, "a population can have only one model of its reservoir");
    reservoir = model;
    return this;
  }

  /**
   * Runs so many years before step 0, so that a model with no known equilibrium settles. In them
   * {@link Population#step} is negative. Interventions, factors and listeners act, but there is no
   * round, survey, observer or integral, and the ledger is then emptied.
   */
  public PopulationBuilder burnIn(double years) {
    burnIn = Check.notNegative("the burn-in", years);
    return this;
  }

  /** Adds an observer. */
  public PopulationBuilder observer(Observer observer) {
    observers.add(observer);
    return this;
  }

  /**
   * Returns the population, not yet started.
   *
   * @throws IllegalArgumentException if the process has no use for something that was added
   */
  public Population build() {
    InfectionProcess infection = process == null ? InfectionProcess.snapshot() : process;
    var hooks =
        new Hooks(
            Map.copyOf(arrivalFactors),
            Map.copyOf(wormDeathFactors),
            new Factors("a dose's efficacy", efficacyFactors),
            List.copyOf(birthListeners),
            List.copyOf(deathListeners),
            List.copyOf(beforeDoseListeners),
            List.copyOf(doseListeners),
            reservoir);
    hooks.requireSuiting(infection);
    return new Population(
        new PopulationPlan(
            worms,
            hosts,
            seed,
            point,
            replicate,
            infection,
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
            List.copyOf(integrals),
            hooks,
            burnIn,
            trend,
            Map.copyOf(reaches),
            countedFrom));
  }
}
