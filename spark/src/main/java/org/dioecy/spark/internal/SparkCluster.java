package org.dioecy.spark.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.dioecy.analysis.internal.runs.Batch;
import org.dioecy.analysis.internal.runs.Plan;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.config.BadInputException;

/**
 * Submits a sweep in waves of tasks. The next wave is queued while one runs, so executors stay
 * busy, and the driver holds the results of two waves at most.
 */
public final class SparkCluster implements Runner.Cluster {
  private static final Pattern MASTER =
      Pattern.compile("local(\\[(\\*|[1-9]\\d*)(, ?\\d+)?])?|spark://.+:\\d+|k8s://.+|yarn");
  private static final int WAVES = 2;
  private static final int TASKS_PER_CORE = 4;
  private static final int BATCHES_PER_TASK = 4;

  @Override
  public Runner connect(String master) {
    if (!MASTER.matcher(master).matches()) {
      throw new BadInputException(
          "--spark "
              + master
              + " is not a Spark master; it must be local[N], spark://HOST:PORT, yarn or k8s://HOST:PORT.");
    }
    return (plan, batches, sink) -> {
      if (batches.hasNext()) {
        try (var spark = new JavaSparkContext(settings(master))) {
          run(spark, plan, batches, sink);
        } catch (ExecutionException e) {
          throw new IllegalStateException(
              "Spark gave up: "
                  + String.valueOf(e.getCause()).lines().findFirst().orElse("")
                  + " The finished runs are kept for --resume.",
              e);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new IllegalStateException("interrupted while waiting for Spark", e);
        }
      }
    };
  }

  private static SparkConf settings(String master) {
    SparkConf settings =
        new SparkConf()
            .setMaster(master)
            .setIfMissing("spark.app.name", "Dioecy")
            .setIfMissing("spark.ui.showConsoleProgress", "false")
            .setIfMissing("spark.driver.maxResultSize", "0");
    if (master.startsWith("local")) {
      return settings
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.ui.enabled", "false");
    }
    return settings.setIfMissing(
        "spark.jars", String.join(",", JavaSparkContext.jarOfClass(SparkCluster.class)));
  }

  private static void run(
      JavaSparkContext spark, Plan plan, Iterator<Batch> batches, Consumer<List<byte[]>> sink)
      throws InterruptedException, ExecutionException {
    Broadcast<Map<String, String>> files = spark.broadcast(plan.scenario().files());
    var waves = new ArrayDeque<JavaFutureAction<List<List<byte[]>>>>();
    while (batches.hasNext() || !waves.isEmpty()) {
      while (batches.hasNext() && waves.size() < WAVES) {
        int tasks = TASKS_PER_CORE * spark.defaultParallelism();
        int size = Math.max(1, Math.min(BATCHES_PER_TASK * tasks, plan.batchesInMemory() / WAVES));
        var wave = new ArrayList<Batch>();
        while (batches.hasNext() && wave.size() < size) {
          wave.add(batches.next());
        }
        waves.add(
            spark
                .parallelize(wave, Math.min(tasks, wave.size()))
                .map(new BatchTask(files))
                .collectAsync());
      }
      waves.remove().get().forEach(sink);
    }
  }
}
