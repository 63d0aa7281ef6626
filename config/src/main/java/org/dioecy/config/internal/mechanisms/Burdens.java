package org.dioecy.config.internal.mechanisms;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.function.Predicate;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Choices;
import org.dioecy.model.Burden;
import org.dioecy.model.MixedPoisson;
import org.dioecy.model.NegativeBinomial;
import org.dioecy.model.Sexes;
import org.dioecy.tables.internal.text.Numbers;

/** {@code [burden]}: how worms, and their sexes, are spread over hosts. */
public final class Burdens implements BuiltInMechanism {
  private static final Condition COUNTED = Condition.is("burden.distribution", "empirical");

  public static final Key<ChoiceOption<Choices.Family<Burden>>> DISTRIBUTION =
      declareDistribution();
  public static final Key<Double> MEAN =
      Key.number("burden.mean", Range.of(1e-12, 1e12))
          .withDefault(5.0)
          .typically(0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 100, 200)
          .when(new Condition("a distribution that is not empirical", COUNTED.test().negate()))
          .when(
              new Condition(
                  "a start that is not the transmission equilibrium",
                  values -> !Infection.startsAtEquilibrium(values)))
          .described("mean burden m", "Worms per host, over all hosts, zeros included");
  public static final Key<Double> K =
      Key.number("burden.k", Range.of(1e-9, 1e15))
          .withDefault(0.7)
          .typically(0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 2, 5, 10, 100)
          .when(
              new Condition(
                  "a negative binomial burden.distribution",
                  values -> is(values, BurdenDistribution::hasK)))
          .described(
              "aggregation parameter k", "The smaller k, the more the worms gather in a few hosts");
  public static final Key<Double> ZERO_PROBABILITY =
      Key.number("burden.zero_probability", Range.SHARE.excludingHigh())
          .withDefault(0.3)
          .typically(0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
          .when(
              new Condition(
                  "a zero-inflated or hurdle burden.distribution",
                  values -> is(values, BurdenDistribution::hasZeroProbability)))
          .described(
              "zero probability π",
              "Share of extra zeros if zero-inflated, and of all zeros for a hurdle");
  public static final Key<String> FILE =
      Key.text("burden.file")
          .fixed()
          .when(COUNTED)
          .described("count file", "A table of counts; its path is relative to the scenario");
  public static final Key<String> COLUMN =
      Key.text("burden.column")
          .fixed()
          .when(COUNTED)
          .described("count column", "The file's column of burdens; A+B sums columns");
  public static final Key<String> WEIGHT =
      Key.text("burden.weight")
          .fixed()
          .when(COUNTED)
          .described("weight column", "The column of host numbers, in a frequency table");
  public static final Key<Blank> BLANK =
      Key.choice("burden.blank", List.of(Blank.values()))
          .fixed()
          .when(COUNTED)
          .described("blank cells", "What a blank count means");

  /**
   * What {@link #FILE} holds, once it is read. It is among a point's values, but is no user's key.
   */
  public static final Key<Burden> COUNTS = Key.choice("burden.counts", List.of());

  /** What an empty cell of counts means. */
  public enum Blank {
    ZERO,
    MISSING
  }

  private static Key<ChoiceOption<Choices.Family<Burden>>> declareDistribution() {
    var options =
        new EnumMap<BurdenDistribution, ChoiceOption<Choices.Family<Burden>>>(
            BurdenDistribution.class);
    for (BurdenDistribution law : BurdenDistribution.values()) {
      options.put(law, ChoiceOption.of(law.word(), (mean, values) -> burden(law, mean, values)));
    }
    return Key.choice("burden.distribution", List.copyOf(options.values()))
        .withDefault(requireNonNull(options.get(BurdenDistribution.NEGATIVE_BINOMIAL)))
        .described("distribution", "How worms are spread over hosts");
  }

  private static Burden burden(BurdenDistribution law, double mean, Values values) {
    return law == BurdenDistribution.EMPIRICAL
        ? values.get(COUNTS)
        : law.burden(mean, values.get(K), values.get(ZERO_PROBABILITY));
  }

  /** Returns whether the distribution is one of Dioecy's own, and passes a test. */
  private static boolean is(Values values, Predicate<BurdenDistribution> test) {
    ChoiceOption<?> chosen = values.get(DISTRIBUTION);
    return !chosen.isAdded() && test.test(BurdenDistribution.of(chosen.word()));
  }

  static Sexes sexes(Values values, double mean) {
    Burden burden = values.get(DISTRIBUTION).maker().with(mean, values);
    double alpha = values.get(Parasite.FEMALE_FRACTION);
    return switch (values.get(Infection.SEXES)) {
      case SEPARATE -> Sexes.separate(burden, alpha);
      case PARTIAL ->
          Sexes.partial((NegativeBinomial) burden, alpha, values.get(Infection.TOGETHERNESS));
      case TOGETHER ->
          Parasite.isHermaphroditic(values)
              ? Sexes.hermaphrodites(burden)
              : Sexes.together(burden, alpha);
    };
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(DISTRIBUTION, MEAN, K, ZERO_PROBABILITY, FILE, COLUMN, WEIGHT, BLANK);
  }

  @Override
  public void check(Values values, Checks checks) {
    checkSexes(values, checks);
    if (!Infection.isSnapshot(values) && !arisesThroughTime(values)) {
      checks.refuse(
          values.quote(DISTRIBUTION)
              + " works only with infection.process = snapshot: no infection through time gives this distribution.",
          DISTRIBUTION,
          Infection.PROCESS);
    }
    double infected = 1 - values.get(ZERO_PROBABILITY);
    if (is(values, BurdenDistribution::isHurdle) && !(values.get(MEAN) / infected > 1 + 1e-14)) {
      checks.refuse(
          values.quote(MEAN)
              + " is too small for a hurdle with "
              + values.quote(ZERO_PROBABILITY)
              + ": every infected host has a worm, so the mean must be above "
              + Numbers.brief(infected)
              + ".",
          MEAN,
          ZERO_PROBABILITY,
          DISTRIBUTION);
    }
    if (FILE.appliesTo(values) && !(values.isSet(FILE) && values.isSet(COLUMN))) {
      checks.refuse(
          values.quote(DISTRIBUTION) + " needs burden.file and burden.column.",
          DISTRIBUTION,
          FILE,
          COLUMN);
    }
  }

  private static boolean arisesThroughTime(Values values) {
    ChoiceOption<Choices.Family<Burden>> chosen = values.get(DISTRIBUTION);
    return chosen.isAdded()
        ? chosen.maker().with(values.get(MEAN), values) instanceof MixedPoisson
        : is(values, BurdenDistribution::isMixedPoisson);
  }

  private static void checkSexes(Values values, Checks checks) {
    Infection.Arrangement sexes = values.get(Infection.SEXES);
    if (sexes == Infection.Arrangement.TOGETHER) {
      return;
    }
    if (Parasite.isHermaphroditic(values)) {
      checks.refuse(
          values.quote(Infection.SEXES)
              + " is not possible with "
              + values.quote(Parasite.MATING)
              + ": hermaphrodites have no sexes to part. Use together.",
          Infection.SEXES,
          Parasite.MATING);
    } else if (sexes == Infection.Arrangement.SEPARATE
        && !is(values, BurdenDistribution::isMixedPoisson)) {
      checks.refuse(
          values.quote(Infection.SEXES)
              + " is not defined for "
              + values.quote(DISTRIBUTION)
              + ", which does not divide into two independent sexes. Use together, or a Poisson, negative binomial or zero-inflated distribution.",
          Infection.SEXES,
          DISTRIBUTION);
    } else if (sexes == Infection.Arrangement.PARTIAL
        && !is(values, BurdenDistribution.NEGATIVE_BINOMIAL::equals)) {
      checks.refuse(
          values.quote(Infection.SEXES)
              + " shares out the negative binomial's k, so it needs burden.distribution = negative-binomial, not "
              + values.get(DISTRIBUTION)
              + ".",
          Infection.SEXES,
          DISTRIBUTION);
    }
  }

  @Override
  public boolean shapesEquilibria(Key<?> key) {
    return !key.equals(MEAN);
  }
}
