package org.dioecy.simulation;

import java.util.function.ToDoubleFunction;

/** Sums over hosts, made in one pass. Eggs are in units of λ₀. */
final class HostSums {
  private static final int BITS = 7;
  private static final int SIDE = 1 << BITS;

  long females;
  long males;
  long infected;
  long mated;
  double squares;
  double eggs;
  double fertilized;
  double contribution;

  private final FecundityTable fecundities;

  private HostSums(FecundityTable fecundities) {
    this.fecundities = fecundities;
  }

  /** Returns the scratch space with which {@link #of} is fastest for so many hosts. */
  static int[] cellsFor(int hosts) {
    return new int[hosts >= SIDE * SIDE / 2 ? SIDE * SIDE : 0];
  }

  static HostSums of(Host[] hosts, FecundityTable fecundities, HostLives lives, int[] cells) {
    var tally = new HostSums(fecundities);
    if (cells.length > 0) {
      for (Host host : hosts) {
        tally.addToKind(host, cells);
      }
      tally.addKinds(cells);
    } else {
      for (Host host : hosts) {
        tally.add(host.females(), host.males(), 1, 1, lives.contribution(host));
      }
    }
    return tally;
  }

  /** With all weights at 1 this adds in the same order as {@link #of}, and gives the same bits. */
  static HostSums weighted(
      Host[] hosts,
      FecundityTable fecundities,
      ToDoubleFunction<Host> eggFactor,
      ToDoubleFunction<Host> contribution,
      int[] cells) {
    var tally = new HostSums(fecundities);
    for (Host host : hosts) {
      double eggs = eggFactor.applyAsDouble(host);
      double reaching = contribution.applyAsDouble(host);
      if (eggs == 1 && reaching == 1 && cells.length > 0) {
        tally.addToKind(host, cells);
      } else {
        tally.add(host.females(), host.males(), 1, eggs, reaching);
      }
    }
    tally.addKinds(cells);
    return tally;
  }

  /** Many hosts have the same counts, so it pays to count each kind and work out its eggs once. */
  private void addToKind(Host host, int[] cells) {
    if ((host.females() | host.males()) < SIDE) {
      cells[host.females() << BITS | host.males()]++;
    } else {
      add(host.females(), host.males(), 1, 1, 1);
    }
  }

  private void addKinds(int[] cells) {
    for (int cell = 0; cell < cells.length; cell++) {
      if (cells[cell] > 0) {
        add(cell >> BITS, cell & (SIDE - 1), cells[cell], 1, 1);
        cells[cell] = 0;
      }
    }
  }

  private void add(int f, int m, long hosts, double eggFactor, double contributionOfEggs) {
    int p = fecundities.mated(f, m);
    double relative = (double) hosts * fecundities.relativeFecundity(f, m, p) * eggFactor;
    double burden = f + m;
    females += hosts * f;
    males += hosts * m;
    infected += hosts * Integer.signum(f + m);
    mated += hosts * p;
    squares += (double) hosts * burden * burden;
    eggs += f * relative;
    fertilized += p * relative;
    contribution += p * relative * contributionOfEggs;
  }
}
