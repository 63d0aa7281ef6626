package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.journal.Observation;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.analysis.internal.results.CommandSummary;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.analysis.internal.sweep.Sweep;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programmes in small cases whose answers can be worked out by hand. */
class ProgrammeTest {
  private static final String VILLAGE =
      "infection.process=transmission infection.start=equilibrium transmission.r0=8 run.hosts=200 run.years=4 run.steps_per_year=12"
          + " run.observe_every=6 run.replicates=2 diagnostic.k=1 diagnostic.heavy=1 ";
  private static final String AGEING = " demography.mortality=0.05 ";

  /** Fifty hosts in which no worm dies or arrives to speak of. */
  private static final String STILL =
      "infection.process=exposure parasite.lifespan=1000 burden.distribution=poisson burden.mean=40 run.hosts=50 run.start=2020"
          + " run.years=6 run.steps_per_year=12 run.observe_every=12 ";

  @TempDir Path folder;

  private static RunRecord run(String assignments) {
    RunRecord run = Run.of(Trials.with(assignments).build().point(0), 1);
    assertEquals("", run.reason());
    return run;
  }

  private CommandSummary sweep(String name, ScenarioBuilder builder) throws IOException {
    return Sweep.onThreads(builder.build(), folder.resolve(name), 2).run();
  }

  private static List<List<Double>> releasedColumns(RunRecord run) {
    return run.observations().stream()
        .map(seen -> SweepPlan.FIRST_COLUMNS.stream().map(seen::get).toList())
        .toList();
  }

  private static List<Object> column(RunRecord run, String table, String column) {
    var events = run.events(table).orElseThrow();
    return events.rows().stream().map(row -> row.get(events.columns().indexOf(column))).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "survey.s.times=1,2 survey.s.campaign=a survey.s.thresholds=0.5 survey.s.actions=keep,keep",
        "sanitation.s.from=1 sanitation.s.coverage=0 sanitation.s.exposure_cut=1",
        "vaccination.v.times=1 vaccination.v.coverage=1",
        "vaccination.v.times=1 vaccination.v.coverage=0 vaccine.egg_cut=1 vaccine.exposure_cut=1",
        "reservoir_control.r.times=1 reservoir_control.r.efficacy=0",
        "infection.imported=0 parasite.maturation=0.001",
        "run.age_groups=0,5,15 cost.dose=1 target.quantity=prevalence target.below=0.1",
        "run.start=0"
      })
  void whatHasNoEffectLeavesEveryReleasedColumn(String addition) {
    String treated = VILLAGE + AGEING + "treatment.a.times=1,3 treatment.a.coverage=0.5 ";
    assertEquals(releasedColumns(run(treated)), releasedColumns(run(treated + addition)));
  }

  @Test
  void whatHasNoEffectKeepsTheVerdicts() {
    String idle =
        "survey.s.times=2021 survey.s.test=antigen vaccination.v.times=2021 vaccination.v.coverage=1 sanitation.s.from=2021 cost.test=1";
    assertEquals(
        Trials.compare(Trials.with(STILL).build()).stream().map(Comparison::verdict).toList(),
        Trials.compare(Trials.with(STILL + idle).build()).stream()
            .map(Comparison::verdict)
            .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sanitation.s.from=2 sanitation.s.exposure_cut=0.5",
        "sanitation.s.from=2 sanitation.s.contribution_cut=0.5",
        "vaccination.v.times=2 vaccination.v.coverage=0.5 vaccine.egg_cut=0.5 vaccine.exposure_cut=0.5",
        "reservoir_control.r.times=2 reservoir_control.r.efficacy=0.5"
      })
  void nothingChangesBeforeItFirstActs(String addition) {
    String shortLived = VILLAGE + "demography.mortality=1 ";
    List<List<Double>> without = releasedColumns(run(shortLived));
    List<List<Double>> with = releasedColumns(run(shortLived + addition));
    assertEquals(without.subList(0, 5), with.subList(0, 5), "up to year 2");
    assertNotEquals(without.get(5), with.get(5));
  }

  @Test
  void calendarYearsOnlyShiftTheClock() throws IOException {
    String ending =
        VILLAGE + "transmission.reservoir_decay=500 treatment.a.coverage=1 treatment.a.times=";
    RunRecord plain = run(ending + "1,1.5");
    RunRecord dated = run(ending + "2021.25,2021.75 run.start=2020.25");
    assertEquals(releasedColumns(plain), releasedColumns(dated));
    assertTrue(plain.isEliminated());
    assertEquals(2020.25 + plain.total("eliminated_since"), dated.total("eliminated_since"));

    sweep("dated", Trials.with(STILL + "infection.start=empty parasite.lifespan=1"));
    CSVRecord first = Trials.read(folder.resolve("dated/comparison.csv")).get(0);
    assertEquals(2021, Trials.number(first, "time"));
    assertEquals(40 * (1 - Math.exp(-1)), Trials.number(first, "expected"), 1e-9);
  }

  @Test
  void totalsCountEveryHostAndCostsAreDiscounted() {
    RunRecord run =
        run(
            STILL
                + "treatment.a.times=2021.5,2023 treatment.a.coverage=1 vaccination.v.times=2020 vaccination.v.coverage=1"
                + " survey.s.times=2026 survey.s.hosts=20 diagnostic.k=1000 diagnostic.heavy=1 fecundity.z=1 run.observe_every=72"
                + " cost.round=100 cost.dose=2 cost.vaccination=3 cost.test=5 cost.discount=0.1");
    assertEquals(2, run.total("rounds"));
    assertEquals(100, run.total("doses"), "the second round finds no worms, and still counts");
    assertEquals(50, run.total("vaccinations"));
    assertEquals(20, run.total("tests"), "a survey at the very end is carried out");
    assertEquals(
        150 + 200 * Math.pow(1.1, -1.5) + 200 * Math.pow(1.1, -3) + 100 * Math.pow(1.1, -6),
        run.total("cost"),
        1e-9);
    // The slow trickle after the two cures adds 2 worms a year: 11.25 worm-years on average.
    assertEquals(
        1.5 * 50 * run.observations().get(0).get("mean_burden") + 11.25,
        run.total("worm_years"),
        25);
    assertEquals(1.5 * 50, run.total("heavy_years"), 0.2 * 4.5);
  }

  @Test
  void aSurveyStopsARoundThatIsDueAndANumberRestartsAtTheLastCoverage() {
    String campaign =
        STILL
            + "treatment.a.first=2021 treatment.a.rounds=3 treatment.a.coverage=1e-9,1e-9,1 survey.s.test=antigen survey.s.campaign=a survey.s.thresholds=0.5 ";
    assertEquals(
        1, run(campaign + "survey.s.times=2022 survey.s.actions=keep,stop").total("rounds"));

    RunRecord hastened =
        run(campaign + "survey.s.times=2022 survey.s.actions=stop,0.5 treatment.a.efficacy=0");
    assertEquals(1 + 8, hastened.total("rounds"));
    assertEquals(8 * 50, hastened.total("doses"));

    RunRecord cured = run(campaign + "survey.s.times=2020,2020.5 survey.s.actions=stop,2");
    assertEquals(List.of("2", "stop"), column(cured, "surveys", "action"));
    assertEquals(
        List.of(50.0, 50.0),
        column(cured, "surveys", "examined"),
        "all hosts, since there are under 250");
    assertEquals(1, cured.total("rounds"));
    assertEquals(2020.5, cured.total("stopped_at"));
  }

  @Test
  void aShareAtTheThresholdIsNotBelowItAndNobodyToTestKeeps() {
    String campaign =
        STILL
            + "demography.max_age=50 treatment.a.times=2025 treatment.a.coverage=1 survey.s.times=2020 survey.s.test=antigen survey.s.campaign=a ";
    assertEquals(
        List.of("keep"),
        column(
            run(
                campaign
                    + "infection.start=empty survey.s.thresholds=0 survey.s.actions=stop,keep"),
            "surveys",
            "action"));
    assertEquals(
        List.of("keep"),
        column(
            run(
                campaign
                    + "survey.s.min_age=60 survey.s.thresholds=0.5 survey.s.actions=stop,stop"),
            "surveys",
            "action"));
  }

  /** For Poisson burdens, Pr(positive) = 1 − exp(−ms) + (1 − specificity)·exp(−m). */
  @Test
  void theAntigenTestFindsEachWormOnItsOwn() {
    RunRecord run =
        run(
            STILL
                + "burden.mean=1 run.hosts=40000 run.years=0.1 survey.s.times=2020 survey.s.hosts=20000 survey.s.test=antigen diagnostic.antigen_specificity=0.8");
    double chance = 1 - Math.exp(-0.553) + 0.2 * Math.exp(-1);
    assertEquals(
        chance,
        (Double) column(run, "surveys", "positive").get(0) / 20_000,
        4 * Math.sqrt(0.25 / 20_000));
  }

  @Test
  void aVaccineWanesExponentiallyAndCutsTheEggsThatAreCounted() {
    String hosts = STILL + "run.hosts=10000 run.years=2 diagnostic.k=1 diagnostic.multiplier=24 ";
    Observation plain = run(hosts).last().orElseThrow();
    Observation vaccinated =
        run(hosts
                + "vaccination.v.times=2020 vaccination.v.coverage=0.8 vaccine.duration=4 vaccine.egg_cut=0.5")
            .last()
            .orElseThrow();
    assertEquals(
        1 - 0.5 * 0.8 * Math.exp(-0.5),
        vaccinated.get("fertilized_eggs") / plain.get("fertilized_eggs"),
        0.012);
    assertEquals(24 * vaccinated.get("fertilized_eggs"), vaccinated.get("egg_count"), 1e-9);
  }

  @Test
  void ageGroupsAddUpToTheWholeAndAnEmptyOneIsBlank() {
    RunRecord run = run(VILLAGE + "demography.max_age=40 run.age_groups=0,10,50 run.years=0.5");
    Observation end = run.last().orElseThrow();
    assertEquals(List.of(0.0, 0.0, 0.0, 0.5, 0.5, 0.5), column(run, "ages", "time"));
    List<Object> hosts = column(run, "ages", "hosts");
    for (String quantity :
        List.of("mean_burden", "prevalence", "egg_prevalence", "heavy_prevalence", "egg_count")) {
      List<Object> values = column(run, "ages", quantity);
      double sum =
          (Double) hosts.get(3) * (Double) values.get(3)
              + (Double) hosts.get(4) * (Double) values.get(4);
      assertEquals(end.get(quantity), sum / 200, 1e-12, quantity);
      assertEquals(Double.NaN, values.get(5), quantity);
    }
  }

  @Test
  void theSummaryLeadsWithWhenTheTargetHolds() throws IOException {
    String target =
        STILL
            + "run.replicates=40 target.quantity=mean_burden target.below=15 treatment.a.first=2021 treatment.a.coverage=1 treatment.a.efficacy=0.5";
    List<String> lines = sweep("a", Trials.with(target).vary("treatment.a.rounds=4,1")).lines();
    assertEquals(
        "With 4 treatment rounds, the target (mean burden below 15 in 90% of runs) holds from year 2023, after 2 rounds.",
        lines.get(0));
    assertEquals(
        "With 1 treatment round, the target is not met by year 2026: no run is under the level in any observed year.",
        lines.get(1));
    assertEquals(
        List.of("0", "0", "0", "40", "40", "40", "40"),
        Trials.read(folder.resolve("a/target.csv")).stream()
            .limit(7)
            .map(row -> row.get("met"))
            .toList());
    assertTrue(Files.readString(folder.resolve("a/figures/gains.svg")).contains("doses per run"));
  }

  @Test
  void aTargetThatIsLostAgainOrRestsOnOneRunSaysSo() throws IOException {
    String rebound =
        STILL
            + "parasite.lifespan=2 target.quantity=mean_burden target.below=20 treatment.a.times=2021 treatment.a.coverage=1";
    List<String> lines = sweep("a", Trials.with(rebound)).lines();
    assertEquals(
        "The target (mean burden below 20 in 90% of runs) is reached but not kept: it holds in year 2022, and by year 2026 in only 0 of 1 run (0%; 95% interval 0 to 79%).",
        lines.get(0));
    assertTrue(lines.stream().anyMatch(line -> line.contains("too few replicates")));
    assertTrue(
        sweep("b", Trials.with(rebound + " target.below=99"))
            .lines()
            .get(0)
            .endsWith("holds from the start."));
  }

  @Test
  void theSummaryGivesAStopsPredictiveValue() throws IOException {
    String stopping =
        VILLAGE
            + "run.replicates=10 run.years=8 transmission.reservoir_decay=500 treatment.a.first=0 treatment.a.every=0.25 treatment.a.rounds=9"
            + " treatment.a.coverage=1 survey.s.times=1 survey.s.campaign=a survey.s.thresholds=0.99 survey.s.actions=stop,stop";
    List<String> lines =
        sweep("a", Trials.with(stopping).vary("treatment.a.efficacy=1,0.1")).lines();
    String opening =
        "a survey stopped treatment in 10 of 10 runs (100%; 95% interval 72 to 100%). The worms then came back in ";
    assertEquals(
        "With treatment efficacy 1, "
            + opening
            + "0 of those, so the threshold's predictive value is 100% (95% interval 72 to 100%).",
        lines.get(0));
    assertEquals(
        "With treatment efficacy 0.1, "
            + opening
            + "10 of those, so the threshold's predictive value is 0% (95% interval 0 to 28%).",
        lines.get(1));
    assertEquals(
        "No survey stopped treatment, in any run.",
        sweep(
                "b",
                Trials.with(
                    stopping + " run.years=2 survey.s.thresholds=0 survey.s.actions=stop,keep"))
            .lines()
            .get(0));
  }

  @Test
  void aStopIsJudgedAtItsRestartAndCountsOnlyIfItCancelsARound() {
    String village =
        STILL
            + "parasite.lifespan=1 treatment.a.times=2020,2025 treatment.a.coverage=1 survey.s.times=2020.1,2024 survey.s.test=antigen"
            + " diagnostic.antigen_sensitivity=0.1 survey.s.campaign=a survey.s.thresholds=0.8 survey.s.actions=stop,0.25 ";
    RunRecord rebound = run(village);
    assertEquals(List.of("stop", "0.25"), column(rebound, "surveys", "action"));
    assertEquals(1, rebound.total("came_back"));

    RunRecord falseAlarm =
        run(
            village
                + "burden.mean=1e-9 survey.s.times=2020.1 survey.t.times=2024 survey.t.test=antigen survey.t.campaign=a survey.t.thresholds=0 survey.t.actions=keep,1");
    assertEquals(List.of("stop", "1"), column(falseAlarm, "surveys", "action"));
    assertEquals(0, falseAlarm.total("came_back"));

    assertEquals(Double.NaN, run(village + "treatment.a.times=2020").total("stopped_at"));
  }

  @Test
  void underExposureAnEquilibriumStartAllowsForImports() {
    RunRecord run =
        run(
            STILL
                + "parasite.lifespan=1 run.hosts=2000 infection.start=equilibrium infection.imported=10");
    run.observations()
        .forEach(seen -> assertEquals(50, seen.get("mean_burden"), 4 * Math.sqrt(50.0 / 2000)));
  }

  @Test
  void aTargetOnARatioIsMetOnceNoLayerIsLeft() throws IOException {
    String cured =
        VILLAGE
            + "transmission.reservoir_decay=500 treatment.a.times=1,1.5 treatment.a.coverage=1 target.quantity=phi target.below=0.1";
    String line = sweep("a", Trials.with(cured)).lines().get(0);
    assertTrue(line.contains("holds from year"), line);
  }

  @Test
  void withImportsNoRunIsEliminated() {
    assertFalse(
        run(VILLAGE + "infection.start=empty burden.mean=1e-9 infection.imported=1e-9")
            .isEliminated());
    assertTrue(run(VILLAGE + "infection.start=empty burden.mean=1e-9").isEliminated());
  }
}
