package org.dioecy.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.awt.GraphicsEnvironment;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The jar as users get it: copied elsewhere, in a process of its own. */
class JarIT {
  @TempDir Path folder;

  @BeforeEach
  void copyTheJar() throws IOException {
    Files.copy(Path.of("target/dioecy.jar"), folder.resolve("dioecy.jar"));
  }

  private Process start(String javaOptions, String arguments) throws IOException {
    return java(javaOptions + " -jar dioecy.jar " + arguments).start();
  }

  private ProcessBuilder java(String line) {
    var builder =
        new ProcessBuilder(
            Stream.concat(
                    Stream.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()),
                    Stream.of(line.strip().split(" ")))
                .toList());
    builder.environment().remove("DISPLAY");
    return builder
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile());
  }

  private String finish(int status, String javaOptions, String arguments) throws Exception {
    int actual = start(javaOptions, arguments).waitFor();
    String log = Files.readString(folder.resolve("log"));
    assertEquals(status, actual, log);
    return log;
  }

  private void assertSameBytes(String one, String other, String... files) throws IOException {
    for (String file : files) {
      assertEquals(
          -1,
          Files.mismatch(folder.resolve(one).resolve(file), folder.resolve(other).resolve(file)),
          file);
    }
  }

  @Test
  void thePaperRunsWithNoDisplayAndInAGermanLocale() throws Exception {
    String log =
        finish(0, "-Duser.language=de -Duser.country=DE", "run paper --strict --out german");
    assertTrue(log.startsWith("The simulation agrees with the theory in all 272"), log);
    assertEquals(0, Invocation.of("run paper --out " + folder.resolve("plain")).status());
    assertSameBytes(
        "german",
        "plain",
        "comparison.csv",
        "observations.csv",
        "scenario.toml",
        "figures/psi-phi.svg");
  }

  @Test
  @Tag("slow")
  void aKilledSweepResumesToTheSameBytes() throws Exception {
    String command = "run elimination --set run.replicates=4 --out ";
    Process killed = start("", command + "resumed --resume --threads 1");
    try {
      while (folder.resolve("resumed/UNFINISHED/runs.journal").toFile().length() < 50_000) {
        assertFalse(killed.waitFor(5, TimeUnit.MILLISECONDS));
      }
      assertTrue(
          Invocation.of(command + folder.resolve("resumed") + " --resume")
              .err()
              .contains("another Dioecy process"));
    } finally {
      killed.destroyForcibly().waitFor();
    }
    assertFalse(Files.exists(folder.resolve("resumed/runs.csv")));
    assertTrue(finish(0, "", command + "resumed --resume").contains("Resuming: "));
    assertEquals(0, Invocation.of(command + folder.resolve("whole")).status());
    assertSameBytes(
        "resumed", "whole", "observations.csv", "comparison.csv", "runs.csv", "elimination.csv");
  }

  @Tag("slow")
  @Test
  void aMillionTinyRunsFitASmallHeap() throws Exception {
    finish(
        0,
        "-Xmx256m",
        "run --set run.hosts=5 --set run.steps=1 --set run.replicates=100 --vary burden.mean=0.1:1:100 --vary burden.k=1:5:100 --out million");
    try (Stream<String> lines = Files.lines(folder.resolve("million/runs.csv"))) {
      assertEquals(1_000_001, lines.count());
    }
    assertTrue(Files.size(folder.resolve("million/report.html")) < 10_000_000);
  }

  /** The charted values of these 860,000 observations would fill the heap if all were kept. */
  @Tag("slow")
  @Test
  void theReportOfManyLongRunsFitsWhereTheRunsDo() throws Exception {
    finish(
        0,
        "-Xmx40m",
        "run exposure --set run.hosts=2 --set run.years=11 --set run.replicates=250 --vary burden.k=0.5,1,2 --out long");
    String report = Files.readString(folder.resolve("long/report.html"));
    assertTrue(report.contains("<img alt=\"Through time\""), "the chart of the runs");
  }

  /** Without its intrinsics, Java computes Math.exp and Math.log as on another processor. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"paper", "ascaris --set run.replicates=4"})
  void resultsDoNotDependOnTheProcessorsMathematics(String scenario) throws Exception {
    String withoutIntrinsics =
        "-XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockDiagnosticVMOptions -XX:-UseLibmIntrinsic";
    finish(0, withoutIntrinsics, "run " + scenario + " --out portable");
    assertEquals(0, Invocation.of("run " + scenario + " --out " + folder.resolve("own")).status());
    String[] tables = folder.resolve("own").toFile().list((in, name) -> name.endsWith(".csv"));
    assertTrue(List.of(tables).contains("observations.csv"), "there are results to compare");
    assertSameBytes("portable", "own", tables);
  }

  @ParameterizedTest
  @ValueSource(strings = {"java.se", "java.desktop,java.logging,java.sql"})
  void aJavaWithoutACompilerSaysSoOfASourcePlugin(String modules) throws Exception {
    Files.copy(Path.of("../examples/Seasons.java"), folder.resolve("Seasons.java"));
    String log = finish(2, "--limit-modules " + modules, "keys --plugin Seasons.java");
    assertTrue(log.contains("Seasons.java needs a JDK, and this Java has no compiler"), log);
  }

  /** Runs a user's program on a display, and returns whether Java was headless after its charts. */
  private boolean isHeadlessAfterCharts(String display) throws Exception {
    Javac.compile(
        Files.writeString(
            folder.resolve("Own.java"),
            """
            public class Own {
              public static void main(String[] arguments) throws Exception {
                org.dioecy.analysis.Experiment.defaults().set("run.hosts=20").run(java.nio.file.Path.of("out"), 2);
                System.out.println("headless " + java.awt.GraphicsEnvironment.isHeadless());
              }
            }"""),
        folder);
    ProcessBuilder program = java("-cp dioecy.jar" + File.pathSeparator + ". Own");
    program.environment().put("DISPLAY", display);
    int status = program.start().waitFor();
    String log = Files.readString(folder.resolve("log"));
    assertEquals(0, status, log);
    assertTrue(Files.exists(folder.resolve("out/figures/psi-phi.png")), log);
    return log.contains("headless true");
  }

  @EnabledOnOs(OS.LINUX)
  @Test
  void theLibraryDrawsItsChartsThoughTheDisplayIsDead() throws Exception {
    assumeFalse(Files.exists(Path.of("/tmp/.X11-unix/X987")), "that display is in use");
    assertTrue(isHeadlessAfterCharts(":987"));
  }

  @EnabledIfEnvironmentVariable(named = "DISPLAY", matches = ".+")
  @Test
  @Tag("slow")
  void theLibraryLeavesALiveDisplayToTheUsersWindows() throws Exception {
    assumeFalse(GraphicsEnvironment.isHeadless(), "there is no display");
    assertFalse(isHeadlessAfterCharts(System.getenv("DISPLAY")));
  }
}
