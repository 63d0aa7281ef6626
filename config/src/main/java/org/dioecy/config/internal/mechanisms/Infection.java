package org.dioecy.config.internal.mechanisms;

import java.util.List;
import java.util.function.Function;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.InfectionProcess;

/** {@code [infection]}: how hosts come by their worms. */
public final class Infection implements BuiltInMechanism {
  /** Whether the same hosts are prone to females and to males. */
  public enum Arrangement {
    TOGETHER,
    SEPARATE,
    PARTIAL
  }

  /** Where a run through time starts. */
  public enum Start {
    BURDEN,
    EMPTY,
    EQUILIBRIUM
  }

  private static final ChoiceOption<Function<Values, InfectionProcess>> SNAPSHOT =
      ChoiceOption.of("snapshot", values -> InfectionProcess.snapshot());
  private static final ChoiceOption<Function<Values, InfectionProcess>> EXPOSURE =
      ChoiceOption.of("exposure", values -> InfectionProcess.exposure());

  public static final Key<ChoiceOption<Function<Values, InfectionProcess>>> PROCESS =
      Key.choice("infection.process", List.of(SNAPSHOT, EXPOSURE))
          .withDefault(SNAPSHOT)
          .described(
              "process",
              "Hosts draw their worms afresh, face a constant reservoir, or feed the reservoir themselves");
  public static final Key<Arrangement> SEXES =
      Key.choice("infection.sexes", List.of(Arrangement.values()))
          .withDefault(Arrangement.TOGETHER)
          .described("sexes", "Whether the same hosts are prone to females and to males");
  public static final Key<Double> TOGETHERNESS =
      CommonKeys.share("infection.togetherness")
          .withDefault(0.5)
          .when(Condition.is(SEXES.name(), "partial"))
          .described(
              "togetherness τ",
              "Share of the worms that are together: 0 is separate and 1 is together");
  public static final Key<Start> START =
      Key.choice("infection.start", List.of(Start.values()))
          .withDefault(Start.BURDEN)
          .when(IN_TIME)
          .described("start", "Hosts start at burden.mean, with no worms, or at the endemic level");

  @Override
  public List<Key<?>> keys() {
    return List.of(PROCESS, SEXES, TOGETHERNESS, START);
  }

  @Override
  public void addTo(Setup run, Values values) {
    run.population().process(values.get(PROCESS).maker().apply(values));
    if (startsEmpty(values)) {
      run.population().startEmpty();
    } else if (startsSteady(values)) {
      run.population().startSteady();
      run.cohorts().startSteady();
    }
    if (startsEmpty(values) && theoryCovers(values)) {
      run.cohorts().startEmpty();
    }
  }

  @Override
  public boolean theoryCovers(Values values) {
    return !values.get(PROCESS).isAdded();
  }

  /** Returns whether hosts draw their worms afresh at each step. */
  public static boolean isSnapshot(Values values) {
    return values.get(PROCESS).equals(SNAPSHOT);
  }

  /** Returns whether the hosts feed the reservoir. */
  public static boolean isTransmission(Values values) {
    return values.get(PROCESS).feedsReservoir();
  }

  /** Returns whether Dioecy sets the level of larvae that hosts face, and their first worms. */
  static boolean hasOwnLevel(Values values) {
    return isTransmission(values) || values.get(PROCESS).equals(EXPOSURE);
  }

  public static boolean startsEmpty(Values values) {
    return !isSnapshot(values) && values.get(START) == Start.EMPTY;
  }

  /** Under exposure too, where the level is {@code burden.mean} and what is imported. */
  static boolean startsSteady(Values values) {
    return hasOwnLevel(values) && values.get(START) == Start.EQUILIBRIUM;
  }

  public static boolean startsAtEquilibrium(Values values) {
    return isTransmission(values) && values.get(START) == Start.EQUILIBRIUM;
  }

  @Override
  public String inWords(Values values) {
    return values.quote(PROCESS);
  }

  @Override
  public boolean shapesEquilibria(Key<?> key) {
    return !key.equals(START);
  }

  @Override
  public double bytesPerHost(Values values) {
    // Up to 30,000 hosts list their worms, at most a million, and keep some sums for each host.
    return isSnapshot(values) ? 40 : 56 + Math.min(1000, 2e7 / values.get(Runs.HOSTS));
  }
}
