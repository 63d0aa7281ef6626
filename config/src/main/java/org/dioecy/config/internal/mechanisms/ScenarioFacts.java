package org.dioecy.config.internal.mechanisms;

import java.util.List;
import java.util.OptionalDouble;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Setup;

/**
 * What a scenario tells its points about themselves. These are among their values, but are no
 * user's keys.
 */
public final class ScenarioFacts implements BuiltInMechanism {
  /**
   * Set in a sweep or with uncertain keys, where one point without an equilibrium must not stop the
   * rest.
   */
  public static final Key<Boolean> MAY_START_WORM_FREE =
      Key.flag("circumstance.may_start_worm_free");

  /** Set if each replicate has values of its own, so that no one theory holds for them all. */
  public static final Key<Boolean> IS_UNCERTAIN = Key.flag("circumstance.is_uncertain");

  /** The seed of a draw that has one. It alone then fixes the run's random numbers. */
  public static final Key<Long> OWN_SEED =
      Key.whole("circumstance.own_seed", Long.MIN_VALUE, Long.MAX_VALUE);

  /**
   * The total that is 1 for a run that had no equilibrium to start at, or lost its worms in a
   * burn-in.
   */
  public static final String WORM_FREE = "worm_free";

  static boolean isFact(Key<?> key) {
    return key.section().equals(IS_UNCERTAIN.section());
  }

  @Override
  public List<Key<?>> keys() {
    return List.of();
  }

  @Override
  public void addTo(Setup run, Values values) {
    if (values.isSet(IS_UNCERTAIN)) {
      run.population();
    }
    if (BurnIn.isOn(values) && Infection.isTransmission(values)) {
      run.total(
          WORM_FREE,
          population ->
              population.process().eliminatedSince().equals(OptionalDouble.of(0)) ? 1 : 0);
    } else if (values.isSet(MAY_START_WORM_FREE) && Infection.startsAtEquilibrium(values)) {
      run.total(WORM_FREE, population -> Theory.startsWormFree(values) ? 1 : 0);
    }
  }

  @Override
  public String inWords(Values values) {
    return "uncertain keys";
  }
}
