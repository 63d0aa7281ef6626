package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.Verdict;
import org.dioecy.analysis.internal.journal.Observation;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Choices;
import org.dioecy.config.mechanism.Events;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.Sex;
import org.dioecy.simulation.Trait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BurnInAndHostsTest {
  private static final String VILLAGE =
      "infection.process=transmission run.hosts=60 run.start=2020 run.years=2 run.steps_per_year=12 run.observe_every=12 ";

  @TempDir Path folder;

  /**
   * Counts its hosts' doses, lists their births, and offers a process in which worms come in pairs.
   */
  public static final class Register implements Mechanism {
    @Override
    public List<Key<?>> keys() {
      return List.of();
    }

    @Override
    public void addTo(Setup run, Values values) {
      Trait doses = Trait.startingAt(0);
      Events births = run.events("births", "time");
      run.population()
          .trait(doses)
          .onDose((population, host) -> doses.set(host, doses.of(host) + 1))
          .onBirth((population, host) -> births.add(population.year()));
      run.showTrait("doses", "doses taken", doses::of);
    }

    @Override
    public void offer(Choices choices) {
      choices.processWithReservoir(
          "pairs",
          values ->
              (population, host, level) ->
                  host.setWorms((int) Math.round(level / 2), (int) Math.round(level / 2)));
    }
  }

  /** Doubles the deaths of males. */
  public static final class Frail implements Mechanism {
    @Override
    public List<Key<?>> keys() {
      return List.of();
    }

    @Override
    public void addTo(Setup run, Values values) {
      run.population().wormDeaths(Sex.MALE, (host, year) -> 2);
    }
  }

  private static ScenarioBuilder village(String more) {
    return Trials.with(VILLAGE + more).plugins(List.of(Plugin.of(new Register())));
  }

  @Test
  void hostsCsvHoldsWhatTheObservationsSumUp() throws IOException {
    Trials.sweep(
        village(
                "run.record_hosts=2020,2022 run.burn_in=3 demography.mortality=0.2 treatment.a.times=2020,2021 treatment.a.coverage=1 treatment.a.efficacy=0.1"
                    + " sanitation.Pit.from=2020 sanitation.Pit.exposure_cut=0.1 sanitation.tap.from=2020 sanitation.tap.exposure_cut=0.1")
            .build(),
        folder);

    List<CSVRecord> hosts = Trials.read(folder.resolve("hosts.csv"));
    assertEquals(
        "point,replicate,time,host,age,females,males,sanitation1,sanitation_tap,doses,predisposition_females,predisposition_males",
        String.join(",", hosts.get(0).getParser().getHeaderNames()));
    assertEquals(120, hosts.size());
    List<CSVRecord> last = hosts.subList(60, 120);
    assertEquals(
        Trials.number(Trials.read(folder.resolve("runs.csv")).get(0), "males"),
        last.stream().mapToDouble(row -> Trials.number(row, "males")).sum() / 60,
        1e-12);
    last.forEach(
        row ->
            assertEquals(
                Math.min(2, Math.floor(Trials.number(row, "age"))),
                Trials.number(row, "doses"),
                row.toString()));
    List<CSVRecord> births = Trials.read(folder.resolve("births.csv"));
    assertTrue(
        births.size() > 5 && births.stream().allMatch(row -> Trials.number(row, "time") > 2020),
        births.toString());
  }

  @Test
  void wormsThatDieOutInTheBurnInWereNotEliminatedByTheProgramme() throws IOException {
    String summary =
        Trials.sweep(
            Trials.with(VILLAGE + "transmission.r0=0.5 run.burn_in=30 run.replicates=3").build(),
            folder);

    assertTrue(summary.contains("3 runs had no worms left when the burn-in ended"), summary);
    assertTrue(
        summary.contains("The theory does not cover a burn-in from a start that is not steady"),
        summary);
    CSVRecord row = Trials.read(folder.resolve("elimination.csv")).get(0);
    assertEquals(List.of("0", "3"), List.of(row.get("eliminated"), row.get("worm_free")));
  }

  @Test
  void aBurnInFromASteadyStartKeepsTheVerdicts() {
    List<Comparison> rows =
        Trials.compare(
            Trials.with(
                    VILLAGE
                        + "infection.process=exposure run.hosts=4000 run.burn_in=2 demography.mortality=0.3 treatment.a.times=2020.5 treatment.a.coverage=0.7")
                .build());
    assertEquals(
        Set.of(Verdict.AGREES), rows.stream().map(Comparison::verdict).collect(Collectors.toSet()));
  }

  /**
   * With no eggs to speak of and the reservoir emptied, hosts face the imports alone, but only once
   * that has matured.
   */
  @Test
  void aProcessWithAReservoirTakesControlMaturationAndImports() {
    Scenario scenario =
        village(
                "infection.process=pairs transmission.r0=1e-9 transmission.reservoir_decay=1e-9 burden.mean=10 infection.imported=4"
                    + " reservoir_control.a.times=2020.5 reservoir_control.a.efficacy=1 parasite.maturation=1")
            .build();

    assertEquals(
        List.of(),
        scenario.warnings().stream().filter(warning -> warning.contains("no effect")).toList());
    List<Observation> seen = Run.of(scenario, 0, 1).observations();
    assertEquals(
        List.of(14.0, 4.0),
        List.of(seen.get(1).get("mean_burden"), seen.get(2).get("mean_burden")));
    assertEquals(0, seen.get(1).get("reservoir"), 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      run.record_hosts=5                       | has a time outside the run, which lasts from year 2020 to 2022
      run.record_hosts=2020,2021 run.hosts=6e5 | 1200000 rows to hosts.csv
      run.burn_in=1e6 run.steps_per_year=2000  | the limit is 1e9
      infection.process=pairs                  | factors on the arrivals or deaths of one sex need the process exposure or transmission
      """)
  void whatCannotWorkIsRefusedBeforeAnyRun(String change, String cause) {
    ScenarioBuilder builder = village(change).plugins(List.of(Plugin.of(new Frail())));
    String refusal = assertThrows(BadInputException.class, builder::build).getMessage();
    assertTrue(refusal.contains(cause), refusal);
  }
}
