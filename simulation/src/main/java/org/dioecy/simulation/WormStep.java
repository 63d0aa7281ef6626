package org.dioecy.simulation;

/**
 * Your own rule for how a host gains and loses worms in one step, under a reservoir that Dioecy
 * keeps. See {@link InfectionProcess#transmission(double, double, WormStep)}.
 */
@FunctionalInterface
public interface WormStep {
  /**
   * Takes one host through one step, with {@link Host#setWorms}. A host that was born within a step
   * is given once more, worm-free, with a level that allows for its short life.
   *
   * @param level the mean burden that this host's exposure would sustain if its predisposition were
   *     1. Its age, imports, maturation and all factors on exposure are in it. Dioecy's own rule
   *     brings level × (1 − e^(−Δ/lifespan)) worms in a step of Δ years, times the host's {@link
   *     InfectionProcess#predisposition}
   */
  void infect(Population population, Host host, double level);
}
