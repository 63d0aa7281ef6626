package org.dioecy.simulation;

import sim.engine.SimState;

/** Some hosts by their places, which are visited in rising order. */
final class HostSet {
  private final long[] bits;

  HostSet(int hosts) {
    bits = new long[(hosts + Long.SIZE - 1) / Long.SIZE];
  }

  void add(int host) {
    bits[host >> 6] |= 1L << host;
  }

  void remove(int host) {
    bits[host >> 6] &= ~(1L << host);
  }

  boolean isEmpty() {
    long any = 0;
    for (long word : bits) {
      any |= word;
    }
    return any == 0;
  }

  /** Returns the first host at or after a place, or −1. */
  int next(int from) {
    for (int word = from >> 6; word < bits.length; word++) {
      long left = word == from >> 6 ? bits[word] & (-1L << from) : bits[word];
      if (left != 0) {
        return word * Long.SIZE + Long.numberOfTrailingZeros(left);
      }
    }
    return -1;
  }

  /** Has each take its step as a MASON agent, and starts afresh. */
  void stepAndClear(Host[] all, SimState state) {
    for (int word = 0; word < bits.length; word++) {
      for (long left = bits[word]; left != 0; left &= left - 1) {
        all[word * Long.SIZE + Long.numberOfTrailingZeros(left)].step(state);
      }
      bits[word] = 0;
    }
  }
}
