package org.dioecy.config.internal.uncertain;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.ScenarioFacts;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.jspecify.annotations.Nullable;

/** A scenario's uncertain keys, and the values that each replicate draws for them. */
public final class Uncertainty {
  public static final String SECTION = "uncertain";

  /** Fewer effective draws than this say nothing sure about a fit or a spread. */
  public static final int FEWEST_TO_JUDGE = 20;

  /** It is among a point's values, but is no user's key. */
  private static final Key<Double> RUNS_PER_INDEPENDENT_RUN =
      Key.number("circumstance.runs_per_independent_run", Range.of(1, Double.MAX_VALUE));

  private final List<Prior> priors;
  private final @Nullable DrawTable table;
  private final List<Key<?>> fromTable;

  /** Takes the priors and any table, less those of its keys that have since been given a value. */
  public Uncertainty(
      Collection<Prior> priors, @Nullable DrawTable table, Collection<Key<?>> overridden) {
    this.priors = List.copyOf(priors);
    this.table = table;
    fromTable =
        table == null
            ? List.of()
            : table.keys().stream().filter(key -> !overridden.contains(key)).toList();
  }

  /** Replicates must share their steps and rows, so how a run is observed cannot be uncertain. */
  public static boolean canBe(Key<?> key) {
    boolean shapesResults =
        (key.section().equals("run") && !key.equals(Runs.HOSTS)) || key.section().equals("target");
    return key.range().isPresent() && !key.isFixed() && !shapesResults;
  }

  public boolean isOn() {
    return table != null || !priors.isEmpty();
  }

  public List<Prior> priors() {
    return priors;
  }

  public Optional<DrawTable> table() {
    return Optional.ofNullable(table);
  }

  public List<Key<?>> keys() {
    return Stream.<Key<?>>concat(fromTable.stream(), priors.stream().map(Prior::key)).toList();
  }

  /**
   * Returns how many of a point's replicates are worth one independent one: the factor by which
   * repeated histories raise the variance of a mean. It is 1 if none is repeated.
   */
  public static double runsPerIndependentRun(Point point) {
    return point.find(RUNS_PER_INDEPENDENT_RUN).orElse(1.0);
  }

  /** Returns the number of independent runs that a point's replicates are worth. */
  public static double worth(Point point) {
    return Runs.replicates(point) / runsPerIndependentRun(point);
  }

  /**
   * Returns whether repeats leave a point so few histories that not even its intervals can be
   * trusted.
   */
  public static boolean hasFewHistories(Point point) {
    return runsPerIndependentRun(point) > 2 && worth(point) < FEWEST_TO_JUDGE;
  }

  /** Returns whether two points' replicates have the same draws. */
  public boolean isSharedBy(Point one, Point other) {
    if (table == null) {
      return true;
    }
    List<DrawTable.Draw> ones = table.of(one);
    List<DrawTable.Draw> others = table.of(other);
    return IntStream.range(0, Math.min(ones.size(), others.size()))
        .allMatch(
            i ->
                ones.get(i).seed().equals(others.get(i).seed())
                    && Arrays.equals(ones.get(i).values(), others.get(i).values()));
  }

  /** Returns a point with each uncertain key at its median. */
  public Point typical(Point point) {
    if (!isOn()) {
      return point;
    }
    var values = new HashMap<Key<?>, Object>(Map.of(ScenarioFacts.IS_UNCERTAIN, true));
    priors.forEach(prior -> values.put(prior.key(), prior.key().read(prior.quantile(0.5))));
    if (table != null) {
      putRow(values, table, table.medians(point));
      values.put(RUNS_PER_INDEPENDENT_RUN, table.meanCopies(point));
    }
    return point.with(values);
  }

  /** Returns a point with the values of one replicate, from 1. They are the same at every point. */
  public Point replicate(Point point, int replicate) {
    if (!isOn()) {
      return point;
    }
    var values = new HashMap<Key<?>, Object>();
    for (Prior prior : priors) {
      values.put(
          prior.key(),
          prior.key().read(prior.quantile(uniform(point.get(Runs.SEED), replicate, prior.key()))));
    }
    if (table != null) {
      DrawTable.Draw draw = table.of(point).get(replicate - 1);
      putRow(values, table, draw.values());
      draw.seed().ifPresent(seed -> values.put(ScenarioFacts.OWN_SEED, seed));
    }
    return point.with(values);
  }

  private void putRow(Map<Key<?>, Object> values, DrawTable draws, double[] row) {
    fromTable.forEach(key -> values.put(key, key.read(row[draws.keys().indexOf(key)])));
  }

  /** Each key has its own number, so that making one more uncertain leaves the others' draws. */
  private static double uniform(long seed, int replicate, Key<?> key) {
    long state = new SplitMix64(new SplitMix64(seed).nextLong() + replicate).nextLong();
    for (int i = 0; i < key.name().length(); i++) {
      state = new SplitMix64(state + key.name().charAt(i)).nextLong();
    }
    return new SplitMix64(state).nextDouble();
  }
}
