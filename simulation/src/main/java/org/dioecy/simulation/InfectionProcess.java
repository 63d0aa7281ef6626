package org.dioecy.simulation;

import java.util.Optional;
import java.util.OptionalDouble;

/** How hosts gain and lose worms. An instance serves one population. */
public interface InfectionProcess {
  /**
   * Resets the process and gives the hosts their first worms. Draw from {@link Population#stream}.
   */
  void start(Population population);

  /** Runs once a step, before the hosts. This is where the level that they face is set. */
  default void beforeHosts(Population population) {}

  /** Takes one host through one step. */
  void infect(Host host);

  /**
   * Gives a worm-free host that was born in this step its lifelong traits, and any worms that it
   * has gained since.
   */
  default void newborn(Host host) {}

  /** Runs once a step, after infection and ageing and before the observers. */
  default void afterHosts(Population population) {}

  /**
   * Returns the reservoir, as the mean burden over all hosts that it would sustain, if there is
   * one.
   */
  default OptionalDouble reservoir() {
    return OptionalDouble.empty();
  }

  /**
   * Multiplies the reservoir now, as a molluscicide does.
   *
   * @throws UnsupportedOperationException if the hosts feed no reservoir
   */
  default void scaleReservoir(double factor) {
    throw new UnsupportedOperationException("this infection process has no reservoir to control");
  }

  /** Returns the time since which no layer is mated and the reservoir cannot sustain one worm. */
  default OptionalDouble eliminatedSince() {
    return OptionalDouble.empty();
  }

  /** Returns a host's lifelong predisposition, if hosts have one. */
  default Optional<Predisposition> predisposition(Host host) {
    return Optional.empty();
  }

  /** The paper's Monte Carlo experiment: at each step every host draws its worms afresh. */
  static InfectionProcess snapshot() {
    return new Snapshot();
  }

  /** A constant reservoir that sustains the worms' mean burden, which must be a mixed Poisson. */
  static InfectionProcess exposure() {
    return new LarvalInfection(LarvalSource.constant(), /* ownStep= */ null);
  }

  /**
   * Fertilized eggs feed the reservoir: dL/dt = μ(R₀·mean of P·d(n)/α − L), with μ = {@code
   * reservoirDecay} a year.
   */
  static InfectionProcess transmission(double r0, double reservoirDecay) {
    return new LarvalInfection(new FedReservoir(r0, reservoirDecay), /* ownStep= */ null);
  }

  /**
   * The same reservoir, with your own rule for how a host gains and loses worms. Dioecy still draws
   * the predispositions and the first hosts' worms, and gives reservoir control, maturation and
   * imports.
   */
  static InfectionProcess transmission(double r0, double reservoirDecay, WormStep step) {
    return new LarvalInfection(new FedReservoir(r0, reservoirDecay), step);
  }
}
