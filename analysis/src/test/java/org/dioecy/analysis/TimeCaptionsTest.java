package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sentences under the charts through time are there only where they are true. */
class TimeCaptionsTest {
  private static final String VILLAGE =
      "infection.process=transmission run.years=4 run.steps_per_year=24 burden.mean=5 ";
  private static final String OF_SURVIVORS = "over the runs that have a female at that time";
  private static final String OF_SKIPPED_STEPS = "deeper than it looks";

  @TempDir Path folder;

  private String page(String settings) throws IOException {
    Trials.sweep(Trials.with(VILLAGE + settings).build(), folder);
    return Files.readString(folder.resolve("report.html"));
  }

  @Test
  void theShareMatedIsSaidToLeaveOutRunsThatDiedOut() throws IOException {
    String page = page("transmission.r0=0.1 run.hosts=10 run.replicates=30");

    List<Boolean> endsWithFemales =
        Trials.read(folder.resolve("runs.csv")).stream()
            .map(run -> Trials.number(run, "females") > 0)
            .toList();
    assertTrue(endsWithFemales.contains(true) && endsWithFemales.contains(false));
    assertTrue(page.contains(OF_SURVIVORS));
  }

  @Test
  void thrivingRunsObservedAtEveryStepGetNoCaveat() throws IOException {
    String page =
        page(
            "transmission.r0=8 run.hosts=100 run.replicates=5 treatment.plan.first=1 treatment.plan.coverage=0.5");

    assertTrue(page.contains("medians over the replicates, and bands hold the middle 95%"));
    assertFalse(page.contains(OF_SURVIVORS));
    assertFalse(page.contains(OF_SKIPPED_STEPS));
  }

  @Test
  void oneRunObservedYearlyIsNoMedianAndHidesTheDropAtARound() throws IOException {
    String page =
        page(
            "transmission.r0=8 run.hosts=100 run.observe_every=24 treatment.plan.first=1 treatment.plan.coverage=0.5");

    assertTrue(page.contains("Each solid line is one run."));
    assertTrue(page.contains(OF_SKIPPED_STEPS));
  }
}
