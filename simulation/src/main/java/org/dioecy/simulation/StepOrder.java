package org.dioecy.simulation;

import java.util.List;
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
  private final Steppable everyHost;
  private final WormStepper stepper;

  /** Sets a village up afresh, with its first hosts and their worms. */
  StepOrder(Population population) {
    this.population = population;
    village = population.village();
    plan = village.plan;
    census = village.census;
    everyHost = new Sequence(village.worms.hosts());
    village.restart();
    census.holdDuring(
        () -> {
          plan.traits().forEach(trait -> trait.start(population));
          plan.process().start(population);
        });
    census.forget();
    stepper = WormStepper.of(plan.process());
  }

  /** Returns the phases of a step, in order. */
  private List<Runnable> phases() {
    return List.of(
        this::intervene,
        () -> plan.process().beforeHosts(population),
        () -> stepper.stepHosts(everyHost, population),
        this::ageAndObserve);
  }

  /** Puts the phases on a schedule, and shows step 0 to the observers. */
  void begin(Schedule schedule) {
    plan.integrals().forEach(integral -> integral.start(population));
    List<Runnable> phases = phases();
    for (int order = 0; order < phases.size(); order++) {
      Runnable phase = phases.get(order);
      schedule.scheduleRepeating(1, order, state -> perform(phase));
    }
    census.holdDuring(this::observe);
    stopIfUnbounded();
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
      village.treatment.giveRounds();
      census.forget();
      otherRounds.forEach(this::apply);
      plan.integrals().forEach(integral -> integral.read(population));
    }
    plan.interventions().forEach(this::apply);
  }

  private void apply(Intervention intervention) {
    intervention.act(population);
    census.forget();
  }

  private void ageAndObserve() {
    village.clock.endStep();
    census.forget();
    Host[] hosts = village.worms.hosts();
    village.lives.advance(host -> beginLife(hosts[host]), host -> stepper.review(hosts[host]));
    census.forget();
    plan.process().afterHosts(population);
    for (TimeIntegral integral : plan.integrals()) {
      integral.afterStep(population);
    }
    observe();
  }

  private void beginLife(Host newborn) {
    village.worms.set(newborn, 0, 0);
    village.treatment.forget(newborn);
    plan.traits().forEach(trait -> trait.renew(population, newborn));
    stepper.beginLife(newborn);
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
