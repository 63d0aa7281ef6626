package org.dioecy.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  @TempDir Path folder;

  @Test
  void theoryPrintsItsColumnsInEachFormat() {
    String command =
        "theory --set burden.distribution=poisson --set fecundity.z=1 --set infection.process=transmission --vary transmission.r0=0.5,2 --format ";
    List<String> csv = Invocation.of(command + "csv").out().lines().toList();
    assertEquals(
        "transmission.r0,psi,phi,mating_probability,mated_females,eggs,fertilized_eggs,prevalence,burden_variance,female_variance,male_variance,phi_limit,breakpoint,endemic_mean,critical_r0",
        csv.get(0));
    assertTrue(csv.get(1).endsWith(",1,,0,1") && csv.get(2).endsWith(",Inf,1"), csv.toString());
    String json = Invocation.of(command + "json").out();
    assertTrue(
        json.startsWith("[\n  {\"transmission.r0\": 0.5, \"psi\": 1,")
            && json.contains("\"breakpoint\": null")
            && json.endsWith("\"endemic_mean\": \"Inf\", \"critical_r0\": 1}\n]\n"),
        json);
    assertTrue(Invocation.of("theory").out().contains("phi                 0.824314"));
  }

  @Test
  void theoryPrintsNoNumberThatItCannotVouchFor() {
    Invocation run =
        Invocation.of(
            "theory --set parasite.mating=monogamous --set infection.sexes=separate --set burden.k=1e-6");
    assertTrue(run.out().contains("phi                 -"));
    assertTrue(run.err().contains("warning: point 1 has no number for phi"), run.err());
  }

  @Test
  void aSectionOfKeysFitsATerminal() {
    List<String> lines = Invocation.of("keys fecundity").out().lines().toList();
    assertTrue(lines.contains("fecundity.z = 0.92"), lines.toString());
    assertTrue(lines.stream().noneMatch(line -> line.startsWith("burden.")));
    assertTrue(
        Invocation.of("keys --format text")
            .out()
            .lines()
            .allMatch(line -> line.matches("\\p{ASCII}{0,80}")));
    assertTrue(Invocation.of("keys fecundty").err().contains("fecundity"));
  }

  @Test
  void theoryDrawsTheEquilibria() {
    assertEquals(0, Invocation.of("theory breakpoint --out " + folder).status());
    assertTrue(
        Files.exists(folder.resolve("figures/equilibria.svg"))
            && Files.exists(folder.resolve("theory.csv")));
  }

  @Test
  void strictTurnsADisagreementIntoStatusThree() {
    String command =
        "run --set infection.sexes=separate --against infection.sexes=together --out " + folder;
    Invocation lenient = Invocation.of(command);
    assertEquals(0, lenient.status());
    assertTrue(
        lenient.out().contains("DISAGREES")
            && lenient.out().contains("Report: " + folder.resolve("report.html")));
    assertEquals(3, Invocation.of(command + " --strict --resume").status());
    assertEquals(2, Invocation.of(command).status());
  }

  @Test
  void aFailedRunOrWriteGivesStatusOne() throws IOException {
    assertEquals(
        1,
        Invocation.of(
                "run --set burden.mean=1e5 --set burden.k=1e-6 --set run.hosts=100000 --out "
                    + folder)
            .status());
    Invocation run =
        Invocation.of("run --out " + Files.createFile(folder.resolve("file")).resolve("below"));
    assertEquals(1, run.status());
    assertTrue(run.err().startsWith("error: a write failed"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run papr",
        "run --set burden.k=-1",
        "run --threads 0",
        "run --shard 3/2",
        "run --resume",
        "run --bogus",
        "rnu",
        "scenarios nope",
        "theory --format xml",
        "merge a",
        "run --points none.csv",
        "fit none.csv --total a",
        "fit shad --females worms",
        "fit shad --set burden.k=1",
        "fit shad --blank maybe"
      })
  void badInputGivesStatusTwoAndNoStackTrace(String line) {
    Invocation run = Invocation.of(line);
    assertEquals(2, run.status());
    assertTrue(
        run.err().startsWith("error: ") && !run.err().contains("\tat ") && run.out().isEmpty(),
        run.err());
    assertFalse(Files.exists(Path.of("results")));
  }

  @Test
  void withoutADisplayTheGuiPointsToRunInOneLine() {
    assertEquals(
        List.of(
            "error: gui needs a display, and Java found none. Use dioecy run, which writes a report."),
        Invocation.of("gui").err().lines().toList());
  }

  @Test
  void helpHasExamplesAndScenariosAreListed() {
    for (String line : List.of("", "--help", "run --help", "help theory")) {
      assertTrue(Invocation.of(line).out().contains("Examples:"), line);
    }
    assertTrue(Invocation.of("--version").out().startsWith("Dioecy 0."));
    assertTrue(Invocation.of("scenarios").out().startsWith("paper "));
    assertTrue(Invocation.of("scenarios paper").out().contains("[sweep]"));
  }

  @Test
  void aLogGetsOnlyAnOccasionalLineOfProgress() {
    var err = new StringWriter();
    var terminal =
        new Terminal(new PrintWriter(err), new PrintWriter(err), /* interactive= */ false);
    new Verbosity().apply(terminal);
    var seconds = new AtomicLong();
    try (var progress = new ProgressDisplay(terminal, () -> seconds.get() * 1_000_000_000)) {
      for (; seconds.get() <= 3600; seconds.incrementAndGet()) {
        progress.report("Running", seconds.get(), 3600);
      }
    }
    assertEquals(
        "Running: 10 of 3600 done, about 0:59:50 left",
        err.toString().lines().findFirst().orElseThrow());
    assertTrue(err.toString().lines().count() < 15);
  }
}
