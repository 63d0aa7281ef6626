package org.dioecy.spark.internal;

import java.util.concurrent.ExecutionException;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.dioecy.analysis.internal.runs.Batches;
import org.dioecy.analysis.internal.runs.Runner;

/** Starts Spark for a sweep, and stops it afterwards. */
public final class SparkCluster implements Runner.Cluster {
  @Override
  public Runner connect(String url) {
    var master = new Master(url);
    SparkConf settings = settings(master);
    master.check(settings);
    return (plan, batches, sink) -> {
      if (!batches.hasNext()) {
        return;
      }
      try (JavaSparkContext spark = start(master, settings)) {
        new SparkJobQueue(spark, plan.scenario(), Batches.inMemory(plan)).run(batches, sink);
      } catch (ExecutionException e) {
        throw new IllegalStateException(
            "Spark gave up, and the finished runs are kept for --resume", firstLineOf(e));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("interrupted while waiting for Spark", e);
      }
    };
  }

  private static JavaSparkContext start(Master master, SparkConf settings) {
    try {
      return new JavaSparkContext(settings);
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      throw new IllegalStateException("Spark could not start on " + master.url(), e);
    }
  }

  /** Spark's messages go on with whole stack traces, which are left for -v to show. */
  private static Exception firstLineOf(ExecutionException failure) {
    String line = String.valueOf(failure.getCause()).lines().findFirst().orElse("");
    var brief = new IllegalStateException(line);
    brief.addSuppressed(failure);
    return brief;
  }

  private static SparkConf settings(Master master) {
    SparkConf settings =
        new SparkConf()
            .setMaster(master.url())
            .setIfMissing("spark.app.name", "Dioecy")
            .setIfMissing("spark.ui.showConsoleProgress", "false")
            .setIfMissing("spark.driver.maxResultSize", "0");
    if (master.isLocal()) {
      return settings
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.ui.enabled", "false");
    }
    return settings.setIfMissing(
        "spark.jars", String.join(",", JavaSparkContext.jarOfClass(SparkCluster.class)));
  }
}
