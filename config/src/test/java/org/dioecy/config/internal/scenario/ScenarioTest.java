package org.dioecy.config.internal.scenario;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.internal.mechanisms.Treatment;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.key.Key;
import org.dioecy.model.Equilibria;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ScenarioTest {
  @TempDir Path folder;

  private static ScenarioBuilder with(String assignments) {
    ScenarioBuilder builder = Scenario.defaults();
    List.of(assignments.split(" ")).forEach(builder::set);
    return builder;
  }

  private static void assertRefused(ScenarioBuilder builder, String... parts) {
    String message = assertThrows(BadInputException.class, builder::build).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), message);
    }
  }

  private static List<String> values(Scenario scenario, Key<?> key) {
    return IntStream.range(0, scenario.size()).mapToObj(i -> scenario.point(i).text(key)).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      burden.maen=3 | Did you mean burden.mean?
      mean=3 | Did you mean burden.mean?
      burden.k=-1 | burden.k = -1 is not allowed
      burden.mean=NaN | burden.mean = NaN is not allowed
      burden.mean=5f | is not allowed
      burden.mean=1,5 | use --vary burden.mean=1,5. For one, write a decimal point
      burden.k=0.1,0.5 | use --vary burden.k=0.1,0.5
      burden.k=0.1:1:5 | use --vary burden.k=0.1:1:5
      infection.sexes=together,separate | use --vary infection.sexes=together,separate
      burden.mean=1e6 | the limit is 100000
      parasite.female_fraction=57.4 | write 0.574
      infection.sexes=seperate | Did you mean separate?
      burden.distribution=hurdle-poisson infection.sexes=separate | is not defined for
      burden.distribution=hurdle-poisson burden.mean=0.7 | must be above 0.7
      burden.distribution=hurdle-poisson infection.process=exposure | only with infection.process = snapshot
      burden.distribution=poisson infection.sexes=partial | needs burden.distribution = negative-binomial
      burden.distribution=empirical | needs burden.file
      parasite.mating=hermaphroditic infection.sexes=separate | no sexes to part
      run.hosts=1000000000000 | -Xmx
      run.hosts=10.000 | without a point
      run.hosts=2.5 | whole number
      run.steps=100000000 | Raise run.observe_every
      burden.mean | needs KEY=VALUE
      """)
  void badValuesAreRefusedWithTheirCause(String assignments, String cause) {
    assertRefused(with(assignments), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      demography.ages=0,10,5 demography.mortality=1,1,1 | out of order
      demography.ages=0,10 demography.mortality=0.1 | equal length
      demography.ages=0,10 demography.mortality=0.1,0.1 demography.max_age=8 | maximum age
      demography.max_age=80 contact.exposure=0 | is exposed
      treatment.a.first=1 treatment.a.coverage=75 | write 0.75
      treatment.a.first=1 treatment.a.coverage=0.5,0.6 | one per round
      treatment.a.first=1 treatment.a.coverage=1 treatment.a.max_age=15 | do not age
      treatment.a.first=1 treatment.a.times=2 treatment.a.coverage=1 | not both
      treatment.mass.first=1 treatment.mass.coverage=1 treatment.mas.coverage=0.5 | Did you mean mass?
      diagnostic.k=1 diagnostic.min_age=5 | do not age
      infection.start=equilibrium transmission.r0=1.5 | below the critical R0 of 2.125
      infection.start=equilibrium fecundity.z=1 | without crowding
      """)
  void badTransmissionIsRefusedWithItsCause(String assignments, String cause) {
    assertRefused(with("infection.process=transmission " + assignments), cause);
  }

  @Test
  void allProblemsAreListedWithFileAndLine() {
    assertRefused(
        Scenario.toml(
            "my.toml",
            "[burden]\nmaen = 3\nk = -1\ndistribution = 'hurdle-poisson'\n[infection]\nsexes = 'separate'\n[run]\nhosts = 10.000"),
        "my.toml, line 2: unknown key",
        "my.toml, line 3: burden.k = -1",
        "my.toml, line 6: infection.sexes",
        "my.toml, line 8: run.hosts");
    assertRefused(Scenario.toml("my.toml", "[burden]\nmean = 0,5"), "line 2", "decimal point");
    assertRefused(Scenario.toml("my.toml", "[fecundity]\nz = 0.9\ngamma = 0.1"), "two spellings");
    assertRefused(Scenario.toml("my.toml", "format = 2"), "newer Dioecy");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "windows-1252,false"
  })
  void aScenarioSavedByNotepadJustWorks(String charset, boolean mark) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.toml"),
            (mark ? "\uFEFF" : "") + "[report]\r\ntitle = \"Würmer\"\r\n[burden]\r\nk = 1\r\n",
            Charset.forName(charset));
    Point point = Scenario.file(file).build().point(0);
    assertEquals(1.0, point.get(Burdens.K));
    assertEquals("Würmer", point.get(Runs.TITLE));
  }

  @Test
  void anEmptyOrOversizedFileIsNoScenario() throws IOException {
    Path empty = Files.writeString(folder.resolve("empty.toml"), "\n");
    Path large = Files.writeString(folder.resolve("large.toml"), "#".repeat(1_000_001));
    assertTrue(
        assertThrows(BadInputException.class, () -> Scenario.file(empty))
            .getMessage()
            .contains("is empty"));
    assertTrue(
        assertThrows(BadInputException.class, () -> Scenario.file(large))
            .getMessage()
            .contains("1 MB"));
  }

  @Test
  void rangesEndExactlyOnTheirEnds() {
    assertEquals(
        List.of("0.2", "0.225", "0.25", "0.275", "0.3"),
        values(Scenario.defaults().vary("burden.k=0.2:0.3:5").build(), Burdens.K));
    assertEquals(
        List.of("0.03", "0.3", "3", "30"),
        values(Scenario.defaults().vary("burden.k=0.03:30:4:log").build(), Burdens.K));
    assertEquals(
        List.of("10", "32", "100"),
        values(Scenario.defaults().vary("run.hosts=10:100:3:log").build(), Runs.HOSTS));
  }

  @Test
  void impossibleSweepsAreRefusedAtOnce() {
    assertRefused(Scenario.defaults().vary("burden.k=1:2:0"), "the count must be");
    assertRefused(Scenario.defaults().vary("burden.k=0:2:5:log"), "above 0");
    assertRefused(Scenario.defaults().vary("run.hosts=1:2:3"), "not whole");
    assertRefused(
        Scenario.defaults().vary("burden.k=1:2:1000000").vary("burden.mean=1:2:1000000"),
        "1000000000000 points");
    assertRefused(with("run.replicates=11").vary("burden.k=1:2:1000000"), "11000000 runs");
    assertRefused(with("burden.k=1").vary("burden.k=1,2"), "keep one");
  }

  @Test
  void anOverrideRemovesItsAxisAndItsOtherSpelling() {
    Scenario scenario =
        Scenario.shipped("paper").set("burden.mean=2").set("fecundity.gamma=0").build();
    assertEquals(List.of("together", "separate"), values(scenario, Infection.SEXES));
    assertEquals(1, Theory.reproduction(scenario.point(1)).psi());
    assertFalse(scenario.text().contains("\nz ="));
  }

  @Test
  void aKeyWithNoEffectIsWarnedOfAndNotWritten() {
    Scenario scenario = with("treatment.a.first=1 treatment.a.coverage=0.5").build();
    assertEquals(
        List.of(
            "treatment.a.first, treatment.a.coverage have no effect: they need infection.process = exposure or transmission."),
        scenario.warnings());
    assertFalse(scenario.text().contains("treatment"));
  }

  @Test
  void pointsKeepTheirOrderAndEmptyCellsKeepTheScenariosValue() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("p.csv"),
            "My design\n\n Burden.Mean ;burden.k;notes;;\n7;0,5;x;;\n;;;;\n2;;;;\n");
    Scenario scenario = with("burden.k=3").points(table).build();
    assertEquals(List.of("7", "2"), values(scenario, Burdens.MEAN));
    assertEquals(
        List.of("0.5", "3"), values(Scenario.fromFiles(scenario.files()).build(), Burdens.K));
    assertEquals(Set.of("points.csv", "scenario.toml"), scenario.fileNames());
    assertTrue(scenario.warnings().get(0).contains("\"notes\""));
    assertRefused(
        Scenario.defaults()
            .points(Files.writeString(table, "burden.mean;burden.k\n4;0.5\n1,500;1")),
        "line 3: a number here may hold a thousands separator");
    assertRefused(
        Scenario.defaults().points(Files.writeString(table, "treatment.a.times\n\"1,5\"")),
        "Write 1.5 or [1,5]");
    assertRefused(
        Scenario.toml("s.toml", "[sweep]\n'run.hosts' = [500, 10.000]"), "without a point");
    assertEquals(
        1, Scenario.defaults().points(Files.writeString(table, "burden.mean\n4")).build().size());
    assertRefused(
        Scenario.defaults().points(Files.writeString(table, "burden.mean,k\n4,1")),
        "Did you mean burden.k?");
    assertRefused(
        Scenario.defaults()
            .points(Files.writeString(table, "burden.mean,burden.k\n4,1\n\"1,500\",-1")),
        "line 3: burden.mean = 1,500",
        "line 3: burden.k = -1");
  }

  static List<String> shipped() {
    return ShippedScenarios.names();
  }

  @ParameterizedTest
  @MethodSource("shipped")
  void aShippedScenarioIsCleanAndSurvivesBeingWritten(String name) {
    Scenario scenario = Scenario.shipped(name).build();
    Scenario again = Scenario.fromFiles(scenario.files()).build();
    assertEquals(List.of(), scenario.warnings());
    assertEquals(List.of(), again.warnings());
    assertEquals(scenario.files(), again.files());
  }

  @Test
  void everyFileInTheScenariosFolderIsShipped() {
    assertEquals(
        Set.of(new File("scenarios").list()),
        shipped().stream().map(name -> name + ".toml").collect(Collectors.toSet()));
  }

  @Test
  void usersTextStaysText() {
    String title = "a \"b\" \\ \n[run]\nseed = 9 ψ";
    Scenario again =
        Scenario.fromFiles(
                with("infection.process=exposure")
                    .set("report.title=" + title)
                    .set("treatment.a \"b.times=1")
                    .set("treatment.a \"b.coverage=1")
                    .build()
                    .files())
            .build();
    assertEquals(title, again.point(0).get(Runs.TITLE));
    assertEquals("a \"b", Treatment.campaigns(again.point(0)).get(0).name());
  }

  @Test
  void aStoredScenarioOfFormatOneOpensWhole() throws IOException {
    Path stored = Path.of("src/test/resources/format-1");
    Scenario scenario = Scenario.file(stored.resolve(Scenario.FILE)).build();
    assertEquals(List.of("2", "2", "9", "9"), values(scenario, Burdens.MEAN));
    assertEquals(5, Treatment.campaigns(scenario.point(3)).get(0).rounds().size());
    for (String line : Files.readAllLines(stored.resolve(Scenario.FILE))) {
      assertTrue(
          line.matches("(version|engine|format) .*") || scenario.text().contains(line), line);
    }
  }

  @Test
  void aMeanThatOnlyTheChangedTheoryUsesIsKept() throws IOException {
    Path counts = Files.writeString(folder.resolve("counts.csv"), "worms\n0\n4\n");
    Scenario scenario =
        with("burden.distribution=empirical burden.column=worms burden.mean=3")
            .set("burden.file=" + counts)
            .against("burden.distribution=poisson")
            .build();
    assertEquals(List.of(), scenario.warnings());
    Scenario stored = Scenario.fromFiles(scenario.files()).build();
    assertEquals(3, Theory.reproduction(stored.comparedWith(stored.point(0))).sexes().mean());
  }

  @Test
  void aChangedTheoryStartsWhereTheAgentsDo() {
    Scenario scenario =
        with("infection.process=transmission infection.start=equilibrium transmission.r0=8")
            .against("transmission.r0=3")
            .build();
    assertArrayEquals(
        new double[] {19.5404, 6.448315},
        Theory.expectedMeans(scenario.comparedWith(scenario.point(0)), 0, 100),
        1e-4);
  }

  @Test
  void equilibriaWithAgesMeetTheReferenceFigures() {
    Point ascaris = Scenario.shipped("ascaris").build().point(0);
    assertEquals(0.26, Theory.equilibria(ascaris).breakpoint(3).orElseThrow(), 0.005);
    assertEquals(12.1, Theory.endemicMean(ascaris), 0.05);
    assertEquals(19.3, Equilibria.of(Theory.reproduction(ascaris)).endemicMean(3), 0.05);
  }
}
