package org.dioecy.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.GraphicsEnvironment;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual's commands in a shell, each page's in order in a folder of its own. They get
 * fewer replicates and draws. Those for Spark are run by the tests of that module and by
 * .ci/spark-cluster.
 */
@Tag("slow")
@Timeout(300)
@DisabledOnOs(OS.WINDOWS)
class ManualCommandsIT {
  private static final Pattern COMMAND =
      Pattern.compile(
          "(?m)^(?:\\./dioecy|java -Xmx\\S+ -jar dioecy.jar) [^#\\n]*|(?<=`)(?:\\./)?dioecy [a-z]+ [^`]*(?=`)");
  private static final String LAUNCHER =
      """
      #!/bin/sh
      case $1 in
        run) set -- "$@" --set run.replicates=3 ;;
        calibrate) case $* in *--draws*) ;; *) set -- "$@" --draws 10 ;; esac ;;
      esac
      exec java -XX:TieredStopAtLevel=1 -jar dioecy.jar "$@"
      """;

  @TempDir Path folder;

  static Stream<Path> pages() {
    return Stream.concat(
            Stream.of(new File("../README.md")),
            Stream.of(new File("../docs").listFiles((docs, name) -> name.endsWith(".md"))))
        .map(File::toPath)
        .filter(page -> !commands(page).isEmpty())
        .sorted();
  }

  /** One with a placeholder, such as DIR or [SCENARIO], is a pattern and no command. */
  private static List<String> commands(Path page) {
    try {
      return COMMAND
          .matcher(Files.readString(page).replace("\\\n", " "))
          .results()
          .map(found -> found.group().strip().replaceFirst("^dioecy", "./dioecy"))
          .filter(command -> !command.matches(".*(\\bDIR\\b|\\[[A-Z-]|…|--spark).*"))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Lays out what the manual's reader has at hand. */
  @BeforeEach
  void setUpAReadersFolder() throws IOException {
    Files.createSymbolicLink(
        folder.resolve("dioecy.jar"), Path.of("target/dioecy.jar").toAbsolutePath());
    Files.createSymbolicLink(folder.resolve("examples"), Path.of("../examples").toAbsolutePath());
    assertTrue(Files.writeString(folder.resolve("dioecy"), LAUNCHER).toFile().setExecutable(true));
    Files.writeString(folder.resolve("counts.csv"), "worms\n0\n3\n12\n1\n");
    Files.writeString(folder.resolve("design.csv"), "burden.mean,burden.k\n1,0.3\n5,0.9\n");
    Files.writeString(folder.resolve("sweep.toml"), "sweep.\"burden.mean\" = \"1:50:50\"\n");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyCommandWorks(Path page) throws Exception {
    List<String> commands = commands(page);
    for (int i = 0; i < commands.size(); i++) {
      String command = commands.get(i);
      if (command.startsWith("./dioecy gui")) {
        watchBriefly(command);
      } else if (i + 1 < commands.size() && commands.get(i + 1).contains("merge --partial")) {
        stopEarly(command);
      } else {
        assertEquals(0, start(command).waitFor(), command + "\n" + log());
      }
    }
  }

  private Process start(String command) throws IOException {
    var builder =
        new ProcessBuilder("sh", "-c", "exec " + command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    builder.environment().putAll(Map.of("SLURM_CPUS_PER_TASK", "1", "SLURM_ARRAY_TASK_ID", "7"));
    builder
        .environment()
        .merge("PATH", System.getProperty("java.home") + "/bin", (path, java) -> java + ":" + path);
    return builder.start();
  }

  private String log() throws IOException {
    return Files.readString(folder.resolve("log"));
  }

  /** Without a display the command must get as far as asking for one. */
  private void watchBriefly(String command) throws Exception {
    Process gui = start(command);
    try {
      boolean ended = gui.waitFor(GraphicsEnvironment.isHeadless() ? 60 : 5, TimeUnit.SECONDS);
      assertTrue(
          ended ? log().contains("gui needs a display") : !log().contains("error"),
          command + "\n" + log());
    } finally {
      gui.destroyForcibly().waitFor();
    }
  }

  private void stopEarly(String command) throws Exception {
    Path journal =
        folder
            .resolve(command.replaceAll(".*--out (\\S+).*", "$1"))
            .resolve("UNFINISHED/runs.journal");
    Process sweep = start(command);
    try {
      while (journal.toFile().length() < 50_000) {
        assertFalse(sweep.waitFor(5, TimeUnit.MILLISECONDS), log());
      }
    } finally {
      sweep.destroyForcibly().waitFor();
    }
  }
}
