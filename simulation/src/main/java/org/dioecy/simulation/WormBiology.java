package org.dioecy.simulation;

/** Mating, crowding and eggs: in one host, and summed over many. */
final class WormBiology {
  private final FecundityTable fecundities;
  private final Factors onEggs;
  private final Factors onContribution;
  private final Host[] hosts;
  private final HostLives lives;
  private final RunClock clock;
  private final int[] cells;

  WormBiology(PopulationPlan plan, Host[] hosts, HostLives lives, RunClock clock) {
    fecundities = new FecundityTable(plan.worms());
    onEggs = plan.eggs();
    onContribution = plan.contribution();
    this.hosts = hosts;
    this.lives = lives;
    this.clock = clock;
    cells = HostSums.cellsFor(hosts.length);
  }

  FecundityTable fecundities() {
    return fecundities;
  }

  /** Returns P. */
  int mated(Host host) {
    return fecundities.mated(host.females(), host.males());
  }

  /** Returns λ₀·d(n), with all factors on the host's eggs. */
  double eggsPerLayer(Host host) {
    return fecundities.intrinsicFecundity()
        * fecundities.relativeFecundity(host.females(), host.males(), mated(host))
        * eggFactor(host);
  }

  boolean hasFactors() {
    return !onEggs.isEmpty() || !onContribution.isEmpty();
  }

  /** Returns all that multiplies a host's eggs on their way to the reservoir. */
  double weightInReservoir(Host host) {
    return eggFactor(host) * contribution(host);
  }

  private double eggFactor(Host host) {
    return onEggs.of(host, clock.year());
  }

  private double contribution(Host host) {
    return lives.contribution(host) * onContribution.of(host, clock.midStep());
  }

  Census censusOf(Host[] some) {
    return census(
        some,
        HostSums.weighted(some, fecundities, this::eggFactor, this::contribution, new int[0]));
  }

  /** Only hosts that do not age can be counted by kind. */
  Census censusOfAll() {
    int[] kinds = lives.haveAges() ? new int[0] : cells;
    return census(
        hosts,
        hasFactors()
            ? HostSums.weighted(hosts, fecundities, this::eggFactor, this::contribution, kinds)
            : HostSums.of(hosts, fecundities, lives, kinds));
  }

  private Census census(Host[] counted, HostSums sums) {
    return new Census(counted.length, fecundities.intrinsicFecundity(), sums);
  }
}
