package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.csv.CSVRecord;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.PointTally;
import org.dioecy.analysis.internal.comparison.Verdict;
import org.dioecy.analysis.internal.comparison.VerdictRule;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.analysis.internal.sweep.Sweep;
import org.dioecy.analysis.internal.theory.TheoryTable;
import org.dioecy.analysis.internal.theory.TheoryThroughTime;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.model.Quantity;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The cohort theory beside its reference values, and as a judge of the agents. */
class CohortVerdictTest {
  private static final Path REFERENCE = Path.of("src/test/resources/reference");
  private static final boolean FULL = Boolean.getBoolean("full");
  private static final String VILLAGE =
      "infection.process=exposure burden.mean=12 run.hosts=400 run.years=1 run.steps_per_year=4 run.observe_every=1 demography.mortality=0.4"
          + " contact.ages=0,1 contact.exposure=2,1 treatment.a.times=0.25,0.5 treatment.a.min_age=0.6 treatment.a.coverage=0.7,0.5"
          + " compliance.correlation=0.3 diagnostic.k=0.5 diagnostic.heavy=2 diagnostic.max_age=2.1 sanitation.s.from=0.5"
          + " sanitation.s.coverage=0.4 sanitation.s.exposure_cut=0.8 ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "cohorts/rounds,1e-4",
    "cohorts/mice,1e-4",
    "cohorts/school,1e-4",
    "cohorts/separate,1e-3",
    "cohorts/sanitation,1e-3",
    "cohorts/imported,1e-3",
    "scenarios/ascaris,1e-3"
  })
  void theTheoryThroughTimeMatchesEveryCohortAndHistory(String name, double tolerance)
      throws IOException {
    var table =
        new TheoryThroughTime(Scenario.file(REFERENCE.resolve(name + ".toml")).buildForTheory());
    var rows = new ArrayList<TheoryTable.Row>();
    table.forEach(1, rows::add);
    List<CSVRecord> reference =
        Trials.read(REFERENCE.resolve("cohorts.csv")).stream()
            .filter(row -> name.endsWith("/" + row.get("scenario")))
            .toList();
    assertEquals(reference.size(), rows.size());
    for (int i = 0; i < rows.size(); i++) {
      for (Map.Entry<String, String> cell : reference.get(i).toMap().entrySet()) {
        if (!cell.getKey().equals("scenario") && !cell.getValue().isEmpty()) {
          double expected = Double.parseDouble(cell.getValue());
          double allowed = cell.getKey().equals("time") ? 0 : Math.max(1e-6, tolerance * expected);
          assertEquals(
              expected,
              rows.get(i).values().get(table.columns().indexOf(cell.getKey())),
              allowed,
              cell.getKey() + ", row " + i);
        }
      }
    }
  }

  /**
   * Commands that differ only in their seed share one theory, which is slow beside so small a run.
   */
  private static List<List<Comparison>> commands(String assignments, int count) {
    Scenario scenario = Trials.with(assignments).build();
    Point point = scenario.point(0);
    Clock clock = Clock.of(point);
    var theory =
        new BestTheory(
            point,
            /* wantsCohorts= */ true,
            LongStream.range(0, clock.observations()).map(clock::observedStep).toArray());
    var verdictRule = new VerdictRule(SweepPlan.of(scenario));
    return IntStream.rangeClosed(1, count)
        .parallel()
        .mapToObj(
            seed -> {
              var tally = new PointTally(point, steps -> theory);
              for (int replicate = 1; replicate <= Runs.replicates(point); replicate++) {
                tally.add(Run.of(point.with(Map.of(Runs.SEED, (long) seed)), replicate));
              }
              List<Comparison> rows = tally.compare(verdictRule, 0, tally.times());
              assertEquals(11 * clock.observations(), rows.size());
              return rows;
            })
        .toList();
  }

  private static long alarms(List<List<Comparison>> commands) {
    return commands.stream()
        .filter(rows -> rows.stream().anyMatch(row -> row.verdict() == Verdict.DISAGREES))
        .count();
  }

  @Test
  void withAgesAndRoundsIntervalsCoverNineteenTimesInTwenty() {
    List<List<Comparison>> commands = commands(VILLAGE, FULL ? 10_000 : 1000);
    Map<String, Double> coverage =
        Trials.coverage(commands.stream().flatMap(List::stream).toList());
    if (FULL) {
      System.out.println("coverage " + coverage + ", false alarms " + alarms(commands));
    }
    assertEquals(11, coverage.size(), coverage.toString());
    coverage.forEach((quantity, share) -> assertEquals(0.95, share, 0.02, quantity));
    assertTrue(alarms(commands) <= commands.size() / 100);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "run.hosts=3 run.replicates=4",
        "run.hosts=60 burden.k=0.1",
        "run.hosts=200 burden.distribution=poisson burden.mean=80 fecundity.z=1 treatment.a.coverage=1 treatment.a.min_age=0"
      })
  void fewHostsAndExtremeBurdensRaiseNoFalseAlarms(String change) {
    assertTrue(alarms(commands(VILLAGE + change, 300)) <= 3);
  }

  @ParameterizedTest
  @CsvSource({
    "infection.sexes=separate,phi",
    "parasite.lifespan=2,mean_burden",
    "fecundity.intrinsic=1.3,egg_prevalence",
    "fecundity.intrinsic=1.3,egg_count"
  })
  void aWrongTheoryIsCaught(String against, String quantity) {
    List<Comparison> rows =
        Trials.compare(Trials.with(VILLAGE + "run.hosts=10000").against(against).build());
    assertTrue(
        rows.stream()
            .anyMatch(
                row -> row.quantity().equals(quantity) && row.verdict() == Verdict.DISAGREES));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      run.seed=1 | exact | agrees with the theory
      infection.process=transmission transmission.r0=9 | limit | the cohort theory is the limit of many hosts
      vaccination.v.times=0 vaccination.v.coverage=1 vaccine.egg_cut=0.5 | shortcut | does not cover a vaccine
      survey.s.times=0 survey.s.campaign=a survey.s.thresholds=0.1 survey.s.actions=stop,keep | shortcut | does not cover a survey that decides
      run.cohort_theory=never | shortcut | was not worked out
      parasite.lifespan=0.001 run.years=200 run.observe_every=400 run.hosts=20 | shortcut | could not be worked out at 1 point
      """)
  void eachRowNamesItsTheoryAndTheSummarySaysWhy(String change, String theory, String sentence)
      throws IOException {
    Scenario scenario = Trials.with(VILLAGE + change).build();
    String summary = String.join(" ", Sweep.onThreads(scenario, folder, 2).run().lines());
    assertTrue(summary.contains(sentence), summary);
    for (CSVRecord row : Trials.read(folder.resolve("comparison.csv"))) {
      assertEquals(theory, row.get("theory"));
      assertEquals(theory.equals("exact"), !row.get("verdict").equals("approximate"));
      assertTrue(
          !theory.equals("shortcut") || row.get("expected").equals(row.get("shortcut")),
          row.toString());
    }
  }

  @Test
  void theShortcutIsThePapersFormulaAtTheObservedMean() {
    List<Comparison> rows = Trials.compare(Trials.with(VILLAGE).build());
    Comparison mean = rows.get(22);
    assertTrue(mean.isOf(Quantity.MEAN_BURDEN) && rows.get(23).isOf(Quantity.PSI));
    assertEquals(
        Math.pow(1 + mean.observed().value() * 0.08 / 0.7, -1.7), rows.get(23).shortcut(), 1e-12);
  }

  @Test
  void aSweepOfOverAHundredPointsHasItOnlyWhenAsked() {
    assertTrue(Trials.with(VILLAGE).vary("run.seed=1:100:100").build().wantsCohortTheory());
    assertFalse(Trials.with(VILLAGE).vary("run.seed=1:101:101").build().wantsCohortTheory());
    assertTrue(
        Trials.with(VILLAGE + "run.cohort_theory=always")
            .vary("run.seed=1:101:101")
            .build()
            .wantsCohortTheory());
  }
}
