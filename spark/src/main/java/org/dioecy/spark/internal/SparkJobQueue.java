package org.dioecy.spark.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.dioecy.analysis.internal.runs.Batch;
import org.dioecy.config.internal.scenario.Scenario;

/**
 * Submits a sweep in waves of tasks. The next wave is queued while one runs, so executors stay
 * busy. The cluster's cores decide how many tasks a wave has; the driver's heap does not.
 */
final class SparkJobQueue {
  private static final int WAVES_AT_ONCE = 2;
  private static final int TASKS_PER_CORE = 4;
  private static final int MOST_BATCHES_PER_TASK = 4;

  /** The tasks whose results may be in the driver's heap at once, on their way to its disk. */
  private static final int TASKS_IN_TRANSIT = 16;

  private final JavaSparkContext spark;
  private final BatchTask task;
  private final int batchesPerTask;

  SparkJobQueue(JavaSparkContext spark, Scenario scenario, int batchesInMemory) {
    this.spark = spark;
    task = new BatchTask(spark.broadcast(new BroadcastScenario(scenario)));
    batchesPerTask =
        Math.max(1, Math.min(MOST_BATCHES_PER_TASK, batchesInMemory / TASKS_IN_TRANSIT));
  }

  /** Runs the batches, and gives their results to the sink in order. */
  void run(Iterator<Batch> batches, Consumer<List<byte[]>> sink)
      throws InterruptedException, ExecutionException {
    var running = new ArrayDeque<SparkJob>();
    while (batches.hasNext() || !running.isEmpty()) {
      while (batches.hasNext() && running.size() < WAVES_AT_ONCE) {
        running.add(submitNext(batches));
      }
      running.remove().drainTo(sink);
    }
  }

  /** Executors come and go, so the cores are counted again for each wave. */
  private SparkJob submitNext(Iterator<Batch> batches) {
    int tasks = TASKS_PER_CORE * spark.defaultParallelism();
    var taken = new ArrayList<Batch>();
    while (batches.hasNext() && taken.size() < tasks * batchesPerTask) {
      taken.add(batches.next());
    }
    return SparkJob.submit(spark.parallelize(taken, Math.min(tasks, taken.size())), task);
  }
}
