package org.dioecy.config.mechanism;

import java.util.List;
import org.dioecy.config.internal.ProcessChoice;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;

/**
 * One section of a scenario: its keys, their checks, and what it adds to a run. Treatment, ages and
 * the stool test are written against this interface too.
 *
 * <p>One instance serves all points and threads, so it must hold no state. Keep a run's state in
 * the local variables of {@link #addTo}. It is consulted only at points where one of its keys has
 * an effect, or everywhere if it has no key.
 */
public interface Mechanism {
  /** For keys that mean nothing in a snapshot. */
  Condition IN_TIME =
      new Condition(
          "infection.process = exposure or transmission",
          values -> !values.text("infection.process").equals("snapshot"));

  /**
   * For keys that act on a reservoir which the hosts feed, also under {@link
   * Choices#processWithReservoir}.
   */
  Condition UNDER_TRANSMISSION =
      new Condition(
          "infection.process = transmission",
          values ->
              values.get(values.key("infection.process")) instanceof ProcessChoice chosen
                  && chosen.feedsReservoir());

  /** Returns its keys, in the order in which users should see them. */
  List<Key<?>> keys();

  /** Checks what its values must satisfy together. Each is already within its own range. */
  default void check(Values values, Checks checks) {}

  /**
   * Adds its parts to one run. This is also called with no run to follow, to learn what a point
   * records, so leave heavy work to the parts.
   */
  default void addTo(Setup run, Values values) {}

  /** Adds values to the choices of process, mating, fecundity and distribution. */
  default void offer(Choices choices) {}

  /**
   * Returns whether the analytic theory still holds although it has changed {@link
   * Setup#population}. If not, the run is set beside the theory but gets no verdict.
   */
  default boolean theoryCovers(Values values) {
    return false;
  }
}
