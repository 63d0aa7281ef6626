package org.dioecy.simulation;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;

/** All that is done when a host dies and a newborn takes its place. */
final class HostReplacement implements HostLives.Events {
  private final Population population;
  private final Village village;
  private final WormStepper stepper;

  /** The hosts whose deaths are being told, and that so cannot be killed again. */
  private final BitSet dying = new BitSet();

  HostReplacement(Population population, WormStepper stepper) {
    this.population = population;
    village = population.village();
    this.stepper = stepper;
  }

  void kill(Host host) {
    Check.that(host.store().equals(village.worms), "that host is of another population");
    if (!dying.get(host.index())) {
      village.lives.kill(host, this);
    }
  }

  @Override
  public void dying(int host) {
    if (!village.plan.hooks().deaths().isEmpty()) {
      dying.set(host);
      tell(village.plan.hooks().deaths(), host);
      dying.clear(host);
    }
  }

  @Override
  public void born(int host) {
    Host newborn = village.worms.hosts()[host];
    village.worms.set(newborn, 0, 0);
    village.treatment.forget(newborn);
    village.plan.traits().forEach(trait -> trait.renew(population, newborn));
    stepper.beginLife(newborn);
    tell(village.plan.hooks().births(), host);
  }

  @Override
  public void changed(int host) {
    stepper.review(village.worms.hosts()[host]);
  }

  private void tell(List<BiConsumer<Population, Host>> listeners, int host) {
    for (BiConsumer<Population, Host> listener : listeners) {
      listener.accept(population, village.worms.hosts()[host]);
    }
  }
}
