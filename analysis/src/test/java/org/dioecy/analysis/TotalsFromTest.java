package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.RunAssembly;
import org.dioecy.config.internal.point.VillageHistory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every host is dosed, vaccinated and tested in each of the years 2010 to 2013. */
class TotalsFromTest {
  private static final String VILLAGE =
      """
      infection.process=exposure burden.mean=40 run.hosts=50 run.start=2010 run.years=4 run.steps_per_year=24
      diagnostic.k=1 diagnostic.heavy=2 target.quantity=mean_burden target.below=1
      treatment.a.first=2010 treatment.a.rounds=4 treatment.a.coverage=1 treatment.a.efficacy=0
      vaccination.v.first=2010 vaccination.v.rounds=4 vaccination.v.coverage=1 vaccine.exposure_cut=0.2
      survey.s.first=2010 survey.s.rounds=4
      cost.round=100 cost.dose=1 cost.vaccination=2 cost.test=4 cost.discount=0.25
      """;

  private static Point point(String more) {
    return Trials.with(VILLAGE + more).build().point(0);
  }

  private static RunRecord run(String more) {
    return Run.of(point(more), 1);
  }

  private static List<Double> used(RunRecord run) {
    return Stream.of("rounds", "doses", "vaccinations", "tests").map(run::total).toList();
  }

  /** A year's work costs 100 + 50 × (1 + 2 + 4) = 450. */
  @Test
  void whatHappensAtThatTimeCountsAndIsNotDiscounted() {
    RunRecord run = run("run.totals_from=2012");
    assertEquals(List.of(2.0, 100.0, 100.0, 100.0), used(run));
    assertEquals(450 + 450 / 1.25, run.total("cost"), 1e-9);
    List<Double> soFar = Trials.observed(run, "rounds_so_far");
    assertEquals(List.of(0.0, 0.0, 1.0, 2.0), Stream.of(47, 48, 49, 96).map(soFar::get).toList());

    RunRecord later = run("run.totals_from=2012.5");
    assertEquals(List.of(1.0, 50.0, 50.0, 50.0), used(later));
    assertEquals(450 / Math.sqrt(1.25), later.total("cost"), 1e-9);
  }

  /** That time is step 61. Heavy years are read every second step, and at the round of step 72. */
  @Test
  void yearsAreIntegratedFromThatTime() {
    RunRecord run = run("run.totals_from=2012.54");
    assertEquals(
        hostYears(run, "mean_burden", IntStream.rangeClosed(61, 96)),
        run.total("worm_years"),
        1e-8);
    IntStream read = IntStream.rangeClosed(61, 96).filter(step -> step % 2 == (step < 72 ? 1 : 0));
    assertEquals(hostYears(run, "heavy_prevalence", read), run.total("heavy_years"), 1e-8);
  }

  private static double hostYears(RunRecord run, String column, IntStream corners) {
    List<Double> means = Trials.observed(run, column);
    int[] steps = corners.toArray();
    return IntStream.range(1, steps.length)
        .mapToDouble(
            i ->
                50
                    * (means.get(steps[i - 1]) + means.get(steps[i]))
                    / 2
                    * (steps[i] - steps[i - 1])
                    / 24)
        .sum();
  }

  @Test
  void theYearsBeforeAndAfterARoundAddUpToTheWhole() {
    String cure = "treatment.a.efficacy=0.9 ";
    for (String total : List.of("worm_years", "heavy_years")) {
      assertEquals(
          run(cure).total(total),
          run(cure + "run.years=2").total(total) + run(cure + "run.totals_from=2012").total(total),
          1e-8);
    }
  }

  @Test
  void itChangesNoDrawAndNoFingerprint() {
    assertEquals(run("").totals(), run("run.totals_from=2010 run.population=5000").totals());
    assertEquals(
        Trials.observed(run(""), "mean_burden"),
        Trials.observed(run("run.totals_from=2012"), "mean_burden"));
    var plain = new VillageHistory(point(""));
    var counted = new VillageHistory(point("run.totals_from=2012"));
    for (long step : new long[] {24, 48, 72}) {
      assertTrue(plain.reach(step) && counted.reach(step));
      assertEquals(plain.fingerprint(), counted.fingerprint());
    }
  }

  @Test
  void aloneItAddsNoCost() {
    Point point = Trials.with("infection.process=exposure run.totals_from=1").build().point(0);
    assertFalse(RunAssembly.describe(point).recording().hasTotal("cost"));
  }

  @Test
  void itMustLieWithinTheRun() {
    assertEquals(Set.of(0.0), Set.copyOf(run("run.totals_from=2014").totals().values()));
    for (String year : List.of("2009", "2015")) {
      assertTrue(
          assertThrows(BadInputException.class, () -> point("run.totals_from=" + year))
              .toString()
              .contains("must lie within the run, from 2010 to 2014."));
    }
  }

  /** The rounds that count are that of 2013, and the cure that meets the target. */
  @Test
  void theSummarySaysFromWhenItCounts(@TempDir Path folder) throws IOException {
    String cured =
        "run.totals_from=2012.5 run.replicates=2 treatment.b.times=2013.9 treatment.b.coverage=1 treatment.b.efficacy=1 target.below=10";
    String summary = Trials.sweep(Trials.with(VILLAGE + cured).build(), folder);
    assertTrue(
        summary.contains("mean totals per run from year 2012.5: rounds 2,")
            && summary.contains("after 2 rounds, counted from year 2012.5"),
        summary);
  }
}
