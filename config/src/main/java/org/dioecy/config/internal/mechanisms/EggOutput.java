package org.dioecy.config.internal.mechanisms;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import java.util.List;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Choices;
import org.dioecy.model.Crowding;
import org.dioecy.model.Fecundity;

/** {@code [fecundity]}: a layer's eggs, and how crowding lowers them. */
public final class EggOutput implements BuiltInMechanism {
  private static final ChoiceOption<Choices.Family<Fecundity>> EXPONENTIAL =
      ChoiceOption.of(
          "exponential", (gamma, values) -> Fecundity.exponential(crowdingFactor(values)));
  private static final ChoiceOption<Choices.Family<Fecundity>> POWER =
      ChoiceOption.of("power", (gamma, values) -> Fecundity.power(gamma));
  private static final ChoiceOption<Choices.Family<Fecundity>> HYPERBOLIC =
      ChoiceOption.of("hyperbolic", (gamma, values) -> Fecundity.hyperbolic(gamma));

  public static final Key<ChoiceOption<Choices.Family<Fecundity>>> FORM =
      Key.choice("fecundity.form", List.of(EXPONENTIAL, POWER, HYPERBOLIC))
          .withDefault(EXPONENTIAL)
          .described("fecundity", "How a layer's output d(n) falls with the crowd n");
  public static final Key<Crowding> CROWDING =
      Key.choice("fecundity.crowding", List.of(Crowding.values()))
          .withDefault(Crowding.WORMS)
          .described("crowding by", "Which worms make up the crowd");
  public static final Key<Double> Z =
      Key.number("fecundity.z", Range.positiveUpTo(1))
          .withDefault(0.92)
          .typically(0.5, 0.7, 0.8, 0.85, 0.9, 0.92, 0.95, 0.98, 0.99, 1)
          .twinOf("fecundity.gamma")
          .when(new Condition("", values -> !values.isSet(EggOutput.GAMMA)))
          .described("crowding factor z", "exp(−γ); 1 means no crowding");
  public static final Key<Double> GAMMA =
      Key.number("fecundity.gamma", Range.of(0, 700))
          .typically(0, 0.001, 0.01, 0.02, 0.05, 0.08, 0.1, 0.2, 0.5, 1)
          .twinOf("fecundity.z")
          .when(new Condition("", values -> values.isSet(EggOutput.GAMMA)))
          .described("crowding strength γ", "Another spelling of fecundity.z: γ = −ln z");
  public static final Key<Double> INTRINSIC =
      Key.number("fecundity.intrinsic", Range.of(1e-12, 1e12))
          .withDefault(1.0)
          .typically(0.1, 1, 3, 10, 30, 100, 300, 1000)
          .described(
              "intrinsic fecundity λ₀",
              "Eggs of an uncrowded layer; per stool sample if there is a stool test");

  @Override
  public List<Key<?>> keys() {
    return List.of(FORM, CROWDING, Z, GAMMA, INTRINSIC);
  }

  static Fecundity fecundity(Values values) {
    double gamma = values.find(GAMMA).orElseGet(() -> -log(values.get(Z)));
    return values.get(FORM).maker().with(gamma, values).crowdedBy(values.get(CROWDING));
  }

  private static double crowdingFactor(Values values) {
    return values.find(GAMMA).map(gamma -> exp(-gamma)).orElseGet(() -> values.get(Z));
  }
}
