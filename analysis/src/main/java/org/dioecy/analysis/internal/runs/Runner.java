package org.dioecy.analysis.internal.runs;

import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.analysis.internal.work.OrderedPool;
import org.dioecy.config.internal.scenario.RunLimits;

/** Where batches run: on this machine's threads, or on a cluster. */
@FunctionalInterface
public interface Runner {
  /**
   * Runs the batches, and gives each one's result to the sink, in order and on the calling thread.
   */
  void run(SweepPlan plan, Iterator<Batch> batches, Consumer<List<byte[]>> sink);

  /** A kind of cluster. It is a service, so that the ordinary jar need not hold one. */
  interface Cluster {
    Runner connect(String master);
  }

  static Runner onThreads(int wanted) {
    return (plan, batches, sink) -> {
      int threads =
          (int) Math.max(1, Math.min(wanted, RunLimits.heapForRuns() / plan.bytesPerRun()));
      try (var pool =
          new OrderedPool<>(
              threads, Math.max(threads, Math.min(8 * threads, Batches.inMemory(plan))), sink)) {
        batches.forEachRemaining(batch -> pool.submit(() -> batch.run(plan.scenario())));
        pool.finish();
      }
    };
  }
}
