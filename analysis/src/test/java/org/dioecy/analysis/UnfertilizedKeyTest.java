package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.Verdict;
import org.dioecy.analysis.internal.journal.Observation;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.runs.Run;
import org.junit.jupiter.api.Test;

/** {@code diagnostic.unfertilized}, wherever a run uses the stool test. */
class UnfertilizedKeyTest {
  /** Hosts with few worms, in which every egg that the test can see makes a heavy count. */
  private static final String SURE_TEST =
      "infection.process=exposure burden.mean=1 fecundity.z=1 fecundity.intrinsic=1e6 diagnostic.k=1000 diagnostic.heavy=1"
          + " demography.max_age=50 run.hosts=200 run.years=1 run.steps_per_year=1 run.age_groups=0 survey.s.times=1 cost.test=1";

  private static RunRecord run(String assignments) {
    return Run.of(Trials.with(assignments).build().point(0), 1);
  }

  private static double lastCell(RunRecord run, String table, String column) {
    var events = run.events(table).orElseThrow();
    return (Double)
        events.rows().get(events.rows().size() - 1).get(events.columns().indexOf(column));
  }

  @Test
  void theCountLiesBetweenTheFertilizedEggsAndAllEggs() {
    RunRecord run = run(SURE_TEST + " diagnostic.unfertilized=0.25");
    Observation end = run.last().orElseThrow();
    double expected = 0.75 * end.get("fertilized_eggs") + 0.25 * end.get("eggs");
    assertEquals(expected, end.get("egg_count"), 1e-6);
    assertEquals(expected, lastCell(run, "ages", "egg_count"), 1e-6);
  }

  @Test
  void surveysAndHeavyYearsFindTheLoneFemalesToo() {
    RunRecord without = run(SURE_TEST);
    RunRecord run = run(SURE_TEST + " diagnostic.unfertilized=1");
    double atStart = 200 * run.observations().get(0).get("egg_prevalence");
    double atEnd = 200 * run.last().orElseThrow().get("egg_prevalence");
    assertTrue(atEnd > lastCell(without, "surveys", "positive") + 10);
    assertEquals(atEnd, lastCell(run, "surveys", "positive"), 1e-6);
    assertEquals((atStart + atEnd) / 2, run.total("heavy_years"), 1e-6);
  }

  @Test
  void theyDoNotFeedTheReservoir() {
    String village = "infection.process=transmission run.hosts=100 run.years=1 diagnostic.k=1";
    Observation without = run(village).last().orElseThrow();
    Observation with = run(village + " diagnostic.unfertilized=1").last().orElseThrow();
    assertEquals(without.get("reservoir"), with.get("reservoir"));
    assertNotEquals(without.get("egg_count"), with.get("egg_count"));
  }

  @Test
  void aScenarioHoldsTheKeyOnlyIfItIsGiven() {
    String species = "parasite.species=ascaris";
    assertFalse(Trials.with(species).build().text().contains("unfertilized"));
    assertTrue(
        Trials.with(species + " diagnostic.unfertilized=1")
            .build()
            .text()
            .contains("unfertilized = 1"));
  }

  private static List<Comparison> stoolRows(String assignments) {
    return Trials.compare(
            Trials.with(
                    "infection.process=exposure burden.mean=1 run.hosts=4000 run.replicates=2 run.years=1 run.steps_per_year=2"
                        + " treatment.a.times=0 treatment.a.coverage=0.7 treatment.a.efficacy=0.9 diagnostic.k=1 diagnostic.heavy=2 "
                        + assignments)
                .build())
        .stream()
        .filter(row -> row.quantity().matches("egg_.*|heavy_.*"))
        .toList();
  }

  @Test
  void theAgentsFollowTheCohortTheoryThroughARound() {
    List<Comparison> rows = stoolRows("diagnostic.unfertilized=0.6");
    assertEquals(9, rows.size());
    rows.forEach(row -> assertEquals(Verdict.AGREES, row.verdict(), row.toString()));
  }

  @Test
  void aCountOfAllEggsIsJudgedWithTheErrorOfAllEggs() {
    List<Comparison> rows =
        Trials.compare(
            Trials.with(
                    "infection.process=exposure burden.mean=0.2 run.hosts=100 run.years=1 run.steps_per_year=1 diagnostic.k=1 diagnostic.unfertilized=1")
                .build());
    assertEquals(standardError(rows, "eggs"), standardError(rows, "egg_count"), 1e-12);
  }

  private static double standardError(List<Comparison> rows, String quantity) {
    return rows.stream()
        .filter(row -> row.quantity().equals(quantity))
        .findFirst()
        .orElseThrow()
        .standardError();
  }
}
