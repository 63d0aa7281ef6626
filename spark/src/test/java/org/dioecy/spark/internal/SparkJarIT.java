package org.dioecy.spark.internal;

import static java.util.stream.Collectors.toCollection;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dioecy.analysis.Experiment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The jar that goes to a cluster. */
@Timeout(180)
class SparkJarIT {
  private static final String SPARK_JAR = "target/dioecy-spark.jar";

  /**
   * Spark asks for later versions of some libraries, so this jar's files are not the plain one's.
   */
  @Test
  void everyBundledPartHasItsLicenceInTheJar() throws IOException {
    Set<String> files = files();
    List<String> places = listedInNotice("in:");
    List<String> uncovered =
        files.stream()
            .map(name -> name.replaceFirst("^META-INF/versions/\\d+/", ""))
            .filter(name -> !name.matches("org/dioecy/.*|(META|OSGI)-INF/.*(?<!\\.class)"))
            .filter(name -> places.stream().noneMatch(name::startsWith))
            .toList();
    assertEquals(List.of(), uncovered, "files that NOTICE does not account for");

    List<String> lost =
        listedInNotice("text:").stream().filter(text -> !files.contains(text)).toList();
    assertEquals(List.of(), lost, "licence texts that the jar lacks");
    assertTrue(textOf("META-INF/LICENSE.txt").contains("Minpack"), "Commons Math's terms");
    assertTrue(textOf("META-INF/LICENSE").contains("Matsumoto"), "Commons RNG's terms");
  }

  @Test
  void theMasterOfSparkSubmitDoesTheRunsWithTheirPlugins(@TempDir Path folder) throws Exception {
    Path events = Files.createDirectory(folder.resolve("events"));
    Path log = folder.resolve("log");
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", "target/jars/*", "org.apache.spark.deploy.SparkSubmit"));
    command.addAll(List.of("--master", "local[2]", "--conf", "spark.eventLog.enabled=true"));
    command.addAll(List.of("--conf", "spark.eventLog.dir=" + events.toUri()));
    command.addAll(List.of(SPARK_JAR, "run", "--out", folder.resolve("out").toString()));
    command.addAll(List.of("--plugin", "../examples/Seasons.java", "--set", "run.hosts=100"));
    command.addAll(
        List.of("--set", "infection.process=exposure", "--set", "seasons.amplitude=0.8"));
    var builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");

    int status = builder.start().waitFor();

    assertEquals(0, status, Files.readString(log));
    Experiment.defaults()
        .plugin(Path.of("../examples/Seasons.java"))
        .set("run.hosts=100")
        .set("infection.process=exposure")
        .set("seasons.amplitude=0.8")
        .run(folder.resolve("threads"), 1);
    assertEquals(
        -1,
        Files.mismatch(
            folder.resolve("out/observations.csv"), folder.resolve("threads/observations.csv")),
        "the same bytes as on threads");
    assertFalse(List.of(events.toFile().list()).isEmpty(), "Spark logged no application");
  }

  private static List<String> listedInNotice(String label) throws IOException {
    return textOf("META-INF/dioecy/NOTICE")
        .lines()
        .map(String::strip)
        .filter(line -> line.startsWith(label))
        .flatMap(line -> Stream.of(line.split(" +")).skip(1))
        .toList();
  }

  private static Set<String> files() throws IOException {
    try (var jar = new ZipFile(SPARK_JAR)) {
      return jar.stream()
          .filter(entry -> !entry.isDirectory())
          .map(ZipEntry::getName)
          .collect(toCollection(TreeSet::new));
    }
  }

  private static String textOf(String name) throws IOException {
    try (var jar = new ZipFile(SPARK_JAR)) {
      byte[] bytes = jar.getInputStream(jar.getEntry(name)).readAllBytes();
      return new String(bytes, StandardCharsets.UTF_8);
    }
  }
}
