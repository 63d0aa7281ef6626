package org.dioecy.simulation;

/** Every host draws its worms afresh at each step. Before the first step it has none. */
final class Snapshot implements InfectionProcess {
  private PartSampler sampler = () -> 0;

  @Override
  public void start(Population population) {
    sampler =
        population.worms().sexes().parts().stream()
            .map(
                part ->
                    PartSampler.of(
                        part,
                        population.hosts().size(),
                        population.stream("infection"),
                        population.stream("sexes")))
            .reduce((first, second) -> () -> first.draw() + second.draw())
            .orElseThrow();
  }

  @Override
  public void infect(Host host) {
    host.store().set(host, sampler.draw());
  }
}
