package org.dioecy.simulation;

import java.util.function.LongSupplier;

/**
 * Memoryless events on a line that is laid along the hosts. Each host takes a stretch for its
 * females and one for its males, and gets the events in them. So a host to which nothing happens
 * costs no draw.
 *
 * <p>Events are drawn ahead in blocks, at whole-number positions. A stretch's events can then be
 * counted from sign bits, with no branch to mispredict.
 */
final class EventLine {
  private static final int BLOCK = 256;
  private static final int AHEAD = 3;

  private final LongSupplier gaps;

  /** Positions overflow in time, which does no harm, as only their differences count. */
  private final long[] events = new long[BLOCK + AHEAD];

  private long position;
  private int next;

  /** Takes the geometric gaps between events, each at least 1. */
  EventLine(LongSupplier gaps) {
    this.gaps = gaps;
    events[0] = gaps.getAsLong() - 1;
    drawFrom(1);
  }

  /** Returns the events in the next two stretches, packed as by {@link PackedCounts#pack}. */
  long count(long femaleLength, long maleLength) {
    long middle = position + femaleLength;
    long end = middle + maleLength;
    position = end;
    int first = next;
    if (first >= BLOCK || events[first + AHEAD] - end < 0) {
      return countOneByOne(middle, end);
    }
    int all = countBefore(end, first);
    int females = countBefore(middle, first);
    next = first + all;
    return PackedCounts.pack(females, all - females);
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
      counts += events[next] - middle < 0 ? PackedCounts.pack(1, 0) : PackedCounts.pack(0, 1);
    }
  }

  private void drawFrom(int first) {
    for (int i = first; i < events.length; i++) {
      events[i] = events[i - 1] + gaps.getAsLong();
    }
  }
}
