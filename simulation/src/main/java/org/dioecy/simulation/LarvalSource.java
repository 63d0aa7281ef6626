package org.dioecy.simulation;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * Where the larvae come from that hosts take up. Levels are L, which sustains a mean burden of
 * L·∫pQ da.
 */
interface LarvalSource {
  /**
   * Begins a run whose hosts have their first worms. The eggs are asked for whenever they are
   * needed.
   */
  void start(Village village, Supplier<EggSupply> eggs);

  /** Returns the level that hosts face in the step that begins, imports aside. */
  double beginStep();

  /** Follows the hosts' step, and their ageing. */
  default void endStep() {}

  /** Returns the reservoir that the hosts feed, if there is one. */
  default Optional<FedReservoir> reservoir() {
    return Optional.empty();
  }

  /** Returns a level that stays where it sustains the worms' mean burden. */
  static LarvalSource constant() {
    return new LarvalSource() {
      private double level;

      @Override
      public void start(Village village, Supplier<EggSupply> eggs) {
        level = village.plan.startingLevel();
      }

      @Override
      public double beginStep() {
        return level;
      }
    };
  }
}
