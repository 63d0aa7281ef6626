package org.dioecy.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.dioecy.analysis.Experiment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --plugin}, with the two shipped examples. */
class PluginCommandTest {
  private static final Path SEASONS = Path.of("../examples/Seasons.java");
  private static final String SWEEP =
      " --set infection.process=exposure --set run.years=2 --set run.observe_every=13 --vary seasons.amplitude=0,0.8";
  private static final String SMALL_SWEEP = SWEEP + " --set run.hosts=50 --set run.replicates=3";

  @TempDir Path folder;

  private static Invocation succeed(String line) {
    Invocation done = Invocation.of(line);
    assertEquals(0, done.status(), done.err());
    return done;
  }

  private static void assertRefused(String line, String... parts) {
    Invocation done = Invocation.of(line);
    assertEquals(2, done.status(), done.err());
    for (String part : parts) {
      assertTrue(done.err().contains(part), done.err());
    }
  }

  private String out(String name) {
    return " --out " + folder.resolve(name);
  }

  private List<CSVRecord> read(String file) throws IOException {
    try (var parser =
        CSVParser.parse(
            folder.resolve(file),
            StandardCharsets.UTF_8,
            CSVFormat.DEFAULT.builder().setHeader().get())) {
      return parser.getRecords();
    }
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private void assertSameTables(String one, String other) throws IOException {
    for (String table : List.of("observations.csv", "runs.csv", "comparison.csv")) {
      assertEquals(
          -1,
          Files.mismatch(folder.resolve(one).resolve(table), folder.resolve(other).resolve(table)),
          other + "/" + table);
    }
  }

  private Path edited(String old, String replacement) throws IOException {
    return Files.writeString(
        folder.resolve("Seasons.java"), Files.readString(SEASONS).replace(old, replacement));
  }

  /**
   * With σ = 1, dm/dt = L(1 + a sin ωt) − m gives m/L = 1 + a(sin ωt − ω cos ωt + ωe⁻ᵗ)/(1 + ω²).
   */
  @Test
  void theSeasonalBurdenFollowsItsClosedFormAndGetsNoVerdict() throws IOException {
    Invocation done =
        succeed(
            "run --plugin "
                + SEASONS
                + SWEEP
                + " --set burden.distribution=poisson --set burden.mean=50 --strict"
                + out("a"));
    double omega = 2 * Math.PI;
    List<CSVRecord> rows = read("a/observations.csv");
    assertEquals(18, rows.size());
    for (CSVRecord row : rows) {
      double t = number(row, "time");
      double swing =
          (Math.sin(omega * t) - omega * Math.cos(omega * t) + omega * Math.exp(-t))
              / (1 + omega * omega);
      double expected = 50 * (1 + number(row, "seasons.amplitude") * swing);
      assertEquals(
          expected, number(row, "mean_burden"), 4 * Math.sqrt(expected / 10_000), row.toString());
    }
    for (CSVRecord row : read("a/comparison.csv")) {
      assertEquals(row.get("point").equals("2"), row.get("verdict").equals("approximate"));
    }
    assertTrue(done.out().contains("The theory does not cover Seasons"), done.out());
  }

  /** With so many worms each host follows dm/dt = L·exp(−sy) − m and dy/dt = m. */
  @Test
  void immunityFollowsItsEquationsAndChartsItsColumn() throws IOException {
    succeed(
        "run --plugin ../examples/Immunity.java --set infection.process=exposure --set burden.distribution=poisson"
            + " --set burden.mean=1000 --set immunity.strength=0.0005 --set run.hosts=400 --set run.years=3"
            + " --set run.steps_per_year=365 --set run.observe_every=365"
            + out("a"));
    double burden = 1000;
    double wormYears = 0;
    for (int i = 0; i < 300_000; i++) {
      wormYears += 1e-5 * burden;
      burden += 1e-5 * (1000 * Math.exp(-0.0005 * wormYears) - burden);
    }
    CSVRecord end = read("a/runs.csv").get(0);
    assertEquals(burden, number(end, "mean_burden"), 4 * Math.sqrt(burden / 400));
    assertEquals(1 - Math.exp(-0.0005 * wormYears), number(end, "protection"), 0.002);
    assertTrue(
        Files.readString(folder.resolve("a/figures/plugin-immunity.svg"))
            .contains("mean protection"));
  }

  @Test
  void threadsShardsAResumeARerunAndAJarGiveTheSameBytes() throws IOException {
    String plugin = " --plugin " + SEASONS;
    succeed("run" + plugin + SMALL_SWEEP + " --threads 1" + out("one"));
    succeed("run" + plugin + SMALL_SWEEP + " --shard 1/2" + out("s1"));
    succeed("run" + plugin + SMALL_SWEEP + " --shard 2/2" + out("s2"));
    succeed(
        "merge" + plugin + " " + folder.resolve("s2") + " " + folder.resolve("s1") + out("merged"));
    assertSameTables("one", "merged");

    succeed("run" + plugin + SMALL_SWEEP + " --shard 1/1" + out("whole"));
    interrupt("whole", "resumed");
    assertTrue(
        succeed("run" + plugin + SMALL_SWEEP + " --resume" + out("resumed"))
            .err()
            .contains("Resuming"));
    assertSameTables("one", "resumed");

    succeed("run " + folder.resolve("one") + " --plugin " + jar() + " --threads 2" + out("jar"));
    assertSameTables("one", "jar");
  }

  /** Makes an unfinished folder from the first half of a shard's journal. */
  private void interrupt(String shard, String unfinished) throws IOException {
    Path work = Files.createDirectories(folder.resolve(unfinished).resolve("UNFINISHED"));
    Files.copy(folder.resolve(shard).resolve("scenario.toml"), work.resolve("scenario.toml"));
    byte[] journal = Files.readAllBytes(folder.resolve(shard).resolve("shard.journal"));
    Files.write(work.resolve("runs.journal"), Arrays.copyOf(journal, journal.length / 2));
  }

  private Path jar() throws IOException {
    Javac.compile(SEASONS, folder);
    Path jar = folder.resolve("seasons.jar");
    try (var zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("Seasons.class"));
      zip.write(Files.readAllBytes(folder.resolve("Seasons.class")));
    }
    return jar;
  }

  @Test
  void resultsNameTheirPluginAndRefuseAnotherVersionOfIt() throws IOException {
    succeed("run --plugin " + SEASONS + SMALL_SWEEP + " --shard 1/1" + out("shard"));
    interrupt("shard", "unfinished");
    Path shard = folder.resolve("shard");
    assertRefused("run " + shard + out("x"), "needs the plugin Seasons");
    assertRefused("merge " + shard + out("x"), "needs the plugin Seasons");

    String other = " --plugin " + edited("2 * Math.PI", "4 * Math.PI");
    assertRefused("merge " + shard + other + out("x"), "another version of the plugin Seasons");
    assertRefused(
        "run" + other + SMALL_SWEEP + " --resume" + out("unfinished"),
        "another version of the plugin Seasons");
    assertTrue(
        succeed("theory " + shard + other).err().contains("another version of the plugin Seasons"));
  }

  @Test
  void itsKeyIsListedHintedAtAndKnownToBeLeftOutOfTheTheory() {
    assertTrue(succeed("keys --plugin " + SEASONS).out().contains("| `seasons.amplitude` | 0 |"));
    assertRefused(
        "run --plugin " + SEASONS + " --set seasons.amplitde=1", "Did you mean seasons.amplitude?");
    assertTrue(
        succeed("theory --plugin " + SEASONS + SWEEP)
            .err()
            .contains("does not cover Seasons, and leaves it out"));
  }

  @Test
  void aCompileErrorReadsAsTheCompilersOwn() throws IOException {
    Path broken = edited("values.get(AMPLITUDE)", "values.get(AMPLITUD)");
    assertRefused(
        "keys --plugin " + broken,
        broken + ":24: error: cannot find symbol",
        "values.get(AMPLITUD);",
        "^");
  }

  @Test
  void whatIsNoPluginIsRefusedWithItsCause() throws IOException {
    assertRefused("keys --plugin " + folder.resolve("Absent.java"), "Absent.java");
    assertRefused(
        "keys --plugin " + Files.writeString(folder.resolve("a.txt"), "x"),
        "neither a .jar nor a .java");
    assertRefused(
        "keys --plugin " + Files.writeString(folder.resolve("a.jar"), "x"), "not a readable jar");
    assertRefused("keys --plugin " + edited("public class", "class"), "needs a public class");
    assertRefused(
        "keys --plugin " + edited("withDefault(0.0)", "withDefault(2.0)"),
        "the default of seasons.amplitude must be");
  }

  @Test
  void aJarFindsItsOwnResourcesAndServicesAndAMechanismListedTwiceActsOnce() throws IOException {
    Path contents = Path.of("src/test/resources/plugin-jar");
    Path classes = Files.createDirectory(folder.resolve("classes"));
    Javac.compile(contents.resolve("tables/Reader.java"), classes);
    Path jar = folder.resolve("reader.jar");
    String[] packing = {"cf", "" + jar, "-C", "" + contents, ".", "-C", "" + classes, "tables"};
    ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, packing);
    ClassLoader context = Thread.currentThread().getContextClassLoader();

    succeed("run --set run.hosts=10 --plugin " + jar + out("command"));
    Experiment.defaults().plugin(jar).set("run.hosts=10").run(folder.resolve("library"), 2);

    assertEquals(630, number(read("command/runs.csv").get(0), "product"));
    assertSameTables("command", "library");
    assertEquals(context, Thread.currentThread().getContextClassLoader());
  }

  @Test
  void aSourceFileMayUseOnlyJava17WhateverTheJdk() throws IOException {
    Path later = edited("values.get(AMPLITUDE)", "values.get(List.of(AMPLITUDE).getFirst())");
    assertRefused("keys --plugin " + later, "cannot find symbol", "getFirst");
  }

  private String plotted(String results, String flags) throws IOException {
    succeed(
        "plot "
            + folder.resolve(results)
            + " "
            + flags
            + " --size 250mm --force"
            + out("plot.svg"));
    return Files.readString(folder.resolve("plot.svg"));
  }

  private static void assertShows(String svg, String... labels) {
    for (String label : labels) {
      assertTrue(svg.contains(">" + label + "<"), label);
    }
  }

  @Test
  void mergedResultsAndTheTheoryKeepTheirLabelsWithoutThePlugin() throws IOException {
    String plugin = " --plugin ../examples/Immunity.java";
    String sweep =
        " --set infection.process=exposure --set run.years=1 --set run.start=2030 --set run.hosts=10"
            + " --vary immunity.strength=0,0.01 --vary burden.k=0.5,2";
    succeed("run" + plugin + sweep + " --shard 1/1" + out("shard"));
    succeed("merge" + plugin + " " + folder.resolve("shard") + out("merged"));
    assertShows(
        plotted("merged", "--y protection"),
        "mean protection",
        "year",
        "strength of immunity 0.01",
        "k = 0.5");

    succeed("theory" + plugin + sweep + out("theory"));
    assertShows(
        plotted("theory", "--y phi --x strength"),
        "strength of immunity",
        "share of eggs fertilized φ");

    Files.delete(folder.resolve("merged/plot-labels.toml"));
    assertShows(plotted("merged", "--y protection"), "protection", "immunity.strength 0.01");
  }

  @Test
  void labelsAreStoredOnlyWithAPlugin() {
    succeed("run --set run.hosts=10" + out("plain"));
    assertFalse(Files.exists(folder.resolve("plain/plot-labels.toml")));
  }

  @Test
  void labelsOfFormatOneAreReadAndThoseOfALaterOneRefused() throws IOException {
    String sample = Files.readString(Path.of("src/test/resources/plot-labels-1/plot-labels.toml"));
    Path labels = Files.writeString(folder.resolve("plot-labels.toml"), sample);
    Files.writeString(
        folder.resolve("observations.csv"),
        "point,immunity.strength,time,protection\n1,0,1,0\n2,0.01,1,0.2\n3,0.5,1,0.9\n");
    assertShows(
        plotted(".", "--y protection"),
        "mean protection",
        "strength of immunity 0.01",
        "strength of immunity 0.5");

    Files.writeString(labels, sample.replace("format = 1", "format = 2"));
    assertRefused("plot " + folder + " --y protection" + out("a.svg"), "from a newer Dioecy");
  }
}
