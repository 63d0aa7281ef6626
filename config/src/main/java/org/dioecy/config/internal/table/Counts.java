package org.dioecy.config.internal.table;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One group of hosts, as the number of hosts with each count of females and males. Without sexes,
 * all worms stand as females.
 *
 * @param hosts those whose count is exact
 * @param atLeast those in open classes such as 5+, by the fewest worms that they can have
 */
public record Counts(String group, SortedMap<Worms, Long> hosts, SortedMap<Integer, Long> atLeast) {
  /** A group with no open class. */
  public Counts(String group, SortedMap<Worms, Long> hosts) {
    this(group, hosts, new TreeMap<>());
  }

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

  /** Returns the hosts whose count is exact, by their burden. */
  public SortedMap<Integer, Long> hostsByBurden() {
    var totals = new TreeMap<Integer, Long>();
    hosts.forEach((worms, count) -> totals.merge(worms.burden(), count, Long::sum));
    return totals;
  }

  public long size() {
    return Stream.concat(hosts.values().stream(), atLeast.values().stream())
        .mapToLong(Long::longValue)
        .sum();
  }
}
