package org.dioecy.config.internal.scenario;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.Species;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.key.Key;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProgrammeKeysTest {
  private static final String TREATED =
      "parasite.species=hookworm treatment.all.first=1 treatment.all.coverage=0.7 ";
  private static final String SURVEYED =
      TREATED
          + "survey.s.first=2 survey.s.campaign=all survey.s.thresholds=0.02,0.1 survey.s.actions=stop,keep,1 ";

  private static ScenarioBuilder with(String assignments) {
    ScenarioBuilder builder = Scenario.defaults();
    List.of(assignments.strip().split("\\s+")).forEach(builder::set);
    return builder;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      survey.s.campaign=al | names no [treatment.NAME] campaign. Did you mean all?
      survey.s.thresholds=0.1,0.02 | out of order
      survey.s.thresholds=2,10 | For 2%, write 0.02
      survey.s.actions=stop,keep | has 2 actions for 2 thresholds; it needs 3
      survey.s.actions=stop,kep,1 | Did you mean keep?
      survey.s.actions=stop,keep,0 | from one step
      survey.t.first=1 survey.t.thresholds=0.1 | needs all of campaign, thresholds and actions
      sanitation.s.from=3 sanitation.s.until=2 | sanitation.s.until = 2 must be after sanitation.s.from = 3
      sanitation.s.coverage=0.5 | needs the year from which it works
      reservoir_control.r.first=1 | needs an efficacy
      vaccination.v.first=1 | vaccination.v needs a coverage
      target.quantity=heavy_prevalenc target.below=0.01 | is not observed. Did you mean heavy_prevalence?
      parasite.species=haematobium target.quantity=moderate_heavy_prevalence target.below=0.01 | diagnostic.moderate
      target.quantity=prevalence target.below=2 | For 2%, write 0.02
      target.quantity=prevalence | needs both
      run.start=2020 treatment.all.first=3 | treatment.all has a round in year 3, before the run starts at run.start = 2020
      run.start=0.5 sanitation.s.from=0 | before the run starts
      run.age_groups=0,15,5 | out of order
      cost.discount=3 | For 3%, write 0.03
      """)
  void badProgrammesAreRefusedWithTheirCause(String change, String cause) {
    String message =
        assertThrows(BadInputException.class, with(SURVEYED + change)::build).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      diagnostic.multiplier=1 | diagnostic.heavy = 4000 is far above any host's mean count
      parasite.species=mansoni diagnostic.multiplier=1 | diagnostic.heavy = 400 is far above any host's mean count
      diagnostic.heavy=96000 | diagnostic.heavy = 96000 is far above
      survey.s.thresholds=0.5,1 | For 1%, write 0.01
      sanitation.s.from=1 | sanitation.s has no effect
      vaccination.v.first=1 vaccination.v.coverage=1 | The vaccine has no effect
      vaccine.egg_cut=0.5 | a [vaccination.NAME] campaign
      target.quantity=prevalence target.below=0.1 run.observe_every=51 | just before the round of year 1
      sanitation.s.from=1.001 sanitation.s.until=1.002 sanitation.s.exposure_cut=1 | on the same step
      cost.vaccination=3 | cost.vaccination has nothing to price
      survey.s.first=11 | after the end of the run
      parasite.maturation=0.005 | is rounded to 0 steps
      """)
  void doubtfulProgrammesGetAWarning(String change, String warning) {
    String warnings = with(SURVEYED + change).build().warnings().toString();
    assertTrue(warnings.contains(warning), warnings);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "infection.process=snapshot",
        "infection.process=exposure",
        "burden.distribution=poisson",
        "demography.mortality=0.02",
        "demography.max_age=40",
        "fecundity.z=0.98 infection.start=burden"
      })
  void aSpeciesUnusedDefaultsRaiseNoWarning(String change) {
    Scenario scenario = with("parasite.species=hookworm " + change).build();
    assertEquals(List.of(), scenario.warnings());
    assertEquals(List.of(), Scenario.fromFiles(scenario.files()).build().warnings());
  }

  @Test
  void aUsersKeyWinsInEitherSpelling() {
    Point point = with(TREATED + "fecundity.z=0.99 treatment.all.efficacy=0.5").build().point(0);
    assertEquals(0.99, Theory.reproduction(point).fecundity().relative(2), 1e-15);
    assertEquals(0.5, point.number("treatment.all.efficacy"));
  }

  @Test
  void aStoredScenarioHoldsItsSpeciesValuesThemselves() {
    Scenario scenario = with(TREATED).vary("burden.k=0.3,0.5").build();
    Scenario bare =
        Scenario.toml("stored", scenario.text().replace("species = \"hookworm\"\n", "")).build();
    for (Key<?> key : bare.point(1).keys()) {
      assertEquals(
          key.equals(Species.KEY) ? "" : scenario.point(1).text(key),
          bare.point(1).text(key),
          key.name());
    }
  }

  @Test
  void aStoredScenarioRefusesAnotherSpecies() {
    String edited =
        with(TREATED).build().text().replace("species = \"hookworm", "species = \"mansoni");
    String message =
        assertThrows(BadInputException.class, Scenario.toml("stored", edited)::build).getMessage();
    assertTrue(message.contains("holds the values of hookworm"), message);
  }

  @Test
  void aSweepOfSpeciesStoresEachOnesValues() {
    Scenario scenario =
        with("infection.start=burden burden.mean=12")
            .vary("parasite.species=ascaris,mansoni")
            .build();
    Scenario again = Scenario.toml("stored", scenario.text().replace("5.7", "4")).build();
    assertEquals(1, again.point(0).number("parasite.lifespan"));
    assertEquals(4, again.point(1).number("parasite.lifespan"));
    assertEquals(0.24, again.point(1).number("burden.k"));
    assertEquals(scenario.files(), Scenario.fromFiles(scenario.files()).build().files());
  }
}
