package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.runs.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a stop is judged, where the worms neither die out by themselves nor grow. */
class StoppingTest {
  /** A survey in year 1 stops the campaign, whatever it finds. */
  private static final String STOPPED =
      "run.hosts=100 run.years=4 run.steps_per_year=12 run.observe_every=12 burden.distribution=poisson burden.mean=40"
          + " treatment.a.times=2 treatment.a.coverage=1 survey.s.times=1 survey.s.test=antigen survey.s.campaign=a"
          + " survey.s.thresholds=0.5 survey.s.actions=stop,stop ";

  /** The worms hardly die or arrive, so another campaign's one round sets how far they fall. */
  @ParameterizedTest
  @CsvSource({"0.4, 1", "0.6, 0"})
  void wormsCountAsBackUnlessTheyHaveFallenByHalf(double fall, double cameBack) {
    String village =
        STOPPED
            + "infection.process=exposure parasite.lifespan=1000 treatment.b.times=3 treatment.b.coverage=1 treatment.b.efficacy="
            + fall;
    RunRecord run = Run.of(Trials.with(village).build().point(0), 1);
    assertEquals(1, run.total("stopped_at"));
    assertEquals(cameBack, run.total("came_back"));
  }

  @Test
  void anEliminationThatNeededARestartIsNoSuccessOfTheStop(@TempDir Path folder)
      throws IOException {
    String restarted =
        STOPPED
            + "infection.process=transmission infection.start=equilibrium transmission.r0=8 transmission.reservoir_decay=500"
            + " survey.t.times=2 survey.t.test=antigen survey.t.campaign=a survey.t.thresholds=0 survey.t.actions=keep,0.25 run.replicates=3";
    Trials.sweep(Trials.with(restarted).build(), folder);
    assertTrue(
        Trials.read(folder.resolve("runs.csv")).stream()
            .allMatch(run -> Trials.number(run, "eliminated_since") >= 2));
    CSVRecord stops = Trials.read(folder.resolve("stopping.csv")).get(0);
    assertEquals(
        List.of("3", "3", "0", "0"),
        Stream.of("stopped", "came_back", "eliminated", "predictive_value")
            .map(stops::get)
            .toList());
  }
}
