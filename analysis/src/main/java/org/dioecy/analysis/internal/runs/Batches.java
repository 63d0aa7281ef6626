package org.dioecy.analysis.internal.runs;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.dioecy.config.internal.scenario.Keys;
import org.dioecy.config.internal.scenario.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** Cuts a shard's runs into batches of a few milliseconds or more. */
final class Batches implements Iterator<Batch> {
  private static final double HOST_STEPS = 2e6;
  private static final int MOST_RUNS = 256;

  private final Scenario scenario;
  private final Shard shard;
  private @Nullable Point point;
  private int replicate;
  private long run = -1;

  Batches(Scenario scenario, Shard shard, long done) {
    this.scenario = scenario;
    this.shard = shard;
    point = scenario.point(0);
    for (long skipped = 0; skipped <= done; skipped++) {
      advance();
    }
  }

  private void advance() {
    while (point != null) {
      run++;
      if (++replicate > point.replicates()) {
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
            && observations < Batch.MOST_OBSERVATIONS;
        size++) {
      points.add(point.index());
      replicates.add(replicate);
      work += (double) point.get(Keys.HOSTS) * point.steps();
      observations += point.observations();
      advance();
    }
    return new Batch(points.build().toArray(), replicates.build().toArray());
  }
}
