package org.dioecy.analysis;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.dioecy.analysis.internal.results.UndrawnResults;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.plugin.PluginFile;
import org.dioecy.config.internal.scenario.Scenario;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Small runs through every path of engine 2 give the cells that its release wrote. Later releases
 * may add columns, files, and rows about other quantities.
 */
class FrozenDrawsTest {
  private static final Path STORED = Path.of("src/test/resources/engine-2");
  private static final Path RELEASED = STORED.resolve("results.zip");
  private static final Map<String, List<Path>> PLUGINS =
      Map.of(
          "plugins",
          List.of(Path.of("../examples/Seasons.java"), Path.of("../examples/Immunity.java")),
          "migrants",
          List.of(STORED.resolve("Migrants.java")));

  static List<String> scenarios() throws IOException {
    try (FileSystem archive = FileSystems.newFileSystem(RELEASED)) {
      return namesIn(archive.getPath("/"));
    }
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void aScenarioRepeatsEveryReleasedCell(String name, @TempDir Path folder) throws IOException {
    List<Plugin> plugins =
        PLUGINS.getOrDefault(name, List.of()).stream()
            .flatMap(file -> PluginFile.read(file).load().stream())
            .toList();
    UndrawnResults.write(
        Scenario.file(STORED.resolve(name + ".toml")).plugins(plugins).build(), folder);
    try (FileSystem archive = FileSystems.newFileSystem(RELEASED)) {
      List<String> tables = namesIn(archive.getPath(name));
      assertTrue(tables.contains("observations.csv"), name + " has no released observations");
      // The draws come first, as a change in them also changes the other tables.
      for (String table :
          Stream.concat(Stream.of("observations.csv"), tables.stream()).distinct().toList()) {
        assertHolds(name + "/" + table, archive.getPath(name, table), folder.resolve(table));
      }
    }
  }

  private static void assertHolds(String name, Path releasedTable, Path table) throws IOException {
    List<CSVRecord> released = Trials.read(releasedTable);
    if (released.isEmpty()) {
      return;
    }
    Set<String> subjects = released.stream().map(FrozenDrawsTest::subject).collect(toSet());
    List<CSVRecord> now =
        Trials.read(table).stream().filter(row -> subjects.contains(subject(row))).toList();
    assertFalse(now.isEmpty(), name + " has lost its rows");
    List<String> columns = columns(released);
    assertEquals(
        columns, columns(now).stream().filter(columns::contains).toList(), name + ", columns");
    for (int row = 0; row < Math.min(released.size(), now.size()); row++) {
      for (String column : columns) {
        assertEquals(
            released.get(row).get(column),
            now.get(row).get(column),
            name + ", point " + released.get(row).get(0) + ", line " + (row + 2) + ", " + column);
      }
    }
    assertEquals(released.size(), now.size(), name + ", rows");
  }

  private static List<String> columns(List<CSVRecord> rows) {
    return rows.get(0).getParser().getHeaderNames();
  }

  /**
   * Returns the quantity or outcome that a row is about, in the tables that have a row for each.
   */
  private static String subject(CSVRecord row) {
    return Stream.of("quantity", "outcome")
        .filter(row::isMapped)
        .map(row::get)
        .findAny()
        .orElse("");
  }

  private static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }
}
