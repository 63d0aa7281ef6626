package org.dioecy.config.internal;

import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One group of hosts, as the number of hosts with each count of females and males. Without sexes,
 * all worms stand as females.
 */
public record Counts(String group, SortedMap<Worms, Long> hosts) {
  /** What one host carries. */
  public record Worms(int females, int males) implements Comparable<Worms> {
    public int burden() {
      return females + males;
    }

    @Override
    public int compareTo(Worms other) {
      return burden() != other.burden()
          ? Integer.compare(burden(), other.burden())
          : Integer.compare(females, other.females);
    }
  }

  public SortedMap<Integer, Long> hostsByBurden() {
    var totals = new TreeMap<Integer, Long>();
    hosts.forEach((worms, count) -> totals.merge(worms.burden(), count, Long::sum));
    return totals;
  }

  public long size() {
    return hosts.values().stream().mapToLong(Long::longValue).sum();
  }
}
