package org.dioecy.config.internal.scenario;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.internal.point.Point;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CautionsTest {
  private static List<String> warnings(String assignments) {
    ScenarioBuilder builder = Scenario.defaults().set("infection.process=transmission");
    List.of(assignments.split(" ")).forEach(builder::set);
    return builder.build().warnings();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      run.steps_per_year=1 | run.steps_per_year = 1 is too coarse for these rates: the burden can rebound up to 43% more slowly than in continuous time. Raise it to 12.
      run.steps_per_year=12 transmission.r0=8 transmission.reservoir_decay=100 | up to 18% more slowly than in continuous time. Raise it to 52.
      parasite.lifespan=0.002 transmission.reservoir_decay=10000 | run.steps_per_year = 52 is too coarse
      run.steps_per_year=12 demography.mortality=20 | run.steps_per_year = 12 is too coarse
      treatment.a.times=1 treatment.a.coverage=1 burden.mean=19 | starts at a mean burden of 19, far from its endemic equilibrium of 6.448
      treatment.a.times=1 treatment.a.coverage=1 burden.mean=0.6043 | far from its endemic equilibrium of 6.448
      treatment.a.times=1 treatment.a.coverage=1 transmission.r0=1 | R0 is below its critical value
      treatment.a.times=1 treatment.a.coverage=1 fecundity.z=1 | nothing crowds
      treatment.a.times=1 treatment.a.coverage=1 infection.process=exposure infection.start=empty | starts at a mean burden of 0, far from its endemic equilibrium of 5
      infection.process=exposure treatment.a.times=1,1 treatment.a.coverage=1 | two rounds on the same step, at year 1
      infection.process=exposure treatment.a.first=1 treatment.a.every=0.001 treatment.a.rounds=2 treatment.a.coverage=1 | two rounds on the same step
      infection.process=exposure treatment.a.times=10 treatment.a.coverage=1 | never given
      infection.process=exposure demography.max_age=50 treatment.a.times=1 treatment.a.coverage=1 treatment.a.min_age=50 | treatment.a.min_age = 50 is for ages that nobody reaches
      demography.mortality=1 diagnostic.k=1 diagnostic.min_age=20 | diagnostic.min_age = 20 is for ages that nobody reaches
      demography.max_age=50 contact.ages=0,60 contact.exposure=1,2 | contact.ages = [0, 60] is for ages that nobody reaches
      """)
  void whatIsHardlyMeantGetsOneWarning(String assignments, String expected) {
    List<String> warnings = warnings(assignments);
    assertEquals(1, warnings.size(), warnings.toString());
    assertTrue(warnings.get(0).contains(expected), warnings.get(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "transmission.reservoir_decay=10000",
        "infection.process=exposure run.steps_per_year=1 parasite.lifespan=0.01",
        "burden.mean=19",
        "treatment.a.times=1 treatment.a.coverage=1 burden.mean=6.2",
        "treatment.a.times=1 treatment.a.coverage=1 infection.start=equilibrium",
        "demography.max_age=50 diagnostic.k=1 diagnostic.min_age=49"
      })
  void soundScenariosGetNone(String assignments) {
    assertEquals(List.of(), warnings(assignments));
  }

  @Test
  void aSweepIsWarnedOnceAndToldWhere() {
    List<String> warnings =
        Scenario.defaults()
            .set("infection.process=transmission")
            .vary("run.steps_per_year=52,2,1")
            .build()
            .warnings();
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).endsWith("This is first so at point 2."), warnings.get(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"treatment.school", "bogus", "demography", "sweep"})
  void anEmptyTableIsNamed(String table) {
    assertEquals(
        List.of("s.toml, line 2: [" + table + "] holds no key, so it has no effect."),
        Scenario.toml("s.toml", "run.hosts = 5\n[" + table + "]").build().warnings());
  }

  @ParameterizedTest
  @ValueSource(strings = {"ascaris", "hookworm", "mansoni"})
  void theShippedVillagesStartAtTheirEndemicMean(String name) {
    Point village = Scenario.shipped(name).build().point(0);
    assertEquals(1, village.get(Burdens.MEAN) / Theory.endemicMean(village), 1e-3);
  }

  @Test
  void onlyRunsThroughTimeAreSaidToDifferFromAnEarlierEngine() {
    assertEquals(List.of(), Scenario.toml("old", "engine = 1").build().warnings());
    Scenario old = Scenario.toml("old", "engine = 1\ninfection.process = 'exposure'").build();
    assertTrue(old.warnings().get(0).startsWith("old was saved by engine 1, and this is engine 2"));
    assertTrue(old.text().contains("engine = 2"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      label,burden.mean;north,4;south,6;Total,10 | line 4: the row "Total" seems to sum up other rows
      burden.mean,label;4,north;6,south;10,Grand total | line 4: the row "Grand total"
      village,burden.mean;north,4;south,6;Mean,5 | line 4: the row "Mean"
      label,burden.mean;a,4;Subtotal,4;b,6;Total,10 | The same goes for 1 later row.
      label,burden.mean;north,4;south,6;Totality,10 |
      """)
  void aPointThatSeemsToSumUpOthersIsNamedAndKept(
      String lines, @Nullable String expected, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("points.csv"), lines.replace(';', '\n'));
    Scenario scenario = Scenario.defaults().points(file).build();
    List<String> warnings =
        scenario.warnings().stream().filter(text -> text.contains("sum up")).toList();
    assertEquals(expected == null ? 0 : 1, warnings.size(), warnings.toString());
    assertTrue(expected == null || warnings.get(0).contains(expected), warnings.toString());
    assertEquals(lines.chars().filter(each -> each == ';').count(), scenario.size());
  }

  private static final String YEARLY_TARGET =
      "infection.start=equilibrium run.observe_every=52 target.quantity=prevalence target.below=0.1 ";
  private static final String REVIEW =
      " treatment.a.times=1,2 survey.s.test=antigen survey.s.campaign=a survey.s.thresholds=0.5 ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      treatment.a.coverage=1 survey.s.times=3 survey.s.actions=stop,0.5 | before the round that a survey may start in year 3.5,
      treatment.a.coverage=1 survey.s.times=3,4.25 survey.s.actions=stop,1 | before the round that a survey may start in year 4.25,
      treatment.a.coverage=1 survey.s.times=3 survey.s.actions=2.5,1 run.start=1 | in year 5.5,
      treatment.a.coverage=1 survey.s.times=3 survey.s.actions=2,1 |
      treatment.a.coverage=1 survey.s.times=3.5 survey.s.actions=stop,keep |
      treatment.a.coverage=1 survey.s.times=9 survey.s.actions=stop,1.5 |
      treatment.a.coverage=0 survey.s.times=3 survey.s.actions=stop,0.5 |
      treatment.a.coverage=1,0 survey.s.times=3 survey.s.actions=stop,0.5 | last coverage of treatment.a, which is 0
      """)
  void theRoundsThatASurveyMayStartAreChecked(String assignments, @Nullable String expected) {
    assertWarned(expected, YEARLY_TARGET + REVIEW.strip() + " " + assignments);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      vaccination.v.times=1.5 vaccination.v.coverage=1 vaccine.egg_cut=1 | before the vaccination of year 1.5,
      vaccination.v.times=1,1.5 vaccination.v.coverage=1,0 vaccine.egg_cut=1 |
      reservoir_control.r.times=1.5 reservoir_control.r.efficacy=0.5 | before the reservoir control of year 1.5,
      reservoir_control.r.times=1.5 reservoir_control.r.efficacy=0 |
      """)
  void aTargetIsWarnedOfUnobservedRoundsOfEveryKind(String assignments, @Nullable String expected) {
    assertWarned(expected, YEARLY_TARGET + assignments);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      parasite.species=hookworm | survey.s tests hosts of all ages, but egg_prevalence is only of those with diagnostic.min_age = 5 and diagnostic.max_age = 15.
      demography.max_age=50 diagnostic.k=1 diagnostic.min_age=18 survey.s.test=antigen | only of those with diagnostic.min_age = 18.
      parasite.species=hookworm survey.s.min_age=0 |
      parasite.species=hookworm survey.s.max_age=15 |
      demography.max_age=50 diagnostic.k=1 |
      """)
  void aSurveyWithoutAgesIsWarnedWhereTheStoolTestHasSome(
      String assignments, @Nullable String expected) {
    assertWarned(expected, "survey.s.times=1 " + assignments);
  }

  @ParameterizedTest
  @ValueSource(strings = {"stopping", "school-or-community", "sanitation"})
  void theShippedProgrammesGetNoWarning(String name) {
    assertEquals(List.of(), Scenario.shipped(name).build().warnings());
  }

  private static void assertWarned(@Nullable String expected, String assignments) {
    List<String> warnings = warnings(assignments);
    assertEquals(expected == null ? 0 : 1, warnings.size(), warnings.toString());
    assertTrue(expected == null || warnings.get(0).contains(expected), warnings.toString());
  }
}
