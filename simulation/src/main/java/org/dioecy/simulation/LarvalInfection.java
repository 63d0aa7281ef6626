package org.dioecy.simulation;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Infection through time: hosts face the level of a source, and a stepper turns that into worms.
 */
final class LarvalInfection implements InfectionProcess {
  private final LarvalSource source;
  private final @Nullable WormStep ownStep;
  private @Nullable Predispositions predispositions;
  private @Nullable WormStepper stepper;
  private double importedLevel;

  /** Takes a user's rule for a host's step, or none for Dioecy's own. */
  LarvalInfection(LarvalSource source, @Nullable WormStep ownStep) {
    this.source = source;
    this.ownStep = ownStep;
  }

  boolean hasUsualStep() {
    return ownStep == null;
  }

  WormStepper stepper() {
    return requireNonNull(stepper, "the process has not started");
  }

  @Override
  public void start(Population population) {
    Village village = population.village();
    predispositions = new Predispositions(village);
    stepper =
        ownStep == null
            ? new PoissonStepper(village, predispositions)
            : new OwnStepper(population, predispositions, ownStep);
    importedLevel = village.plan.importedLevel();
    source.start(village, () -> stepper().eggs().orElse(village.census));
  }

  @Override
  public void beforeHosts(Population population) {
    stepper().face(source.beginStep() + importedLevel);
  }

  @Override
  public void infect(Host host) {
    stepper().step(host);
  }

  /** This is a user's call, as for a host that is replaced by a migrant. */
  @Override
  public void newborn(Host host) {
    stepper().beginLife(host);
    stepper().review(host);
  }

  @Override
  public void afterHosts(Population population) {
    source.endStep();
  }

  @Override
  public OptionalDouble reservoir() {
    return source
        .reservoir()
        .map(fed -> OptionalDouble.of(fed.meanBurden()))
        .orElse(OptionalDouble.empty());
  }

  @Override
  public void scaleReservoir(double factor) {
    source
        .reservoir()
        .ifPresentOrElse(
            fed -> fed.scale(factor), () -> InfectionProcess.super.scaleReservoir(factor));
  }

  @Override
  public OptionalDouble eliminatedSince() {
    return source.reservoir().map(FedReservoir::eliminatedSince).orElse(OptionalDouble.empty());
  }

  @Override
  public Optional<Predisposition> predisposition(Host host) {
    return Optional.of(requireNonNull(predispositions, "the process has not started").of(host));
  }
}
