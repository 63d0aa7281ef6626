package org.dioecy.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.dioecy.analysis.internal.journal.Observation;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.Wiring;
import org.dioecy.config.internal.section.Clock;
import org.dioecy.config.internal.section.Theory;
import org.dioecy.model.Quantity;
import org.dioecy.model.Reproduction;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a point's runs, and then compares them with theory: pooled for snapshots, and time by
 * time otherwise.
 */
public final class PointTally {
  private final Point point;
  private final Point theory;
  private final Clock clock;
  private final boolean isExact;
  private final boolean isCovered;
  private final List<PooledObservations> pools = new ArrayList<>();
  private int outcomes;
  private double @Nullable [] expectedMeans;

  /**
   * Takes a point, what its mechanisms make of it, and the point whose theory it is compared with.
   */
  public PointTally(Point point, Wiring wiring, Point theory) {
    this.point = point;
    this.theory = theory;
    clock = Clock.of(point);
    isExact = wiring.isExact();
    isCovered = wiring.isCovered();
  }

  public void add(RunRecord run) {
    if (run.hasFailed()) {
      return;
    }
    int times = 0;
    for (Observation observation : run.observations()) {
      int index = clock.isSnapshot() ? 0 : times;
      double time = clock.timeAt(observation.step());
      if (outcomes == 0 && index == pools.size()) {
        pools.add(new PooledObservations(time));
      }
      if (index == pools.size() || Double.compare(pools.get(index).time(), time) != 0) {
        break;
      }
      pools.get(index).add(observation);
      times = index + 1;
    }
    // After a replicate has stopped as unbounded, a mean over the others would be biased.
    pools.subList(times, pools.size()).clear();
    outcomes++;
  }

  /** Returns the number of runs that did not fail. */
  public int outcomes() {
    return outcomes;
  }

  /** Returns the number of times at which there is something to compare. */
  public int times() {
    return pools.size();
  }

  /** Compares a stretch of the times. Once all runs are in, several threads may do so at once. */
  public List<Comparison> compare(Judge judge, int from, int to) {
    var rows = new ArrayList<Comparison>();
    Reproduction worms = Theory.reproduction(theory);
    long samples = pools.get(from).count();
    double t =
        isExact || samples < 2
            ? Double.NaN
            : new TDistribution(null, samples - 1.0).inverseCumulativeProbability(0.975);
    for (int index = from; index < to; index++) {
      PooledObservations pool = pools.get(index);
      if (!isExact) {
        Judge.approximate(point, pool, approximation(worms, pool, index), t, rows::add);
      } else if (clock.isSnapshot()) {
        judge.test(point, pool, worms, rows::add);
      } else if (expectedMean(index) > 0) {
        judge.test(point, pool, worms.withMean(expectedMean(index)), rows::add);
      }
    }
    return rows;
  }

  /**
   * The mean-burden model's solution or, if something acts that it does not cover, the theory
   * without that at the observed mean. A snapshot has its own theory, whatever acts.
   */
  private ToDoubleFunction<Quantity> approximation(
      Reproduction worms, PooledObservations pool, int index) {
    if (clock.isSnapshot()) {
      return quantity -> Judge.valueOf(quantity, worms);
    }
    double solved = isCovered ? expectedMean(index) : Double.NaN;
    double mean = isCovered ? solved : pool.ratio(Quantity.MEAN_BURDEN);
    Optional<Reproduction> atMean =
        mean > 1e-100 && Double.isFinite(mean)
            ? Optional.of(worms.withMean(mean))
            : Optional.empty();
    return quantity ->
        quantity == Quantity.MEAN_BURDEN
            ? solved
            : atMean.map(each -> Judge.valueOf(quantity, each)).orElse(Double.NaN);
  }

  private synchronized double expectedMean(int index) {
    if (expectedMeans == null) {
      expectedMeans =
          Theory.expectedMeans(
              theory, pools.stream().mapToDouble(PooledObservations::time).toArray());
    }
    return expectedMeans[index];
  }
}
