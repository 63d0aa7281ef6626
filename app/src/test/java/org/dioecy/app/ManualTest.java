package org.dioecy.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dioecy.config.internal.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual true. */
class ManualTest {
  private static final Path DOCS = Path.of("../docs");

  private static Stream<MatchResult> blocks(String pattern) throws IOException {
    var text = new StringBuilder(Files.readString(Path.of("../README.md")));
    for (File page : DOCS.toFile().listFiles((folder, name) -> name.endsWith(".md"))) {
      text.append(Files.readString(page.toPath()));
    }
    return Pattern.compile(pattern, Pattern.DOTALL).matcher(text).results();
  }

  static Stream<Arguments> examples() throws IOException {
    return blocks("```java\n(.*?public class (\\w+).*?)```\\s*```text\n(.*?)```")
        .map(block -> Arguments.of(block.group(2), block.group(1), block.group(3)));
  }

  static Stream<String> scenarios() throws IOException {
    return blocks("```toml\n(.*?)```").map(block -> block.group(1));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("examples")
  void javaExamplesPrintWhatTheManualShows(
      String name, String source, String shown, @TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve(name + ".java"), source);
    Javac.compile(file, folder);
    PrintStream original = System.out;
    Locale locale = Locale.getDefault();
    var printed = new ByteArrayOutputStream();
    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      System.setOut(new PrintStream(printed, true, UTF_8));
      Locale.setDefault(Locale.ROOT);
      loader
          .loadClass(name)
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[] {folder.resolve("out").toString()});
    } finally {
      System.setOut(original);
      Locale.setDefault(locale);
    }
    assertEquals(shown.lines().toList(), printed.toString(UTF_8).lines().toList());
  }

  @Test
  void everyJavaBlockIsSuchAnExample() throws IOException {
    assertEquals(blocks("```java\n").count(), examples().count());
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void tomlExamplesAreCleanScenarios(String toml) {
    assertEquals(List.of(), Scenario.toml("example", toml).build().warnings());
  }

  @Test
  void theKeyTableIsTheDeclaredOne() throws IOException {
    assertTrue(
        Files.readString(DOCS.resolve("scenarios.md")).contains(Invocation.of("keys").out()),
        "paste the output of `dioecy keys` into docs/scenarios.md");
  }
}
