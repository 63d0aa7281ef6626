package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dioecy.analysis.internal.results.CommandSummary;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.analysis.internal.sweep.EarlierWork;
import org.dioecy.analysis.internal.sweep.Sweep;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.config.internal.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Resuming a finished folder reads how it ended from the right columns of its files. */
class FinishedFolderTest {
  @TempDir Path folder;

  private CommandSummary resume(Scenario scenario) throws IOException {
    return new Sweep(
            scenario,
            folder.resolve("out"),
            2,
            Runner.onThreads(2),
            /* shard= */ null,
            EarlierWork.RESUME,
            Progress.SILENT)
        .run();
  }

  @Test
  void onlyTheStatusAndTheVerdictCountWhateverThePointsAreCalled() throws IOException {
    Path points =
        Files.writeString(
            folder.resolve("own.csv"),
            """
            label,burden.mean,burden.k,run.hosts
            failed,5,1,50
            "a,failed,b",5,2,50
            "x,disagrees
            y",5,3,50
            too many worms,100000,1e-6,100000
            """);
    Scenario scenario = Scenario.defaults().points(points).build();
    assertEquals(1, resume(scenario).failedRuns());

    CommandSummary again = resume(scenario);
    assertTrue(again.lines().get(0).contains("already finished"));
    assertEquals(1, again.failedRuns());
    assertEquals(0, again.disagreements());

    Path comparison = folder.resolve("out/comparison.csv");
    Files.writeString(
        comparison, Files.readString(comparison).replaceFirst(",agrees,", ",disagrees,"));
    assertEquals(1, resume(scenario).disagreements());
  }
}
