package org.dioecy.config.internal.mechanisms;

import java.util.List;
import java.util.function.Function;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.model.Mating;

/** {@code [parasite]}: how the worms mate, and how long they live. */
public final class Parasite implements BuiltInMechanism {
  private static final ChoiceOption<Function<Values, Mating>> POLYGAMOUS =
      ChoiceOption.of("polygamous", values -> Mating.POLYGAMOUS);
  private static final ChoiceOption<Function<Values, Mating>> MONOGAMOUS =
      ChoiceOption.of("monogamous", values -> Mating.MONOGAMOUS);
  private static final ChoiceOption<Function<Values, Mating>> HERMAPHRODITIC =
      ChoiceOption.of("hermaphroditic", values -> Mating.HERMAPHRODITIC);

  public static final Key<ChoiceOption<Function<Values, Mating>>> MATING =
      Key.choice("parasite.mating", List.of(POLYGAMOUS, MONOGAMOUS, HERMAPHRODITIC))
          .withDefault(POLYGAMOUS)
          .described(
              "mating",
              "One male mates all females, worms pair, or every worm lays and needs a partner");
  public static final Key<Double> FEMALE_FRACTION =
      Key.number("parasite.female_fraction", Range.positiveUpTo(1).excludingHigh())
          .withDefault(0.574)
          .typically(0.1, 0.2, 0.3, 0.4, 0.5, 0.574, 0.6, 0.7, 0.8, 0.9)
          .when(
              new Condition(
                  "a parasite.mating with two sexes", values -> !isHermaphroditic(values)))
          .described("female fraction α", "Share of the worms that are female");
  public static final Key<Double> LIFESPAN =
      Key.number("parasite.lifespan", Range.of(1e-3, 1e3))
          .withDefault(1.0)
          .typically(0.1, 0.25, 0.5, 1, 2, 3, 5, 10)
          .when(IN_TIME)
          .described("worm lifespan (years)", "Mean life of a worm in years, 1/σ");

  @Override
  public List<Key<?>> keys() {
    return List.of(MATING, FEMALE_FRACTION, LIFESPAN);
  }

  @Override
  public void addTo(Setup run, Values values) {
    if (LIFESPAN.appliesTo(values)) {
      run.population().wormLifespan(values.get(LIFESPAN));
      run.cohorts().wormLifespan(values.get(LIFESPAN));
    }
  }

  @Override
  public boolean theoryCovers(Values values) {
    return true;
  }

  static Mating mating(Values values) {
    return values.get(MATING).maker().apply(values);
  }

  static boolean isHermaphroditic(Values values) {
    return values.get(MATING).equals(HERMAPHRODITIC);
  }
}
