package org.dioecy.config.internal.mechanisms;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Choices;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.InfectionProcess;
import org.dioecy.simulation.WormStep;
import org.dioecy.tables.internal.text.Numbers;

/** {@code [transmission]}: a reservoir that the hosts' fertilized eggs feed. */
public final class Transmission implements BuiltInMechanism.BesideEquilibria {
  /** The total that holds the year since which the worms are gone. */
  public static final String ELIMINATED_SINCE = "eliminated_since";

  private static final double COARSE_STEP = 0.05;

  public static final Key<Double> R0 =
      Key.number("transmission.r0", Range.positiveUpTo(1e6))
          .withDefault(3.0)
          .typically(0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 15)
          .when(UNDER_TRANSMISSION)
          .described(
              "reproduction number R₀",
              "Offspring per worm if all layers were mated and uncrowded");
  static final Key<Double> RESERVOIR_DECAY =
      Key.number("transmission.reservoir_decay", Range.positiveUpTo(1e4))
          .withDefault(6.0)
          .typically(0.5, 1, 2, 4, 6, 12, 30, 52)
          .when(UNDER_TRANSMISSION)
          .described("reservoir decay μ (per year)", "Death rate of infective stages, per year");

  @Override
  public List<Key<?>> keys() {
    return List.of(R0, RESERVOIR_DECAY);
  }

  @Override
  public void offer(Choices choices) {
    ReservoirProcess usual =
        values -> InfectionProcess.transmission(values.get(R0), values.get(RESERVOIR_DECAY));
    choices.process("transmission", usual);
  }

  /** Makes a process to which the keys of transmission apply. */
  interface ReservoirProcess extends Function<Values, InfectionProcess> {}

  /** Returns the maker of transmission with a plugin's rule for a host's step. */
  public static Function<Values, InfectionProcess> withOwnStep(Function<Values, WormStep> step) {
    ReservoirProcess own =
        values ->
            InfectionProcess.transmission(
                values.get(R0), values.get(RESERVOIR_DECAY), step.apply(values));
    return own;
  }

  @Override
  public void addTo(Setup run, Values values) {
    run.column(
        "reservoir",
        "reservoir L",
        population -> population.process().reservoir().orElse(Double.NaN));
    run.cohorts().transmission(values.get(R0), values.get(RESERVOIR_DECAY));
    double start = values.get(Runs.START);
    run.total(
        ELIMINATED_SINCE,
        population -> start + population.process().eliminatedSince().orElse(Double.NaN));
  }

  @Override
  public void check(Values values, Checks checks) {
    checks.warn("coarse step", () -> coarseStep(values));
  }

  private static Optional<String> coarseStep(Values values) {
    double hostDeaths = Ages.areOn(values) ? Ages.demography(values).density(0) : 0;
    double loss = 1 / values.get(Parasite.LIFESPAN) + hostDeaths;
    var error = new StepError(values.get(R0), loss, values.get(RESERVOIR_DECAY));
    double slowing = error.at(values.get(Runs.STEPS_PER_YEAR));
    if (!(slowing > COARSE_STEP)) {
      return Optional.empty();
    }
    return Optional.of(
        values.quote(Runs.STEPS_PER_YEAR)
            + " is too coarse for these rates: the burden can rebound up to "
            + Numbers.rounded(100 * slowing, 2)
            + "% more slowly than in continuous time. Raise it to "
            + error.stepsFor(COARSE_STEP / 2)
            + ".");
  }
}
