package org.dioecy.simulation;

import org.jspecify.annotations.Nullable;

/** Sums over hosts, made in one pass. Eggs are in units of λ₀. */
final class Tally {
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

  private final Laying laying;

  private Tally(Laying laying) {
    this.laying = laying;
  }

  /** Returns the scratch space with which {@link #of} is fastest for so many hosts. */
  static int[] cellsFor(int hosts) {
    return new int[hosts >= SIDE * SIDE / 2 ? SIDE * SIDE : 0];
  }

  static Tally of(Host[] hosts, Laying laying, @Nullable Ageing ageing, int[] cells) {
    var tally = new Tally(laying);
    if (ageing == null && cells.length > 0) {
      tally.addByKind(hosts, cells);
    } else {
      for (Host host : hosts) {
        tally.add(host.females(), host.males(), 1, ageing == null ? 1 : ageing.contribution(host));
      }
    }
    return tally;
  }

  /** Many hosts have the same counts, so it pays to count each kind and work out its eggs once. */
  private void addByKind(Host[] hosts, int[] cells) {
    for (Host host : hosts) {
      if ((host.females() | host.males()) < SIDE) {
        cells[host.females() << BITS | host.males()]++;
      } else {
        add(host.females(), host.males(), 1, 1);
      }
    }
    for (int cell = 0; cell < cells.length; cell++) {
      if (cells[cell] > 0) {
        add(cell >> BITS, cell & (SIDE - 1), cells[cell], 1);
        cells[cell] = 0;
      }
    }
  }

  private void add(int f, int m, long hosts, double contributionOfEggs) {
    int p = laying.mated(f, m);
    double relative = (double) hosts * laying.relativeFecundity(f, m, p);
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
