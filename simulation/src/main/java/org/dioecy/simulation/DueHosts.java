package org.dioecy.simulation;

/** The hosts that have had an event in this step. */
final class DueHosts {
  private final long[] bits;
  private boolean isStepping;

  DueHosts(int hosts) {
    bits = new long[(hosts + Long.SIZE - 1) / Long.SIZE];
  }

  void add(int host) {
    bits[host >> 6] |= 1L << host;
  }

  /** Steps them in order, and starts afresh. */
  void step(Host[] all, Population population) {
    isStepping = true;
    for (int word = 0; word < bits.length; word++) {
      for (long left = bits[word]; left != 0; left &= left - 1) {
        all[word * Long.SIZE + Long.numberOfTrailingZeros(left)].step(population);
      }
      bits[word] = 0;
    }
    isStepping = false;
  }

  boolean isStepping() {
    return isStepping;
  }
}
