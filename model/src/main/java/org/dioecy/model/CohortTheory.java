package org.dioecy.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The theory through ages and treatment. This is Dioecy's, not the paper's.
 *
 * <p>Hosts that share an age and a history have the worms' own distribution, at a mean Λ with dΛ/dt
 * = σ(c(a)·L − Λ), which each round that they attend multiplies by 1 − efficacy. Every mean over
 * hosts is the paper's value at Λ, averaged over these classes. That is exact under constant
 * exposure, and the limit of many hosts under transmission.
 *
 * <p>Describe the village, and then ask {@link #at}. Unless changed, worms live a year and face a
 * constant reservoir. Times are in years from the start. An instance is for one thread.
 */
public final class CohortTheory {
  /** The most times that one call of {@link #at} takes. */
  public static final int MOST_TIMES = 20_000;

  record Round(double time, double coverage, double efficacy, double fromAge, double toAge) {}

  record Control(double time, double efficacy) {}

  record Sanitation(
      double from, double until, double coverage, double exposureCut, double contributionCut) {
    boolean worksAt(double time) {
      return time >= from && time < until;
    }
  }

  final Reproduction worms;
  final List<Round> rounds = new ArrayList<>();
  final List<Control> controls = new ArrayList<>();
  final List<Sanitation> sanitation = new ArrayList<>();
  double lifespan = 1;
  double r0;
  double reservoirDecay;
  double imported;
  double maturation;
  double correlation;
  double neverTreated;
  boolean startsEmpty;
  boolean startsSteady;
  @Nullable Demography demography;
  Contact contact = Contact.UNIFORM;
  ExposureTrend trend = ExposureTrend.NONE;
  @Nullable StoolChances stool;
  double testedFrom;
  double testedTo = Double.POSITIVE_INFINITY;

  private CohortTheory(Reproduction worms) {
    this.worms = worms;
  }

  /** Starts with hosts and reservoir at these worms' mean burden. */
  public static CohortTheory of(Reproduction worms) {
    return new CohortTheory(worms);
  }

  /** Sets the mean life of a worm in years, 1/σ. */
  public CohortTheory wormLifespan(double years) {
    lifespan = Require.positive("the worms' lifespan", years);
    return this;
  }

  /** Lets the fertilized eggs feed a reservoir that decays at μ a year. */
  public CohortTheory transmission(double r0, double reservoirDecay) {
    this.r0 = Require.positive("R₀", r0);
    this.reservoirDecay = Require.positive("the reservoir's decay", reservoirDecay);
    return this;
  }

  /** Starts with worm-free hosts. */
  public CohortTheory startEmpty() {
    startsEmpty = true;
    return this;
  }

  /** Starts the reservoir lower by what is imported. */
  public CohortTheory startSteady() {
    startsSteady = true;
    return this;
  }

  /** Makes hosts age and die, with contact that depends on age. */
  public CohortTheory ages(Demography demography, Contact contact) {
    this.demography = demography;
    this.contact = contact;
    return this;
  }

  /** Adds infection from elsewhere, which alone would sustain this mean burden. */
  public CohortTheory imported(double meanBurden) {
    imported = Require.notNegative("the imported burden", meanBurden);
    return this;
  }

  /** Sets the trend in every host's exposure. The hosts still start as they would without it. */
  public CohortTheory trend(ExposureTrend trend) {
    this.trend = trend;
    return this;
  }

  /** Makes hosts face the reservoir of so many years ago. */
  public CohortTheory maturation(double years) {
    maturation = Require.notNegative("the maturation time", years);
    return this;
  }

  /** Sets how attendance is correlated between rounds, and the share that never attends. */
  public CohortTheory compliance(double correlation, double neverTreated) {
    this.correlation = Require.share("the compliance correlation", correlation);
    this.neverTreated = Require.share("the never-treated share", neverTreated);
    return this;
  }

  /** Adds a round of treatment for fromAge ≤ age &lt; toAge, just after any reading at its time. */
  public CohortTheory round(
      double time, double coverage, double efficacy, double fromAge, double toAge) {
    requireAges(fromAge, toAge);
    rounds.add(
        new Round(
            Require.notNegative("a round's time", time),
            Require.share("coverage", coverage),
            Require.share("efficacy", efficacy),
            fromAge,
            toAge));
    return this;
  }

  /** Adds a round that removes a share of the reservoir, under transmission. */
  public CohortTheory reservoirControl(double time, double efficacy) {
    controls.add(
        new Control(
            Require.notNegative("a round's time", time), Require.share("efficacy", efficacy)));
    return this;
  }

  /** Cuts the exposure and contribution of a lifelong share of hosts, for from ≤ t &lt; until. */
  public CohortTheory sanitation(
      double from, double until, double coverage, double exposureCut, double contributionCut) {
    Require.that(
        until >= Require.notNegative("sanitation's start", from),
        "sanitation cannot end before it starts");
    sanitation.add(
        new Sanitation(
            from,
            until,
            Require.share("coverage", coverage),
            Require.share("a cut", exposureCut),
            Require.share("a cut", contributionCut)));
    return this;
  }

  /**
   * Adds a stool test of fromAge ≤ age &lt; toAge, for {@link Expectation#tested}.
   *
   * @param k the shape of a sample's negative binomial count
   * @param thresholds up to three average counts per sample, such as that of a heavy infection
   */
  public CohortTheory stoolTest(
      double k, int samples, double fromAge, double toAge, List<Double> thresholds) {
    requireAges(fromAge, toAge);
    stool = StoolChances.of(k, samples, worms.intrinsicFecundity(), thresholds);
    testedFrom = fromAge;
    testedTo = toAge;
    return this;
  }

  /**
   * Lets the stool test that was last added also count a share f of the eggs of unmated layers, so
   * that its mean count is λ₀(P + f(F − P))·d(n). They still do not feed the reservoir.
   */
  public CohortTheory stoolTestSeesUnfertilized(double share) {
    if (stool == null) {
      throw new IllegalStateException("add the stool test first");
    }
    stool = stool.withUnfertilized(share);
    return this;
  }

  private static void requireAges(double from, double to) {
    Require.that(from >= 0 && to > from, "an age range needs 0 ≤ from < to");
  }

  /**
   * Returns what is expected at rising times. The work is repeated on finer grids until each mean
   * per host has an estimated error under 10⁻⁴ of itself plus 10⁻⁷ of its peak over these times.
   * Under transmission those are 10⁻³ and 10⁻⁴.
   *
   * @throws AccuracyException if that would take more than some seconds, or the burden grows past
   *     what can be summed
   * @throws IllegalArgumentException unless the burden is a {@link MixedPoisson}
   */
  public List<Expectation> at(double... times) {
    Require.risingTimes(times);
    boolean picksAges =
        testedFrom > 0
            || Double.isFinite(testedTo)
            || rounds.stream()
                .anyMatch(round -> round.fromAge() > 0 || Double.isFinite(round.toAge()));
    Require.that(demography != null || !picksAges, "an age range needs hosts that age");
    Require.that(isTransmission() || controls.isEmpty(), "reservoir control needs transmission");
    if (times.length > MOST_TIMES) {
      throw new AccuracyException("it takes at most " + MOST_TIMES + " times");
    }
    return times.length == 0 ? List.of() : new CohortRefinement(this, times).solve();
  }

  /**
   * Returns the paper's theory for hosts that all follow one law, with only the stool test taken
   * from here. At the observed mean burden this is the shortcut.
   *
   * @param alike these worms, at any mean burden
   */
  public Expectation shortcut(Reproduction alike) {
    return new UniformExpectation(alike, stool);
  }

  boolean isTransmission() {
    return r0 > 0;
  }
}
