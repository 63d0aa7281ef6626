package org.dioecy.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each example that reaches the worms or the hosts' lives is calibrated, and its forecast replays.
 */
@Tag("slow")
class ExamplesEverywhereTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Virulence       | virulence.rate=uniform(0.0001,0.003)
      ShortLivedMales | males.death_ratio=uniform(1,2)
      Snails          | snails.saturation=loguniform(20,200)
      """)
  void itsKeyCanBeFittedAndItsHistoriesRepeat(String example, String prior, @TempDir Path folder)
      throws IOException {
    String plugin = " --plugin ../examples/" + example + ".java --out " + folder;

    Invocation fit =
        Invocation.of(
            "calibrate district --survey 2025:38/120 --draws 25 --set run.start=2024 --set run.years=3 --set run.hosts=150"
                + " --set run.burn_in=3 --set treatment.plan.rounds=2 --uncertain "
                + prior
                + plugin
                + "/fitted");
    Invocation forecast =
        Invocation.of(
            "run "
                + folder
                + "/fitted --vary treatment.plan.coverage=0.5,0.9"
                + plugin
                + "/forecast");

    assertTrue(fit.out().startsWith("The model reproduces the surveys."), fit.out() + fit.err());
    assertTrue(
        Files.readString(folder.resolve("fitted/posterior.csv"))
            .contains(prior.substring(0, prior.indexOf('='))));
    assertEquals(0, forecast.status(), forecast.err());
    assertFalse(forecast.err().contains("warning"), forecast.err());
  }
}
