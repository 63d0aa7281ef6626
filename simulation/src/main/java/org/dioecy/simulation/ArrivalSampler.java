package org.dioecy.simulation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Deals arriving worms out to the slots of a {@link WormList}, in proportion to their rates. Each
 * slot holds tickets of one worth, enough to cover its rate. A worm draws a ticket, and is let in
 * with the chance rate/cover. A Poisson number that is so thinned gives each slot an independent
 * Poisson number, and a rate can change without the others being touched.
 */
final class ArrivalSampler {
  /** Those of an average slot. More would turn fewer worms away, but take more memory. */
  private static final int USUAL = 3;

  private static final int MOST_PER_SLOT = 2 * (USUAL + 1);

  private final double[] rates;
  private final int[] held;

  /** Each slot's chance of letting a worm in, in units of 2⁻³². */
  private final long[] chances;

  private final int[] tickets;
  private int size;
  private double worth;
  private double totalRate;
  private boolean isIssued;

  ArrivalSampler(int slots) {
    rates = new double[slots];
    held = new int[slots];
    chances = new long[slots];
    tickets = new int[MOST_PER_SLOT * slots];
  }

  void setRate(int slot, double rate) {
    if (rate != rates[slot]) {
      totalRate += rate - rates[slot];
      rates[slot] = rate;
      isIssued = isIssued && size + (rate / worth - held[slot]) + 1 < tickets.length;
      if (isIssued) {
        cover(slot);
      }
    }
  }

  private void cover(int slot) {
    double needed = rates[slot] / worth;
    for (; held[slot] < needed; held[slot]++) {
      tickets[size++] = slot;
    }
    chances[slot] = needed > 0 ? Math.round(needed / held[slot] * 0x1p32) : 0;
  }

  private void issue() {
    totalRate = 0;
    for (double rate : rates) {
      totalRate += rate;
    }
    size = 0;
    worth = Math.max(Double.MIN_NORMAL, totalRate / (USUAL * (double) rates.length));
    Arrays.fill(held, 0);
    for (int slot = 0; slot < rates.length; slot++) {
      cover(slot);
    }
    isIssued = true;
  }

  double totalRate() {
    return totalRate;
  }

  /** Gives each slot a Poisson number of worms, with a mean of its rate times the level. */
  void deal(double level, UniformRandomProvider random, WormList worms, HostSet due) {
    if (!isIssued || size * worth > 1.6 * totalRate) {
      issue();
    }
    int count = RandomCounts.poisson(random, level * worth * size);
    worms.makeRoom(count);
    for (; count > 0; count--) {
      long lot = random.nextLong();
      int slot = tickets[RandomIndex.place(lot, size)];
      worms.add(slot, (int) ((RandomIndex.fraction(lot, size) - chances[slot]) >>> 63));
      due.add(slot >> 1);
    }
  }
}
