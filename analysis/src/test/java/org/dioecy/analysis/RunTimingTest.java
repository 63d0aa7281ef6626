package org.dioecy.analysis;

import static java.lang.Math.exp;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.dioecy.analysis.internal.journal.Observation;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.runs.Run;
import org.junit.jupiter.api.Test;

/** What happens at the far end of a span of time. */
class RunTimingTest {
  private static RunRecord run(String assignments) {
    String village =
        "infection.process=exposure burden.distribution=poisson run.steps_per_year=12 ";
    return Run.of(Trials.with(village + assignments).build().point(0), 1);
  }

  @Test
  void theLastStepIsObservedInAgeGroupsTooThoughItIsNoMultipleOfTheInterval() {
    RunRecord run =
        run("run.hosts=5 run.years=1 run.observe_every=9 demography.max_age=50 run.age_groups=0");
    assertEquals(List.of(0L, 9L, 12L), run.observations().stream().map(Observation::step).toList());
    var groups = run.events("ages").orElseThrow();
    int time = groups.columns().indexOf("time");
    assertEquals(
        List.of(0.0, 0.75, 1.0), groups.rows().stream().map(row -> row.get(time)).toList());
  }

  /** The mean falls from 5 to 5/e in the year without exposure, and then climbs back. */
  @Test
  void hostsAreExposedAgainWhenSanitationEnds() {
    List<Observation> seen =
        run("run.hosts=5000 run.years=3 run.observe_every=12 sanitation.s.from=1 sanitation.s.until=2 sanitation.s.exposure_cut=1")
            .observations();
    double[] means = {5, 5, 5 * exp(-1), 5 - (5 - 5 * exp(-1)) * exp(-1)};
    for (int year = 0; year < means.length; year++) {
      assertEquals(
          means[year], seen.get(year).get("mean_burden"), 4 * Math.sqrt(means[year] / 5000));
    }
  }
}
