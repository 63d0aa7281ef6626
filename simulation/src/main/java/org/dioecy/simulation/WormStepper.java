package org.dioecy.simulation;

import java.util.Optional;
import sim.engine.SimState;

/** A way to take the hosts through a step's deaths and arrivals of worms. */
interface WormStepper {
  /** Sets the level of larvae that hosts face in the coming step. */
  void face(double level);

  /**
   * Has the hosts take their step: all of them by {@code everyHost}, or only those that need to.
   */
  default void stepHosts(Runnable everyHost, SimState state) {
    everyHost.run();
  }

  /** Takes one host through the step. */
  void step(Host host);

  /** Gives a host that was born in this step its predisposition, and any worms gained since. */
  void beginLife(Host newborn);

  /** Hears that a host's contact has changed, at its birth or in a new band of ages. */
  default void review(Host host) {}

  /** Returns the hosts' eggs, if it keeps track of them, so that no census is needed. */
  default Optional<EggSupply> eggs() {
    return Optional.empty();
  }

  /** Returns the one that a process which has started works by. */
  static WormStepper of(InfectionProcess process) {
    if (process instanceof LarvalInfection own) {
      return own.stepper();
    }
    return new WormStepper() {
      @Override
      public void face(double level) {
        throw new IllegalStateException("this process sets its own level");
      }

      @Override
      public void step(Host host) {
        process.infect(host);
      }

      @Override
      public void beginLife(Host newborn) {
        process.newborn(newborn);
      }
    };
  }
}
