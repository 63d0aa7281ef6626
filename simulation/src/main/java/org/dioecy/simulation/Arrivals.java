package org.dioecy.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * New worms, as one Poisson process of rate 1 that is laid along the hosts. Each host takes a
 * stretch as long as its expected females and one as long as its expected males, and gains a worm
 * for each event in them. So a host that gains no worm costs no draw.
 *
 * <p>Events are drawn ahead in blocks, and positions are whole numbers of 2⁻⁴⁸. A stretch's events
 * can then be counted from sign bits, with no branch to mispredict.
 */
final class Arrivals {
  /** Above this many expected worms, drawing the two counts is faster. */
  private static final double MANY = 8;

  private static final double UNIT = 0x1p48;
  private static final int BLOCK = 256;
  private static final int AHEAD = 3;

  private final UniformRandomProvider random;
  private final ZigguratSampler.Exponential gaps;

  /** Positions overflow in time, which does no harm, as only their differences count. */
  private final long[] events = new long[BLOCK + AHEAD];

  private long position;
  private int next;

  Arrivals(UniformRandomProvider random) {
    this.random = random;
    gaps = ZigguratSampler.Exponential.of(random, UNIT);
    events[0] = (long) gaps.sample();
    drawFrom(1);
  }

  /** Returns Poisson numbers of females and males, packed as by {@link PartSampler#pack}. */
  long draw(double expectedFemales, double expectedMales) {
    if (expectedFemales + expectedMales > MANY) {
      return PartSampler.pack(
          Draws.poisson(random, expectedFemales), Draws.poisson(random, expectedMales));
    }
    long middle = position + (long) (expectedFemales * UNIT);
    long end = middle + (long) (expectedMales * UNIT);
    position = end;
    int first = next;
    if (first >= BLOCK || events[first + AHEAD] - end < 0) {
      return countOneByOne(middle, end);
    }
    int all = countBefore(end, first);
    int females = countBefore(middle, first);
    next = first + all;
    return PartSampler.pack(females, all - females);
  }

  private int countBefore(long bound, int first) {
    return (int)
        (((events[first] - bound) >>> 63)
            + ((events[first + 1] - bound) >>> 63)
            + ((events[first + 2] - bound) >>> 63));
  }

  private long countOneByOne(long middle, long end) {
    long counts = 0;
    for (; ; next++) {
      if (next >= BLOCK) {
        System.arraycopy(events, BLOCK, events, 0, AHEAD);
        drawFrom(AHEAD);
        next -= BLOCK;
      }
      if (events[next] - end >= 0) {
        return counts;
      }
      counts += events[next] - middle < 0 ? PartSampler.pack(1, 0) : 1;
    }
  }

  private void drawFrom(int first) {
    for (int i = first; i < events.length; i++) {
      events[i] = events[i - 1] + (long) gaps.sample();
    }
  }
}
