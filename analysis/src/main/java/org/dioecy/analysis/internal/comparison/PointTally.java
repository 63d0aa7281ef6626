package org.dioecy.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.dioecy.analysis.internal.runs.Observation;
import org.dioecy.analysis.internal.runs.Plan;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.internal.scenario.Point;
import org.dioecy.model.Quantity;
import org.dioecy.model.Reproduction;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a point's runs, and then compares them with theory: pooled for snapshots, and time by
 * time otherwise.
 */
public final class PointTally {
  private final Point point;
  private final List<Pool> pools = new ArrayList<>();
  private int outcomes;
  private int eliminated;
  private double @Nullable [] expectedMeans;

  public PointTally(Point point) {
    this.point = point;
  }

  public void add(Run run) {
    if (run.status() == Run.Status.FAILED) {
      return;
    }
    List<Observation> seen = run.observations();
    int times = 0;
    for (Observation observation : seen) {
      int index = point.isSnapshot() ? 0 : times;
      if (outcomes == 0 && index == pools.size()) {
        pools.add(new Pool(observation.time(point)));
      }
      if (index == pools.size()
          || Double.compare(pools.get(index).time(), observation.time(point)) != 0) {
        break;
      }
      pools.get(index).add(observation);
      times = index + 1;
    }
    // After a replicate has stopped as unbounded, a mean over the others would be biased.
    pools.subList(times, pools.size()).clear();
    outcomes++;
    eliminated += run.isEliminated() ? 1 : 0;
  }

  public Point point() {
    return point;
  }

  /** Returns the number of runs that did not fail. */
  public int outcomes() {
    return outcomes;
  }

  public int eliminated() {
    return eliminated;
  }

  public Estimate elimination() {
    return Estimate.wilson(eliminated, outcomes);
  }

  /** Returns the number of times at which there is something to compare. */
  public int times() {
    return pools.size();
  }

  /** Compares a stretch of the times. Once all runs are in, several threads may do so at once. */
  public List<Comparison> compare(Judge judge, int from, int to) {
    var rows = new ArrayList<Comparison>();
    Reproduction worms = point.against().reproduction();
    boolean exact = Plan.isExact(point);
    double t =
        exact || outcomes < 2
            ? Double.NaN
            : new TDistribution(null, outcomes - 1).inverseCumulativeProbability(0.975);
    for (int index = from; index < to; index++) {
      Pool pool = pools.get(index);
      if (point.isSnapshot()) {
        judge.test(point, pool, worms, rows::add);
      } else if (!exact) {
        Judge.approximate(point, pool, approximation(worms, pool, index), t, rows::add);
      } else if (expectedMean(index) > 0) {
        judge.test(point, pool, worms.withMean(expectedMean(index)), rows::add);
      }
    }
    return rows;
  }

  /**
   * The mean-burden model's solution or, with ages or treatment, the theory without them at the
   * observed mean.
   */
  private ToDoubleFunction<Quantity> approximation(Reproduction worms, Pool pool, int index) {
    boolean solved = !point.hasAgesOrTreatment();
    double mean = solved ? expectedMean(index) : pool.ratio(Quantity.MEAN_BURDEN);
    Reproduction theory = mean > 1e-100 && Double.isFinite(mean) ? worms.withMean(mean) : null;
    return quantity ->
        quantity == Quantity.MEAN_BURDEN
            ? (solved ? mean : Double.NaN)
            : theory == null ? Double.NaN : Judge.valueOf(quantity, theory);
  }

  private synchronized double expectedMean(int index) {
    if (expectedMeans == null) {
      expectedMeans =
          point.against().expectedMeans(pools.stream().mapToDouble(Pool::time).toArray());
    }
    return expectedMeans[index];
  }
}
