package org.dioecy.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.tables.internal.text.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Awkward tables, all made up, from the command line to the result files. */
class FitCommandTest {
  private static final String TABLES = "src/test/resources/tables/";
  private static final String FROM_EQUILIBRIUM =
      " --set infection.process=transmission --set infection.start=equilibrium --set transmission.r0=";

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Invocation fit(String arguments) {
    return Invocation.of("fit " + arguments + " --force --out " + out());
  }

  /** Writes a table in which a slash ends a line. */
  private Path table(String lines) throws IOException {
    return Files.writeString(folder.resolve("counts.csv"), lines.replace('/', '\n'));
  }

  private static void assertSays(Invocation run, String words) {
    assertEquals(0, run.status(), run.err());
    assertTrue(run.out().replaceAll("\\s+", " ").contains(words), run.out());
  }

  private static void assertRefused(Invocation run, String cause) {
    assertEquals(2, run.status(), run.out() + run.err());
    assertTrue(run.err().contains(cause), run.err());
  }

  /** Returns a column of fits.csv for the negative binomial, with a value for each group. */
  private List<Double> fitted(String column) throws IOException {
    List<List<String>> rows =
        Files.readAllLines(out().resolve("fits.csv")).stream()
            .map(line -> List.of(line.split(",")))
            .toList();
    int index = rows.get(0).indexOf(column);
    return rows.stream()
        .filter(row -> row.contains("negative-binomial"))
        .map(row -> Double.valueOf(row.get(index)))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "hidden.xlsx --total worms, 10, 3",
    "hidden.xlsx --total worms --sheet old, 10, 30",
    "iso-date.xlsx --total worms, 10, 3",
    "strict.xlsx --total worms, 10, 3",
    "placeholder.xlsx --total f+m, 10, 6",
    "pairs.csv --females pairs+single_f --males pairs+single_m, 5, 13.6",
    "write-table.txt --total worms, 4, 3.5",
    "codes.csv --total worms --missing . --missing ND --missing 999, 3, 5"
  })
  void aTableGivesItsHostsAndTheirMean(String arguments, double hosts, double mean)
      throws IOException {
    Invocation run = fit(TABLES + arguments);
    assertEquals(0, run.status(), run.err());
    assertEquals(List.of(hosts), fitted("hosts"));
    assertEquals(mean, fitted("mean").get(0), 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      shifted.csv --total pinworms | shifted.csv, line 4: this row runs past
      two-headers.csv --total mansoni | line 1: the header has two rows
      placeholder.xlsx --total worms | recalculate all formulas, and save
      formula-date.xlsx --total worms | line 12, column worms: the count "2024-01-03" is a date
      local-date.xlsx --total worms | line 12, column worms: the count "2024-01-03" is a date
      codes.csv --total worms | name it with --missing
      hidden.xlsx --total worms --sheet dta | Did you mean data?
      codes.csv --total worms --sheet data | not a workbook
      """)
  void aTableThatWouldBeMisreadIsRefused(String arguments, String cause) {
    assertRefused(fit(TABLES + arguments), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      eggs.csv --total epg | seems to hold eggs
      groups.csv --total worms --by site | "North" and "north" are separate groups
      few.csv --females f --males m | cannot tell together from separate
      few.csv --females f --males m --by g | cannot tell together from separate
      """)
  void aDoubtIsInTheSummary(String arguments, String doubt) {
    assertSays(fit(TABLES + arguments), doubt);
  }

  @Test
  void aPointsTableWithAnUncalculatedFormulaIsRefused() {
    assertRefused(
        Invocation.of("theory --points " + TABLES + "uncalculated.xlsx"),
        "line 3, column burden.mean: the workbook holds a formula here, but not its result");
  }

  @Test
  void aMergedCellNamesTheGroupOfAllItsRows() throws IOException {
    fit(TABLES + "merged.xlsx --total worms --by site");
    assertEquals(List.of(5.0, 5.0), fitted("hosts"));
    assertEquals(List.of(2.2, 3.8), fitted("mean"));
  }

  @Test
  void theColumnsOfATwoRowHeaderCanBeNamed() throws IOException {
    // An Invocation splits its line at spaces, so these names have tabs.
    fit(TABLES + "two-headers.csv --total mansoni\t1+mansoni\t2");
    assertEquals(List.of(3.0), fitted("hosts"));
    assertEquals(22 / 3.0, fitted("mean").get(0), 1e-12);
  }

  @Test
  void aMissingCodeMayStartWithADash() throws IOException {
    fit(table("id,n/1,-/2,-9/3,4/4,2") + " --total n --missing - --missing -9");
    assertEquals(List.of(3.0), fitted("mean"));
  }

  @Test
  void anOpenClassIsFittedAsCensored() throws IOException {
    assertSays(fit(TABLES + "open-class.csv --total worms --weight hosts"), "fitted as censored");
    assertEquals(List.of(150.0), fitted("hosts"));
    assertEquals(0.949, fitted("k").get(0), 5e-4);
    Scenario scenario = Scenario.file(out().resolve(Scenario.FILE)).build();
    assertEquals(1.169, scenario.point(0).get(Burdens.MEAN), 5e-4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "w,h/0,10/1+,4/2+,3 | every infected host is in an open class",
        "w,h/0,10/1,1/5+,20 | too many hosts are in an open class"
      })
  void openClassesThatLeaveTheMeanUnknownAreRefused(String lines, String cause) throws IOException {
    assertRefused(fit(table(lines) + " --total w --weight h"), cause);
  }

  @Test
  void oneSexGivesNoScenarioAndLeavesNoEarlierOne() {
    assertSays(fit("shad"), "238 hosts");
    assertSays(fit(TABLES + "females.csv --females F --males M"), "no scenario");
    assertFalse(Files.exists(out().resolve(Scenario.FILE)));
  }

  @Test
  void aGroupOfOneSexIsNoPoint() throws IOException {
    Path counts = table("g,f,m/a,0,3/a,0,1/b,2,1/b,4,5");
    assertSays(fit(counts + " --females f --males m --by g"), "none: only males");
    Scenario scenario = Scenario.file(out().resolve(Scenario.FILE)).build();
    assertEquals(1, scenario.size());
    assertEquals(6, scenario.point(0).get(Burdens.MEAN));
  }

  @Test
  void onlyTheBestFitNeedsAnEquilibrium() throws IOException {
    String arguments = TABLES + "near-critical.csv --total n";
    fit(arguments);
    String withoutTransmission = Files.readString(out().resolve("reproduction.csv"));
    assertSays(fit(arguments + FROM_EQUILIBRIUM + "2.2"), "For negative-binomial");
    assertEquals(withoutTransmission, Files.readString(out().resolve("reproduction.csv")));
    assertRefused(fit(arguments + FROM_EQUILIBRIUM + "2.1"), "critical R0 of 2.154");
  }

  @Test
  void aGroupWithoutAnEquilibriumIsNamed() throws IOException {
    Path counts = table("g,n/a,0/a,20/a,1/a,0/b,3/b,4");
    assertRefused(
        fit(counts + " --total n --by g" + FROM_EQUILIBRIUM + "1.1"), "group a, as fitted");
  }

  @ParameterizedTest
  @CsvSource({"shad --weight", "simulated --weight", "shad --by", "shad --sheet"})
  void anExampleIgnoresNoOption(String arguments) {
    assertRefused(fit(arguments + " nonsense"), "\"nonsense\"");
  }

  /** Writes made-up hosts, whose eggs on a slide are scaled up and rounded. */
  private Path scaledEggs(double multiplier) throws IOException {
    int[] worms = {2, 3, 4, 6, 8, 9, 12, 20, 30, 5, 0};
    int[] onSlide = {1, 0, 7, 2, 19, 3, 11, 40, 6, 0, 0};
    return table(
        IntStream.range(0, worms.length)
            .mapToObj(host -> worms[host] + "," + Math.round(multiplier * onSlide[host]))
            .collect(Collectors.joining("/", "n,e/", "")));
  }

  @ParameterizedTest
  @CsvSource({"--total n --eggs e, fits-eggs.csv, 24", "--eggs e, fits.csv, 33.33"})
  void eggsPerGramWithTheirMultiplierFitAsTheCountedEggsDo(
      String columns, String file, double multiplier) throws IOException {
    Invocation counted = fit(scaledEggs(1) + " " + columns);
    List<String> expected = Files.readAllLines(out().resolve(file));
    Invocation divided =
        fit(scaledEggs(multiplier) + " " + columns + " --egg-multiplier " + multiplier);

    String cell = Numbers.exact(multiplier);
    assertSays(divided, "The table's egg counts were divided by " + cell);
    assertFalse((counted.out() + divided.out()).contains("multiple of"), divided.out());
    assertEquals(
        expected.stream()
            .map(line -> line + "," + (line.contains("hosts") ? "egg_multiplier" : cell))
            .toList(),
        Files.readAllLines(out().resolve(file)));
  }

  @Test
  void theFittedScenarioSaysWhichUnitItsEggsAreIn() throws IOException {
    fit(scaledEggs(24) + " --total n --eggs e --egg-multiplier 24");
    Path file = out().resolve("scenario.toml");
    String text = Files.readString(file).replace("\n# ", " ");
    assertTrue(text.contains("fecundity.intrinsic, are per sample as counted"), text);
    assertTrue(text.contains("diagnostic.multiplier = 24"), text);
    assertEquals(List.of(), Scenario.file(file).build().warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      24 | --total n --eggs e           | Fit again with --egg-multiplier 24.
      24 | --eggs e --egg-multiplier 2  | Fit again with --egg-multiplier 24.
      12 | --eggs e --egg-multiplier 24 | line 2: 12 is not a multiple of --egg-multiplier 24. That is so for 5 of 8 egg counts above 0
      1  | --eggs e --egg-multiplier 24 | rounding made 6 egg counts above 0 into 0
      """)
  void aMultiplierThatIsMissingOrWrongIsWarnedOf(int real, String flags, String warning)
      throws IOException {
    assertSays(fit(scaledEggs(real) + " " + flags), warning);
  }

  @Test
  void aGroupThatWasScaledUpDifferentlyIsNamed() throws IOException {
    Path file = table("site,e/a,1/a,5/a,7/a,0/b,24/b,72/b,0/b,120");
    assertSays(
        fit(file + " --eggs e --by site"),
        "in group b, but not in all groups, every egg count is a multiple of 24");
  }

  @Test
  void aMultiplierNeedsEggsAndAPositiveValue() {
    assertRefused(fit("shad --egg-multiplier 24"), "needs a column of eggs");
    assertRefused(fit("simulated-eggs --egg-multiplier 0"), "must be a number from");
    assertRefused(fit("simulated-eggs --egg-multiplier NaN"), "must be a number from");
  }
}
