package org.dioecy.analysis.internal.runs;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.dioecy.analysis.internal.plan.Shard;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.config.internal.mechanisms.BurnIn;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.RunLimits;
import org.dioecy.config.internal.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** Cuts a shard's runs into batches of a few milliseconds or more. */
public final class Batches implements Iterator<Batch> {
  private static final double HOST_STEPS = 2e6;
  private static final int MOST_RUNS = 256;

  private final Scenario scenario;
  private final Shard shard;
  private @Nullable Point point;
  private int replicate;
  private long run = -1;

  /** Takes a shard's runs in order of point and replicate, after the first few that are done. */
  public Batches(Scenario scenario, Shard shard, long done) {
    this.scenario = scenario;
    this.shard = shard;
    point = scenario.point(0);
    for (long skipped = 0; skipped <= done; skipped++) {
      advance();
    }
  }

  /** Returns how many finished batches may wait their turn in memory. */
  public static int inMemory(SweepPlan plan) {
    double bytesPerRow =
        Long.BYTES * (2.0 + Math.max(SweepPlan.FIRST_COLUMNS.size(), plan.columns().size()));
    double bytesPerBatch = bytesPerRow * (plan.mostObservations() + SweepBatch.MOST_OBSERVATIONS);
    return (int) Math.max(1, Math.min(100_000, RunLimits.heapForRuns() / 8 / bytesPerBatch));
  }

  private void advance() {
    while (point != null) {
      run++;
      if (++replicate > Runs.replicates(point)) {
        replicate = 1;
        point = point.index() + 1 < scenario.size() ? scenario.point(point.index() + 1) : null;
      }
      if (shard.holds(run)) {
        return;
      }
    }
  }

  @Override
  public boolean hasNext() {
    return point != null;
  }

  @Override
  public Batch next() {
    if (point == null) {
      throw new NoSuchElementException();
    }
    var points = IntStream.builder();
    var replicates = IntStream.builder();
    double work = 0;
    long observations = 0;
    for (int size = 0;
        point != null
            && size < MOST_RUNS
            && work < HOST_STEPS
            && observations < SweepBatch.MOST_OBSERVATIONS;
        size++) {
      points.add(point.index());
      replicates.add(replicate);
      work += (double) point.get(Runs.HOSTS) * (Clock.of(point).steps() + BurnIn.steps(point));
      observations += RunLimits.rows(point);
      advance();
    }
    return new SweepBatch(points.build().toArray(), replicates.build().toArray());
  }
}
