package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.analysis.internal.sweep.EarlierWork;
import org.dioecy.analysis.internal.sweep.Sweep;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.config.mechanism.Setup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a run read is stored, so that its folder repeats. */
class KeysReadByPluginsTest {
  @TempDir Path folder;

  /** Reads a key that the chosen process does not use. */
  public static final class ReadsAtOnce implements Mechanism {
    @Override
    public List<Key<?>> keys() {
      return List.of();
    }

    @Override
    public void addTo(Setup run, Values values) {
      double r0 = values.number("transmission.r0");
      run.population().exposure((host, year) -> r0);
    }
  }

  /** Reads it only once the run is under way. */
  public static final class ReadsLate implements Mechanism {
    @Override
    public List<Key<?>> keys() {
      return List.of();
    }

    @Override
    public void addTo(Setup run, Values values) {
      run.population().exposure((host, year) -> values.number("transmission.r0"));
    }
  }

  private static ScenarioBuilder exposure(Mechanism plugin) {
    return Trials.with("infection.process=exposure run.hosts=50 run.years=3 run.steps_per_year=4")
        .plugins(List.of(Plugin.of(plugin)));
  }

  private static double finalBurden(Scenario scenario) {
    return Run.of(scenario, 0, 1).last().orElseThrow().get("mean_burden");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theStoredScenarioRepeatsAndResumesOnlyAsItWas(boolean isLate) throws IOException {
    Mechanism plugin = isLate ? new ReadsLate() : new ReadsAtOnce();
    Scenario first = exposure(plugin).set("transmission.r0=8").build();
    Trials.sweep(first, folder);

    assertEquals(
        finalBurden(first),
        finalBurden(Scenario.open(folder.toString()).plugins(first.plugins()).build()));
    assertEquals(finalBurden(first), finalBurden(first.alone(first.point(0)).build()));
    assertEquals(
        isLate,
        first.warnings().toString().contains("If a plugin reads such a key"),
        first.warnings().toString());
    assertEquals(isLate ? 1 : 0, first.warnings().size());
    var changed =
        new Sweep(
            exposure(plugin).set("transmission.r0=9").build(),
            folder,
            1,
            Runner.onThreads(1),
            null,
            EarlierWork.RESUME,
            Progress.SILENT);
    assertTrue(
        assertThrows(BadInputException.class, changed::run)
            .getMessage()
            .contains("transmission.r0: 8 against 9"));
  }

  @Test
  void aDefaultThatItReadsIsStoredToo() {
    assertTrue(exposure(new ReadsAtOnce()).build().text().contains("[transmission]\nr0 = 3\n\n"));
  }
}
