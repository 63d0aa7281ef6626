package org.dioecy.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --plugin} on {@code fit} and {@code plot}. All counts here are made up. */
class FitAndPlotPluginTest {
  private static final Path HAREMS = Path.of("src/test/resources/harems/Harems.java");
  private static final Path FIRST_RELEASE = HAREMS.resolveSibling("release-0.1.0");
  private static final String PLUGIN = " --plugin " + HAREMS;
  private static final String SEASONS = " --plugin ../examples/Seasons.java";

  /** Less spread than a Poisson's, so that the best fit is the Poisson with their mean, 3. */
  private static final String WORMS = "worms,site\n2,a\n3,a\n4,a\n3,a\n2,b\n3,b\n4,b\n3,b\n";

  private static final String EGGS =
      "f,m,eggs\n1,1,30\n2,1,24\n3,1,15\n2,2,50\n4,2,31\n3,3,44\n5,1,9\n1,2,25\n";

  @TempDir Path folder;

  private static Invocation run(int status, String line) {
    Invocation done = Invocation.of(line);
    assertEquals(status, done.status(), done.err());
    return done;
  }

  private static void assertHas(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), part + " is not in: " + text);
    }
  }

  private String fit(String table, String flags, String out) throws IOException {
    Path counts = Files.writeString(folder.resolve("counts.csv"), table);
    return "fit " + counts + " " + flags + " --out " + folder.resolve(out);
  }

  private Map<String, Double> estimates(String out) throws IOException {
    try (var rows =
        CSVParser.parse(
            folder.resolve(out).resolve("reproduction.csv"),
            UTF_8,
            CSVFormat.DEFAULT.builder().setHeader().get())) {
      return rows.stream()
          .collect(
              Collectors.toMap(
                  row -> row.get("quantity"), row -> Double.valueOf(row.get("estimate"))));
    }
  }

  @Test
  void aPluginsMatingFormAndKeyAreAssumedAndItsScenarioRuns() throws IOException {
    String flags =
        "--total worms --set parasite.mating=harems --set harems.size=3 --set fecundity.form=steep"
            + " --set fecundity.gamma=0.1 --set parasite.female_fraction=0.75";
    String summary = run(0, fit(WORMS, flags + PLUGIN, "fit")).out().replaceAll("\\s+", " ");
    assertHas(summary, "parasite.mating = harems", "fecundity.form = steep", "harems.size = 3");

    var femaleLaw = new PoissonDistribution(2.25);
    var maleLaw = new PoissonDistribution(0.75);
    double mated = 0;
    double eggs = 0;
    double fertilized = 0;
    for (int females = 1; females < 40; females++) {
      for (int males = 0; males < 40; males++) {
        double chance = femaleLaw.probability(females) * maleLaw.probability(males);
        double output = 1 / (1 + 0.1 * Math.pow(females + males - 1.0, 2));
        mated += chance * Math.min(females, 3 * males);
        eggs += chance * females * output;
        fertilized += chance * Math.min(females, 3 * males) * output;
      }
    }
    Map<String, Double> found = estimates("fit");
    assertEquals(mated / 2.25, found.get("mating_probability"), 1e-9);
    assertEquals(eggs / 2.25, found.get("psi"), 1e-9);
    assertEquals(fertilized / eggs, found.get("phi"), 1e-9);

    Path scenario = folder.resolve("fit/scenario.toml");
    assertHas(Files.readString(scenario), "mating = \"harems\"", "form = \"steep\"", "size = 3");
    String again = "run " + scenario + " --set run.hosts=200 --out " + folder.resolve("run");
    assertHas(run(2, again).err(), "needs the plugin Harems");
    assertEquals("", run(0, again + " --strict -q" + PLUGIN).err());
  }

  @Tag("slow")
  @Test
  void groupsMakeOneScenarioThatNamesThePluginAndCanBeReplaced() throws IOException {
    String line =
        fit(WORMS, "--total worms --by site --set parasite.mating=harems" + PLUGIN, "fit");
    assertHas(run(0, line).out(), "harems.size");
    assertHas(Files.readString(folder.resolve("fit/scenario.toml")), "Harems = \"sha256:");
    run(0, "theory " + folder.resolve("fit") + PLUGIN);
    run(0, fit(WORMS, "--total worms --force", "fit"));
    assertFalse(Files.exists(folder.resolve("fit/plot-labels.toml")));
  }

  private String eggFits(String flags, String out) throws IOException {
    run(0, fit(EGGS, "--females f --males m --eggs eggs " + flags, out));
    return Files.readString(folder.resolve(out).resolve("fits-eggs.csv"));
  }

  @Tag("slow")
  @Test
  void eggsAreFittedUnderThePluginsMating() throws IOException {
    String haremsOfOne = eggFits("--set parasite.mating=harems --set harems.size=1" + PLUGIN, "a");
    assertEquals(eggFits("--set parasite.mating=monogamous", "b"), haremsOfOne);
    assertNotEquals(eggFits("--set parasite.mating=polygamous", "c"), haremsOfOne);
    assertEquals(estimates("b").get("phi"), estimates("a").get("phi"), 1e-9);
  }

  @Test
  void whatFitCannotEstimateIsRefusedWithTheReason() throws IOException {
    String flags =
        "--total f+m --eggs eggs --set fecundity.form=steep --set burden.distribution=random";
    assertHas(
        run(2, fit(EGGS, flags + PLUGIN, "fit")).err(),
        "fecundity.form=steep is not possible: crowding is fitted from the eggs",
        "burden.distribution=random is not possible",
        "not a plugin's");
    assertFalse(Files.exists(folder.resolve("fit")));
    assertHas(run(0, fit(EGGS, "--eggs eggs" + PLUGIN, "fit")).err(), "--plugin has no effect");
  }

  private record Plotted(String svg, String warnings) {}

  private Plotted plot(Path results, String plugins) throws IOException {
    Path file = folder.resolve("plot.svg");
    String err =
        run(
                0,
                "plot "
                    + results
                    + " --y bachelors --x harems.size --where parasite.mating=harems --size 250mm --force --out "
                    + file
                    + plugins)
            .err();
    return new Plotted(Files.readString(file), err);
  }

  @Test
  void aFolderOfTheFirstReleaseGetsItsLabelsFromThePlugin() throws IOException {
    assertHas(plot(FIRST_RELEASE, "").svg(), ">bachelors<", ">harems.size<");
    Plotted plotted = plot(FIRST_RELEASE, PLUGIN);
    assertHas(plotted.svg(), ">hosts with only males<", ">females per male<");
    assertEquals("", plotted.warnings());
  }

  @Tag("slow")
  @Test
  void anotherVersionGivesItsLabelsWithAWarningAndAWrongPluginLeavesTheStoredOnes()
      throws IOException {
    Path results = folder.resolve("results");
    run(0, "run " + FIRST_RELEASE + PLUGIN + " --out " + results);
    Path edited =
        Files.writeString(
            folder.resolve("Harems.java"),
            Files.readString(HAREMS).replace("hosts with only males", "all-male hosts"));

    Plotted other = plot(results, " --plugin " + edited + SEASONS);
    assertHas(other.svg(), ">all-male hosts<");
    assertHas(
        other.warnings(), "another version of the plugin Harems", "without the plugin Seasons");

    Plotted wrong = plot(results, SEASONS);
    assertHas(wrong.svg(), ">hosts with only males<");
    assertHas(wrong.warnings(), "--plugin gives no labels", "needs the plugin Harems");
  }
}
