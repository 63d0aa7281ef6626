package org.dioecy.config.internal.mechanisms;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.model.Expectation;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Mating;
import org.dioecy.simulation.AgeRange;
import org.dioecy.simulation.Population;
import org.dioecy.simulation.StoolSurvey;
import org.dioecy.tables.internal.text.Numbers;

/** {@code [diagnostic]}: what examining the hosts' stool would find. It only observes. */
public final class StoolTest implements BuiltInMechanism.BesideEquilibria {
  private static final Condition TESTED =
      new Condition("diagnostic.k", values -> values.isSet(StoolTest.K));

  /** The bounds of WHO's intensity classes, in eggs per gram. */
  private static final Set<Double> PER_GRAM =
      Set.of(100.0, 400.0, 1000.0, 2000.0, 4000.0, 5000.0, 10_000.0, 50_000.0);

  public static final Key<Double> K =
      Key.number("diagnostic.k", Range.of(1e-9, 1e9))
          .typically(0.1, 0.2, 0.3, 0.5, 0.87, 1, 2, 10)
          .described(
              "stool test k",
              "Shape of the egg count in a stool sample; setting it turns the stool test on");
  static final Key<Long> SAMPLES =
      Key.whole("diagnostic.samples", 1, 1000)
          .withDefault(1L)
          .typically(1, 2, 3, 4, 6)
          .when(TESTED)
          .described("stool samples", "Independent samples from each host");
  static final Key<Double> UNFERTILIZED =
      CommonKeys.share("diagnostic.unfertilized")
          .when(TESTED)
          .described(
              "unfertilized eggs seen",
              "Share of an unmated female's eggs that the stool test sees; 0 if left out");
  public static final Key<Double> MULTIPLIER =
      Key.number("diagnostic.multiplier", Range.of(1e-6, 1e6))
          .withDefault(1.0)
          .typically(1, 20, 24, 50)
          .when(TESTED)
          .described(
              "count multiplier",
              "From eggs in a sample to the reported count: 24 from a Kato-Katz slide to eggs per gram");
  static final Key<Double> MODERATE =
      Key.number("diagnostic.moderate", Range.positiveUpTo(1e9))
          .typically(100, 1000, 2000, 5000)
          .when(TESTED)
          .described(
              "moderate threshold",
              "Average count, times the multiplier, from which an infection is moderate");
  static final Key<Double> HEAVY =
      Key.number("diagnostic.heavy", Range.positiveUpTo(1e9))
          .typically(1, 4, 16, 50, 400, 4000, 10_000, 50_000)
          .when(TESTED)
          .described(
              "heavy threshold",
              "Average count, times the multiplier, from which an infection is heavy");
  public static final Key<Double> MIN_AGE =
      CommonKeys.years("diagnostic.min_age")
          .when(TESTED)
          .described("youngest surveyed age", "Youngest age in the stool test");
  public static final Key<Double> MAX_AGE =
      CommonKeys.lastAge("diagnostic.max_age")
          .when(TESTED)
          .described("first age not surveyed", "First age left out of the stool test");
  private static final AgeKeys AGES = new AgeKeys(MIN_AGE, MAX_AGE);

  /**
   * One thing that the test finds.
   *
   * @param threshold the average count per sample from which a host counts, 0 for any egg, or NaN
   *     for the mean count itself
   */
  public record Finding(String name, String label, double threshold, double multiplier) {
    public boolean isShare() {
      return !Double.isNaN(threshold);
    }

    /** Returns what a survey of some ages would find in the agents. */
    public double observed(StoolSurvey stool, Population population) {
      if (!isShare()) {
        return multiplier * stool.eggCount(population);
      }
      return threshold == 0
          ? stool.eggPrevalence(population)
          : stool.heavyPrevalence(population, threshold);
    }

    public double expected(Expectation theory) {
      return isShare()
          ? theory.tested().stoolPrevalence(threshold)
          : multiplier * theory.tested().stoolEggs();
    }
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(K, SAMPLES, UNFERTILIZED, MULTIPLIER, MODERATE, HEAVY, MIN_AGE, MAX_AGE);
  }

  @Override
  public void addTo(Setup run, Values values) {
    if (values.isSet(K)) {
      StoolSurvey stool = survey(values);
      AgeRange ages = AGES.range(values);
      List<Double> thresholds =
          findings(values).stream().map(Finding::threshold).filter(eggs -> eggs > 0).toList();
      run.cohorts()
          .stoolTest(
              values.get(K),
              Math.toIntExact(values.get(SAMPLES)),
              ages.from(),
              ages.to(),
              thresholds)
          .stoolTestSeesUnfertilized(unfertilized(values));
      run.figure("stool", "What a stool survey would find");
      for (Finding finding : findings(values)) {
        run.column(
            finding.name(), finding.label(), population -> finding.observed(stool, population));
      }
    }
  }

  /** Returns a new test of the point's own ages. */
  public static StoolSurvey survey(Values values) {
    return StoolSurvey.of(values.get(K), Math.toIntExact(values.get(SAMPLES)), AGES.range(values))
        .seeingUnfertilized(unfertilized(values));
  }

  private static double unfertilized(Values values) {
    return NewerKeys.find(values, UNFERTILIZED).orElse(0.0);
  }

  /** Returns the ages of the point's own test. */
  static AgeRange ages(Values values) {
    return AGES.range(values);
  }

  /** Returns what the point's test finds, in the order of the columns; nothing if it has none. */
  public static List<Finding> findings(Values values) {
    if (!values.isSet(K)) {
      return List.of();
    }
    double multiplier = values.get(MULTIPLIER);
    var findings = new ArrayList<Finding>();
    findings.add(new Finding("egg_prevalence", "share with eggs in their stool", 0, multiplier));
    values
        .find(HEAVY)
        .ifPresent(
            count ->
                findings.add(
                    new Finding(
                        "heavy_prevalence",
                        "share heavily infected",
                        count / multiplier,
                        multiplier)));
    values
        .find(MODERATE)
        .ifPresent(
            count ->
                findings.add(
                    new Finding(
                        "moderate_heavy_prevalence",
                        "share with moderate or heavy infection",
                        count / multiplier,
                        multiplier)));
    findings.add(new Finding("egg_count", countLabel(multiplier), Double.NaN, multiplier));
    return findings;
  }

  private static String countLabel(double multiplier) {
    if (multiplier == 24) {
      return "mean eggs per gram";
    }
    return multiplier == 1
        ? "mean eggs per sample"
        : "mean eggs per sample × " + Numbers.brief(multiplier);
  }

  @Override
  public void check(Values values, Checks checks) {
    if (!values.isSet(K)) {
      return;
    }
    AGES.check(values, checks);
    for (Key<Double> threshold : List.of(MODERATE, HEAVY)) {
      if (values.isSet(threshold)) {
        checks.warn(threshold.name(), () -> outOfReach(values, threshold));
      }
    }
    if (values.isSet(MODERATE) && values.isSet(HEAVY) && values.get(MODERATE) > values.get(HEAVY)) {
      checks.warn(
          "classes",
          () ->
              Optional.of(
                  values.quote(MODERATE)
                      + " is above "
                      + values.quote(HEAVY)
                      + ", so fewer hosts are moderate or heavy than heavy."));
    }
  }

  /**
   * Counts scatter so widely that WHO's thresholds can rightly be a few times the highest mean. So
   * a gap under tenfold is suspect only if a figure per gram meets a count that is not multiplied.
   */
  private static Optional<String> outOfReach(Values values, Key<Double> key) {
    double threshold = values.get(key);
    double highest = values.get(MULTIPLIER) * highestMeanCount(values);
    boolean looksPerGram = values.get(MULTIPLIER) == 1 && PER_GRAM.contains(threshold);
    if (threshold <= (looksPerGram ? 1 : 10) * highest) {
      return Optional.empty();
    }
    return Optional.of(
        values.quote(key)
            + " is far above any host's mean count, which is at most "
            + Numbers.rounded(highest, 3)
            + " with "
            + values.quote(MULTIPLIER)
            + ". For eggs per gram from a Kato-Katz slide, the multiplier is 24 and fecundity.intrinsic is per slide.");
  }

  private static double highestMeanCount(Values values) {
    Mating mating = Parasite.mating(values);
    Fecundity fecundity = EggOutput.fecundity(values);
    double highest = 0;
    for (int females = 1; females <= Population.LARGEST_MEAN_BURDEN; females += 1 + females / 8) {
      for (int males :
          Parasite.isHermaphroditic(values) ? new int[] {0} : new int[] {0, 1, females}) {
        int mated = mating.mated(females, males);
        double seen = mated + unfertilized(values) * (females - mated);
        highest =
            Math.max(
                highest,
                seen * fecundity.relative(fecundity.crowding().count(females, males, mated)));
      }
    }
    return values.get(EggOutput.INTRINSIC) * highest;
  }
}
