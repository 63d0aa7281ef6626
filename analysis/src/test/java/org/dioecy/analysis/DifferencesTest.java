package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.config.mechanism.Setup;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DifferencesTest {
  private static final String VILLAGE =
      """
      infection.process = "exposure"
      run = { hosts = 20, replicates = 4, years = 2, steps_per_year = 4, observe_every = 8, paired = true }
      treatment.plan = { first = 0, rounds = 2, coverage = 1 }
      """;

  @TempDir Path folder;

  /** Halves everyone's exposure, or not. */
  public static final class Shoes implements Mechanism {
    private static final Key<Double> CUT = Key.number("shoes.cut", Range.SHARE).withDefault(0.0);

    @Override
    public List<Key<?>> keys() {
      return List.of(CUT);
    }

    @Override
    public void addTo(Setup run, Values values) {
      run.population().exposure((host, year) -> 1 - values.get(CUT));
    }
  }

  private ScenarioBuilder village(String points) throws IOException {
    return Scenario.toml("village", VILLAGE)
        .points(Files.writeString(folder.resolve("table.csv"), points.replace(';', '\n')));
  }

  /** Returns "point less baseline: difference" for an outcome. */
  private List<String> differences(String outcome) throws IOException {
    return Trials.read(folder.resolve("out/differences.csv")).stream()
        .filter(row -> row.get("outcome").equals(outcome))
        .map(
            row ->
                row.get("point")
                    + " less "
                    + row.get("baseline_point")
                    + ": "
                    + row.get("difference"))
        .toList();
  }

  private String run(ScenarioBuilder scenario) throws IOException {
    return Trials.sweep(scenario.build(), folder.resolve("out"));
  }

  /** 20 doses at 0.5 against 40 at 1.5. */
  @Test
  void aProgrammeMayHavePricesOfItsOwn() throws IOException {
    run(village("label,treatment.plan.rounds,cost.dose;short,1,0.5;long,2,1.5"));
    assertEquals(List.of("2 less 1: 50"), differences("cost"));
    assertTrue(
        Files.readString(folder.resolve("out/figures/gains.svg")).contains("Compared with short"));
  }

  @Test
  void pricesThatAreTriedWithEveryProgrammeAreASetting() throws IOException {
    run(village("treatment.plan.rounds,cost.dose;1,0.5;2,0.5;1,3;2,3"));
    assertEquals(List.of("2 less 1: 10", "4 less 3: 60"), differences("cost"));
  }

  @Test
  void aPluginsProgrammeHasItsDifferences() throws IOException {
    run(
        village("shoes.cut;0;1")
            .set("infection.start=empty")
            .plugins(List.of(Plugin.of(new Shoes()))));
    double[] burdens = Trials.column(Trials.read(folder.resolve("out/runs.csv")), "mean_burden");

    assertEquals(
        -Arrays.stream(burdens).sum() / 4,
        Double.parseDouble(differences("mean_burden").get(0).replace("2 less 1: ", "")),
        1e-12);
  }

  @Test
  void aProgrammeThatIsAloneInItsSettingIsNamed() throws IOException {
    String summary = run(village("label,treatment.plan.rounds,burden.k;a,1,0.5;b,2,0.5;c,2,3"));
    assertEquals(List.of("2 less 1: 20"), differences("doses"));
    assertTrue(
        summary.contains(
            "(c), the programme is not in differences.csv, since no other was run with the same burden.k."),
        summary);
  }

  @Test
  void unboundedRunsAreLeftOutAndThatIsSaid() throws IOException {
    String summary =
        run(
            Trials.change(
                village("treatment.plan.coverage;0.01;1"),
                "infection.process=transmission fecundity.z=1 transmission.r0=200 run.years=6 burden.mean=20 treatment.plan.efficacy=0.5"));

    assertEquals(List.of("2 less 1: "), differences("worm_years"));
    assertEquals(List.of("2 less 1: 0"), differences("eliminated"));
    assertTrue(
        summary.contains("8 runs grew without bound and stopped early. Differences and"), summary);
  }

  /**
   * The first programmes of all settings come first, and have more runs than are kept in memory.
   */
  @Tag("slow")
  @Test
  void aLargeSweepLosesNoPair() throws IOException {
    run(
        Trials.change(
                village("treatment.plan.rounds;1;2"),
                "run.hosts=1 run.replicates=11000 run.steps_per_year=1")
            .vary("burden.mean=1:10:10"));

    assertEquals(
        IntStream.rangeClosed(1, 10)
            .mapToObj(point -> (point + 10) + " less " + point + ": 1")
            .toList(),
        differences("doses"));
    assertEquals("11000", Trials.read(folder.resolve("out/differences.csv")).get(0).get("pairs"));
  }
}
