package org.dioecy.simulation;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import sim.engine.Schedule;
import sim.engine.Sequence;
import sim.engine.Steppable;

/**
 * The order in which things happen to a village: at its start, and in each step. This is the one
 * place where it is written.
 */
final class StepOrder {
  /** What users' parts are shown. */
  private final Population population;

  private final Village village;
  private final PopulationPlan plan;
  private final CensusKeeper census;
  private final Runnable everyHost;
  private final WormStepper stepper;
  private final HostReplacement replacement;
  private boolean isBurningIn;

  /** Sets a village up afresh, with its first hosts and their worms. */
  StepOrder(Population population) {
    this.population = population;
    village = population.village();
    plan = village.plan;
    census = village.census;
    Steppable inTurn = new Sequence(village.worms.hosts());
    everyHost = () -> village.worms.stepInBulk(() -> inTurn.step(population));
    village.restart();
    census.holdDuring(
        () -> {
          plan.traits().forEach(trait -> trait.start(population));
          plan.process().start(population);
        });
    census.forget();
    stepper = WormStepper.of(plan.process());
    replacement = new HostReplacement(population, stepper);
  }

  HostReplacement replacement() {
    return replacement;
  }

  /** Returns the phases of a step, in order. */
  private List<Runnable> phases() {
    return List.of(
        this::intervene,
        () -> plan.process().beforeHosts(population),
        () -> stepper.stepHosts(everyHost, population),
        this::ageAndObserve);
  }

  /** Runs any burn-in, puts the phases on a schedule, and shows step 0 to the observers. */
  void begin(Schedule schedule) {
    if (village.clock.step() < 0) {
      burnIn();
    }
    plan.integrals().forEach(integral -> integral.start(population));
    List<Runnable> phases = phases();
    for (int order = 0; order < phases.size(); order++) {
      Runnable phase = phases.get(order);
      schedule.scheduleRepeating(1, order, state -> perform(phase));
    }
    census.holdDuring(this::observe);
    stopIfUnbounded();
  }

  /**
   * No round is due before step 0. A run that grows without bound in these years ends at step 0.
   */
  private void burnIn() {
    List<Runnable> phases = phases();
    isBurningIn = true;
    while (village.clock.step() < 0 && !village.isUnbounded()) {
      phases.forEach(this::perform);
    }
    isBurningIn = false;
    village.clock.startAt(0);
    village.ledger.clear();
    census.forget();
  }

  private void perform(Runnable phase) {
    if (!village.isUnbounded()) {
      census.holdDuring(phase);
      stopIfUnbounded();
    }
  }

  private void stopIfUnbounded() {
    if (village.isUnbounded()) {
      population.kill();
    }
  }

  /** Drugs come first, then other rounds, and then what acts in every step. */
  private void intervene() {
    long step = village.clock.step();
    List<Intervention> otherRounds = plan.rounds().at(step);
    boolean hasRounds = village.treatment.isDue(step) || !otherRounds.isEmpty();
    if (hasRounds) {
      plan.integrals().forEach(integral -> integral.beforeRounds(population));
    }
    village.clock.beginStep();
    if (!plan.contribution().isEmpty()) {
      census.forget();
    }
    if (hasRounds) {
      village.treatment.giveRounds(bound(plan.hooks().beforeDoses()), bound(plan.hooks().doses()));
      census.forget();
      otherRounds.forEach(this::apply);
      plan.integrals().forEach(integral -> integral.read(population));
    }
    plan.interventions().forEach(this::apply);
  }

  private List<Consumer<Host>> bound(List<BiConsumer<Population, Host>> listeners) {
    return listeners.stream()
        .<Consumer<Host>>map(listener -> host -> listener.accept(population, host))
        .toList();
  }

  private void apply(Intervention intervention) {
    intervention.act(population);
    census.forget();
  }

  private void ageAndObserve() {
    village.clock.endStep();
    census.forget();
    village.lives.advance(replacement);
    census.forget();
    plan.process().afterHosts(population);
    if (isBurningIn) {
      return;
    }
    for (TimeIntegral integral : plan.integrals()) {
      integral.afterStep(population);
    }
    observe();
  }

  private void observe() {
    for (Observer observer : plan.observers()) {
      observer.observe(population);
    }
    for (Intervention survey : plan.surveys().at(village.clock.step())) {
      survey.act(population);
    }
  }
}
