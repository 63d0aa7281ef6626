package org.dioecy.simulation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * An entry for each worm, so that those which die can be picked at random. An entry is only its
 * slot: 2i for a female of host i, and 2i + 1 for a male.
 *
 * <p>Worms that are lost in other ways leave their entries behind. A slot's entries are all alike,
 * so one that is picked is a living worm with the chance living/listed.
 */
final class WormList {
  private static final long ONE_LISTED = 1L << 32;

  /**
   * Each slot's listed worms in the upper half, and its living ones in the lower: one place in
   * memory for each event.
   */
  private final long[] counts;

  private int[] entries = new int[0];
  private int size;
  private long total;

  WormList(int hosts) {
    counts = new long[2 * hosts];
  }

  long total() {
    return total;
  }

  int living(int slot) {
    return (int) counts[slot];
  }

  /** Takes note of a change that came from elsewhere. */
  void set(int slot, int worms) {
    int unlisted = Math.max(0, worms - (int) (counts[slot] >> 32));
    makeRoom(unlisted);
    Arrays.fill(entries, size, size + unlisted, slot);
    size += unlisted;
    total += worms - living(slot);
    counts[slot] += unlisted * ONE_LISTED + worms - living(slot);
  }

  void makeRoom(int more) {
    if (size + more >= entries.length) {
      entries = Arrays.copyOf(entries, 2 * size + more + 1024);
    }
  }

  /** Adds 0 or 1 worm, without a branch to mispredict. There must be room. */
  void add(int slot, int worms) {
    entries[size] = slot;
    size += worms;
    total += worms;
    counts[slot] += worms * (ONE_LISTED + 1);
  }

  /** Lets each worm die with a chance. */
  void thin(double chance, UniformRandomProvider random, HostSet due) {
    if (size > total + total / 4) {
      dropTheDead();
    }
    int left = size - (size == 0 ? 0 : RandomCounts.binomial(random, size, chance));
    long died = 0;
    for (int listed = size; listed > left; listed--) {
      long lot = random.nextLong();
      int place = RandomIndex.place(lot, listed);
      int slot = entries[place];
      long own = counts[slot];
      long wasLiving =
          (((RandomIndex.fraction(lot, listed) * (own >> 32)) >>> 32) - (int) own) >>> 63;
      entries[place] = entries[listed - 1];
      counts[slot] = own - ONE_LISTED - wasLiving;
      died += wasLiving;
      due.add(slot >> 1);
    }
    size = left;
    total -= died;
  }

  private void dropTheDead() {
    size = 0;
    total = 0;
    for (int slot = 0; slot < counts.length; slot++) {
      int worms = living(slot);
      counts[slot] = 0;
      set(slot, worms);
    }
  }
}
