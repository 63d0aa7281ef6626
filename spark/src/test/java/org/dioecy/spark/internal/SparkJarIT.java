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
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The jar that goes to a cluster. */
@Timeout(180)
class SparkJarIT {
  private static final String SPARK_JAR = "target/dioecy-spark.jar";
  private static final String PLAIN_JAR = "../app/target/dioecy.jar";

  /** The plain jar's licences are checked in its own module, so a likeness to it is enough. */
  @Test
  void itBundlesThePlainJarsLibrariesAndLicencesWithoutTheLogging() throws IOException {
    Set<String> added = filesOf(SPARK_JAR);
    added.removeAll(filesOf(PLAIN_JAR));
    added.removeIf(name -> name.matches(".*org[./]dioecy[./].*"));
    assertEquals(Set.of(), added, "files that NOTICE does not account for");

    Set<String> lost = filesOf(PLAIN_JAR);
    lost.removeAll(filesOf(SPARK_JAR));
    lost.removeIf(name -> name.matches(".*(logback|slf4j|META-INF/services/).*"));
    assertEquals(Set.of(), lost, "files that only the plain jar has");

    assertTrue(textOf("META-INF/LICENSE.txt").contains("Minpack"), "Commons Math's terms");
    assertTrue(textOf("META-INF/LICENSE").contains("Matsumoto"), "Commons RNG's terms");
  }

  @Test
  void theMasterOfSparkSubmitDoesTheRuns(@TempDir Path folder) throws Exception {
    Path events = Files.createDirectory(folder.resolve("events"));
    Path log = folder.resolve("log");
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", "target/jars/*", "org.apache.spark.deploy.SparkSubmit"));
    command.addAll(List.of("--master", "local[2]", "--conf", "spark.eventLog.enabled=true"));
    command.addAll(List.of("--conf", "spark.eventLog.dir=" + events.toUri()));
    command.addAll(List.of(SPARK_JAR, "run", "--out", folder.resolve("out").toString()));
    var builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");

    int status = builder.start().waitFor();

    assertEquals(0, status, Files.readString(log));
    assertTrue(Files.exists(folder.resolve("out/runs.csv")), "the results");
    assertFalse(List.of(events.toFile().list()).isEmpty(), "Spark logged no application");
  }

  private static Set<String> filesOf(String path) throws IOException {
    try (var jar = new ZipFile(path)) {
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
