package org.dioecy.spark.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dioecy.analysis.internal.sweep.EarlierWork;
import org.dioecy.analysis.internal.sweep.Sweep;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkClusterTest {
  @Test
  void sparkGivesTheSameBytesAsThreads(@TempDir Path folder) throws IOException {
    Path points = Files.writeString(folder.resolve("points.csv"), "burden.k\n0.4\n0.9\n");
    Scenario scenario =
        Scenario.shipped("ascaris").set("run.replicates=250").points(points).build();
    Files.delete(points);
    Sweep.onThreads(scenario, folder.resolve("threads"), 2).run();
    new Sweep(
            scenario,
            folder.resolve("spark"),
            2,
            new SparkCluster().connect("local[2]"),
            null,
            EarlierWork.REFUSE,
            Progress.SILENT)
        .run();
    for (String file :
        List.of("observations.csv", "comparison.csv", "runs.csv", "elimination.csv")) {
      assertEquals(
          -1,
          Files.mismatch(
              folder.resolve("threads").resolve(file), folder.resolve("spark").resolve(file)),
          file);
    }
  }

  @Test
  void aMisspeltMasterIsRefused() {
    assertThrows(BadInputException.class, () -> new SparkCluster().connect("locl[2]"));
  }
}
