package org.dioecy.config.internal.mechanisms;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Spelling;

/** {@code [target]}: a level that an observed column is to get under, and stay under. */
public final class Target implements BuiltInMechanism.BesideEquilibria {
  /** The column that lets the report say how many rounds it took. */
  public static final String ROUNDS_SO_FAR = "rounds_so_far";

  public static final Key<String> QUANTITY =
      Key.text("target.quantity")
          .when(IN_TIME)
          .described("target quantity", "Any column of observations.csv");
  public static final Key<Double> BELOW =
      Key.number("target.below", Range.positiveUpTo(1e15))
          .typically(0.001, 0.01, 0.02, 0.05, 0.1, 0.2)
          .when(IN_TIME)
          .described("target level", "The level to get under");
  public static final Key<Double> CONFIDENCE =
      Key.number("target.confidence", Range.positiveUpTo(1))
          .withDefault(0.9)
          .typically(0.5, 0.8, 0.9, 0.95, 0.99)
          .when(IN_TIME)
          .when(new Condition("target.quantity", values -> values.isSet(QUANTITY)))
          .described("target confidence", "Share of the runs that must be under it");

  @Override
  public List<Key<?>> keys() {
    return List.of(QUANTITY, BELOW, CONFIDENCE);
  }

  public static boolean isOn(Values values) {
    return values.isSet(QUANTITY) && QUANTITY.appliesTo(values);
  }

  @Override
  public void check(Values values, Checks checks) {
    if (values.isSet(QUANTITY) != values.isSet(BELOW)) {
      checks.refuse("a target needs both target.quantity and target.below.", QUANTITY, BELOW);
    } else if (values.isSet(QUANTITY) && checks.isSound()) {
      checkQuantity(values, checks);
      checks.warn("target timing", () -> unobservedRound(values));
    }
  }

  private static void checkQuantity(Values values, Checks checks) {
    String quantity = values.get(QUANTITY);
    List<String> columns = checks.columns();
    double level = values.get(BELOW);
    boolean isShare = quantity.matches(".*prevalence|mating_fraction|psi|phi");
    if (!columns.contains(quantity)) {
      checks.refuse(
          values.quote(QUANTITY)
              + " is not observed."
              + whyMissing(quantity, columns)
              + " The columns are: "
              + String.join(", ", columns)
              + ".",
          QUANTITY);
    } else if (isShare && level > 1) {
      checks.refuse(
          values.quote(BELOW)
              + " is not a share from 0 to 1. For "
              + Numbers.brief(level)
              + "%, write "
              + Numbers.brief(level / 100)
              + ".",
          BELOW,
          QUANTITY);
    } else if (isShare && level == 1) {
      checks.warn(
          BELOW.name(), () -> Optional.of(values.quote(BELOW) + " is 100%. For 1%, write 0.01."));
    }
  }

  /**
   * Infection is highest just before a round, so a target read only at other times is flattered.
   */
  private static Optional<String> unobservedRound(Values values) {
    Clock clock = Clock.of(values);
    return unobserved(clock, Treatment.years(values).mapToLong(clock::stepAt), "round of year")
        .or(
            () ->
                unobserved(
                    clock,
                    Surveys.stepsOfPossibleRounds(values),
                    "round that a survey may start in year"))
        .or(
            () ->
                unobserved(
                    clock, Vaccine.years(values).mapToLong(clock::stepAt), "vaccination of year"))
        .or(
            () ->
                unobserved(
                    clock,
                    ReservoirControl.years(values).mapToLong(clock::stepAt),
                    "reservoir control of year"));
  }

  private static Optional<String> unobserved(Clock clock, LongStream steps, String round) {
    return steps
        .filter(step -> step < clock.steps() && !clock.observes(step))
        .mapToObj(
            step ->
                "Nothing is observed just before the "
                    + round
                    + " "
                    + Numbers.year(clock.timeAt(step))
                    + ", when infection is highest, so the target may seem to be met too soon. Lower run.observe_every.")
        .findFirst();
  }

  private static String whyMissing(String quantity, List<String> columns) {
    return switch (quantity) {
      case "egg_prevalence", "egg_count" -> " It needs diagnostic.k.";
      case "heavy_prevalence" -> " It needs diagnostic.k and diagnostic.heavy.";
      case "moderate_heavy_prevalence" -> " It needs diagnostic.k and diagnostic.moderate.";
      default -> Spelling.hint(quantity, columns);
    };
  }

  @Override
  public void addTo(Setup run, Values values) {
    if (isOn(values)) {
      run.column(
          ROUNDS_SO_FAR,
          "rounds given so far",
          population -> population.ledger().counted().total(Totals.ROUNDS));
    }
  }
}
