package org.dioecy.simulation;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Infection from a reservoir that stays at the level which sustains the worms' mean burden. */
class Exposure implements InfectionProcess {
  private @Nullable Turnover turnover;

  /** Returns the starting L. That which sustains a mean burden m is m/∫pQ da. */
  static double startingLevel(Population population) {
    return population.plan().startingReservoir() / population.plan().meanSteadyBurden();
  }

  /** Returns I, which hosts face beside L. */
  static double importedLevel(Population population) {
    return population.plan().imported() / population.plan().meanSteadyBurden();
  }

  Turnover turnover() {
    return requireNonNull(turnover, "the process has not started");
  }

  /** Returns the sparse step, if it is in use and up to date. */
  @Nullable SparseStep sparse() {
    return turnover == null ? null : turnover.upToDate();
  }

  @Override
  public void start(Population population) {
    turnover =
        new Turnover(
            population, population.worms().sexes().mean() / population.plan().meanSteadyBurden());
  }

  @Override
  public void beforeHosts(Population population) {
    turnover().hold(startingLevel(population) + importedLevel(population));
  }

  @Override
  public final void infect(Host host) {
    turnover().step(host);
  }

  @Override
  public final void newborn(Host host) {
    turnover().beginLifeFromOutside(host);
  }

  @Override
  public final Optional<Predisposition> predisposition(Host host) {
    return Optional.of(turnover().predisposition(host));
  }
}
