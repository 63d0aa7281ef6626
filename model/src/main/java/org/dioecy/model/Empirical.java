package org.dioecy.model;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The observed frequencies of a sample, taken as the distribution. */
public final class Empirical implements Burden {
  private final NavigableMap<Integer, Double> shares = new TreeMap<>();
  private final double mean;

  private Empirical(Map<Integer, Long> hostsByBurden) {
    double hosts = hostsByBurden.values().stream().mapToDouble(Long::doubleValue).sum();
    hostsByBurden.forEach(
        (worms, count) -> {
          Require.that(worms >= 0 && count >= 0, "burdens and numbers of hosts cannot be negative");
          if (count > 0) {
            shares.put(worms, count / hosts);
          }
        });
    mean = shares.entrySet().stream().mapToDouble(e -> e.getKey() * e.getValue()).sum();
    Require.that(mean > 0, "the sample holds no worm");
  }

  /** Returns the distribution of a sample, given as the number of hosts with each burden. */
  public static Empirical of(Map<Integer, Long> hostsByBurden) {
    return new Empirical(hostsByBurden);
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double probability(int worms) {
    return shares.getOrDefault(worms, 0.0);
  }

  @Override
  public int largest() {
    return shares.lastKey();
  }
}
