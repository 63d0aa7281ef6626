package org.dioecy.spark.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.dioecy.analysis.internal.plan.Shard;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.analysis.internal.runs.Batch;
import org.dioecy.analysis.internal.runs.Batches;
import org.dioecy.config.internal.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class SparkWavesTest {
  private static final int RUNS = 700;
  private static final Scenario SCENARIO =
      Scenario.defaults()
          .set("run.hosts=5")
          .set("run.steps=1")
          .set("run.replicates=" + RUNS)
          .build();

  private static JavaSparkContext clusterOf(int cores) {
    return new JavaSparkContext(
        new SparkConf()
            .setMaster("local[2]")
            .setAppName("test")
            .set("spark.driver.host", "127.0.0.1")
            .set("spark.ui.enabled", "false")
            .set("spark.default.parallelism", String.valueOf(cores)));
  }

  @Test
  void aDriverWithRoomForOneBatchStillGivesEveryCoreItsTasks() throws Exception {
    SweepPlan plan = SweepPlan.of(SCENARIO);
    List<Batch> singleRuns =
        IntStream.rangeClosed(1, RUNS)
            .mapToObj(run -> new Batches(plan.scenario(), Shard.parse(run + "/" + RUNS), 0).next())
            .toList();
    var tasksPerWave = new CopyOnWriteArrayList<Integer>();
    var results = new ArrayList<byte[]>();
    try (JavaSparkContext spark = clusterOf(150)) {
      spark
          .sc()
          .addSparkListener(
              new SparkListener() {
                @Override
                public void onStageSubmitted(SparkListenerStageSubmitted stage) {
                  tasksPerWave.add(stage.stageInfo().numTasks());
                }
              });
      new SparkJobQueue(spark, SCENARIO, 1).run(singleRuns.iterator(), results::addAll);
    }
    assertEquals(List.of(600, 100), tasksPerWave);
    assertArrayEquals(
        singleRuns.stream().flatMap(batch -> batch.run(SCENARIO).stream()).toArray(),
        results.toArray());
  }

  @Test
  void aTaskThatFailsEndsTheSweep() {
    List<Batch> broken = Collections.singletonList(null);
    try (JavaSparkContext spark = clusterOf(2)) {
      var waves = new SparkJobQueue(spark, SCENARIO, 1);
      assertThrows(ExecutionException.class, () -> waves.run(broken.iterator(), runs -> {}));
    }
  }
}
