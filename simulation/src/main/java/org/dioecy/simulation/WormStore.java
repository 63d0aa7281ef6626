package org.dioecy.simulation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The hosts, and the one way to change their worms. It keeps the total, and takes note of each
 * change for whatever else is kept from the counts, so that nothing can go stale.
 */
final class WormStore {
  private static final long UNKNOWN = -1;

  private final Host[] hosts;

  private long total;
  private boolean isInBulk;
  private boolean hasChanged;
  private @Nullable HostSet changedHosts;

  WormStore(int size) {
    hosts = new Host[size];
    Arrays.setAll(hosts, index -> new Host(this, index));
  }

  /** Returns the hosts, in an array that must not be changed. */
  Host[] hosts() {
    return hosts;
  }

  long total() {
    if (total != UNKNOWN) {
      return total;
    }
    long counted = 0;
    for (Host host : hosts) {
      counted += host.burden();
    }
    noteTotal(counted);
    return counted;
  }

  /** Takes the total from one who has just counted it anyway. */
  void noteTotal(long counted) {
    total = isInBulk ? UNKNOWN : counted;
  }

  void set(Host host, int females, int males) {
    if ((females | males | (females + males)) < 0) {
      throw new ArithmeticException(
          "a host's worm count went below 0 or past " + Integer.MAX_VALUE);
    }
    if (!isInBulk) {
      noteOneChange(host, (long) females + males - host.burden());
    }
    host.carry(females, males);
  }

  private void noteOneChange(Host host, long gain) {
    total = total == UNKNOWN ? UNKNOWN : total + gain;
    hasChanged = true;
    if (changedHosts != null) {
      changedHosts.add(host.index());
    }
  }

  /**
   * Lets a stepper take the hosts through their step, and takes note of all that once, for speed.
   * The hosts are not listed as changed, since the list is the stepper's own.
   */
  void stepInBulk(Runnable step) {
    isInBulk = true;
    total = UNKNOWN;
    try {
      step.run();
    } finally {
      isInBulk = false;
      hasChanged = true;
    }
  }

  /** Takes counts that are packed as by {@link PackedCounts#pack}. */
  void set(Host host, long worms) {
    set(host, PackedCounts.females(worms), PackedCounts.males(worms));
  }

  /** Takes note that something else has changed on which a host's eggs may depend. */
  void noteChange() {
    hasChanged = true;
  }

  /** Returns whether anything has changed since this was last asked. */
  boolean takeChange() {
    boolean had = hasChanged;
    hasChanged = false;
    return had;
  }

  /** Has each host whose worms are set from now on added to a set, or to none. */
  void listChangesIn(@Nullable HostSet set) {
    changedHosts = set;
  }
}
