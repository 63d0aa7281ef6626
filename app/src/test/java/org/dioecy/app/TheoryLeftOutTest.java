package org.dioecy.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The theory's tables name a plugin that they leave out. Seasons act only with an amplitude. */
class TheoryLeftOutTest {
  private static final String THEORY =
      "theory --plugin ../examples/Seasons.java --set infection.process=exposure ";
  private static final String SWEEP = THEORY + "--vary seasons.amplitude=0,0.8 ";

  @Test
  void theFileTheReportAndTheJsonNameItWhereItActs(@TempDir Path folder) throws IOException {
    List<String> json =
        Invocation.of(SWEEP + "--format json --out " + folder).out().lines().toList();
    List<String> csv = Files.readAllLines(folder.resolve("theory.csv"));

    assertEquals(
        List.of("left_out", "", "Seasons"),
        csv.stream().map(line -> line.substring(line.lastIndexOf(',') + 1)).toList());
    assertTrue(json.get(1).endsWith("\"left_out\": null},"), json.get(1));
    assertTrue(json.get(2).endsWith("\"left_out\": \"Seasons\"}"), json.get(2));
    assertTrue(Files.readString(folder.resolve("report.html")).contains("does not cover Seasons"));
  }

  @Test
  void aLonePointListsItOnlyIfItActs() {
    assertTrue(
        Invocation.of(THEORY + "--set seasons.amplitude=0.8")
            .out()
            .matches("(?s).*\nleft_out +Seasons\n"));
    String covered = Invocation.of(THEORY + "--format csv").out();
    assertTrue(covered.startsWith("psi,"), covered);
    assertFalse(covered.contains("left_out"), covered);
  }

  @Test
  void throughTimeItsPointGetsNoNumbers() {
    String csv = Invocation.of(SWEEP + "--through-time --format csv --set run.years=0.1").out();
    assertTrue(csv.matches("(?s).*\n0,0,5,.*\n0.8,+\n"), csv);
  }
}
