package org.dioecy.tables.internal.read;

import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * One group of hosts, as the number of hosts with each count of females and males. Without sexes,
 * all worms stand as females.
 *
 * @param hosts those whose count is exact
 * @param atLeast those in open classes such as 5+, by the fewest worms that they can have
 * @param eggs those whose worms and eggs are both known, who are among {@code hosts} too
 */
public record Counts(
    List<String> labels,
    SortedMap<Worms, Long> hosts,
    SortedMap<Integer, Long> atLeast,
    SortedMap<WithEggs, Long> eggs) {
  /** An unnamed group with no open class and no eggs. */
  public Counts(SortedMap<Worms, Long> hosts) {
    this(List.of(), hosts, new TreeMap<>(), new TreeMap<>());
  }

  /** Returns the group's name, from its cell in each column of groups. */
  public String group() {
    return String.join(" / ", labels);
  }

  /** One host's worms and its count of eggs. */
  public record WithEggs(Worms worms, int eggs) implements Comparable<WithEggs> {
    @Override
    public int compareTo(WithEggs other) {
      return worms.equals(other.worms)
          ? Integer.compare(eggs, other.eggs)
          : worms.compareTo(other.worms);
    }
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

  /**
   * Returns what some distinct counts above 0 are all multiples of, or 1 if chance would give that
   * once in 100 files.
   */
  static int commonFactor(Set<Integer> counts) {
    int factor = counts.stream().reduce(0, ArithmeticUtils::gcd);
    return StrictMath.pow(factor, counts.size() - 1) < 100 || factor == 0 ? 1 : factor;
  }

  public long size() {
    return Stream.concat(hosts.values().stream(), atLeast.values().stream())
        .mapToLong(Long::longValue)
        .sum();
  }
}
