package org.dioecy.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the built jar to its NOTICE: each file belongs to a part whose licence is in the jar. */
class LicencesIT {
  private static final String NOTICE = "META-INF/dioecy/NOTICE";
  private static final Pattern GRANT = Pattern.compile("(?i)permi[st]|may be used|licensee");
  private static final Map<String, String> JAR = new TreeMap<>();

  /** A paragraph of the NOTICE. */
  private record Part(List<String> places, List<String> texts) {}

  @BeforeAll
  static void readTheJar() throws IOException {
    try (var jar = new ZipFile("target/dioecy.jar")) {
      for (ZipEntry entry : jar.stream().filter(entry -> !entry.isDirectory()).toList()) {
        boolean isCode = entry.getName().endsWith(".class");
        JAR.put(
            entry.getName(),
            isCode ? "" : new String(jar.getInputStream(entry).readAllBytes(), UTF_8));
      }
    }
  }

  @Test
  void everyBundledPartHasItsLicenceInTheJar() {
    assertEquals(List.of(), problems(JAR));
  }

  @Test
  void theJoinedTextsKeepEachLibrarysOwnTerms() {
    assertTrue(JAR.get("META-INF/LICENSE.txt").contains("QOS.ch"), "SLF4J");
    assertTrue(JAR.get("META-INF/LICENSE.txt").contains("Minpack"), "Commons Math");
    assertTrue(JAR.get("META-INF/LICENSE").contains("Matsumoto"), "Commons RNG");
  }

  @Test
  void masonsCodeUnderSunsLicencesIsLeftOut() {
    assertEquals(
        List.of(),
        JAR.keySet().stream().filter(name -> name.matches("sim/.*(3d/|MovieEncoder).*")).toList());
  }

  @Test
  void aNewLibraryWithoutALicenceIsFound() {
    var jar = new TreeMap<>(JAR);
    jar.put("org/apache/commons/novel/Thing.class", "");
    assertEquals(List.of("NOTICE has no part for org/apache/commons/novel/"), problems(jar));
  }

  @Test
  void aLostOrHollowTextIsFound() {
    String antlr = "META-INF/dioecy/licences/antlr.txt";
    var jar = new TreeMap<>(JAR);
    jar.put(antlr, "See the web site.");
    assertEquals(List.of("the jar has no licence text at " + antlr), problems(jar));
    jar.remove(antlr);
    assertEquals(List.of("the jar has no licence text at " + antlr), problems(jar));
  }

  private static List<String> problems(Map<String, String> jar) {
    List<Part> parts =
        Stream.of(jar.get(NOTICE).split("\n\n"))
            .map(paragraph -> new Part(listed(paragraph, "in:"), listed(paragraph, "text:")))
            .filter(part -> !part.places().isEmpty())
            .toList();
    List<String> places = parts.stream().flatMap(part -> part.places().stream()).toList();
    List<String> bundled =
        jar.keySet().stream()
            .map(name -> name.replaceFirst("^META-INF/versions/\\d+/", ""))
            .filter(name -> !isOwnOrMetadata(name))
            .toList();
    var problems = new TreeSet<String>();
    for (String name : bundled) {
      if (places.stream().noneMatch(name::startsWith)) {
        problems.add("NOTICE has no part for " + name.replaceFirst("(?<=/)[^/]*$", ""));
      }
    }
    for (String place : places) {
      if (bundled.stream().noneMatch(name -> name.startsWith(place))) {
        problems.add("NOTICE lists " + place + ", which is not in the jar");
      }
    }
    for (Part part : parts) {
      if (part.texts().isEmpty()) {
        problems.add("NOTICE names no licence text for " + part.places());
      }
      for (String text : part.texts()) {
        if (!GRANT.matcher(jar.getOrDefault(text, "")).find()) {
          problems.add("the jar has no licence text at " + text);
        }
      }
    }
    return new ArrayList<>(problems);
  }

  private static boolean isOwnOrMetadata(String name) {
    boolean isMetadata = name.matches("(META|OSGI)-INF/.*") && !name.endsWith(".class");
    return isMetadata || name.startsWith("org/dioecy/");
  }

  private static List<String> listed(String paragraph, String label) {
    return paragraph
        .lines()
        .map(String::strip)
        .filter(line -> line.startsWith(label))
        .flatMap(line -> Stream.of(line.split(" +")).skip(1))
        .toList();
  }
}
