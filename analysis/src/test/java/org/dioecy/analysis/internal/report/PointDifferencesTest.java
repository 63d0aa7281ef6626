package org.dioecy.analysis.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The opening sentences, from outcomes that are set by hand. */
class PointDifferencesTest {
  /** Each value gets an interval of ± the half width. */
  private static List<String> words(ScenarioBuilder builder, double half, double... values) {
    return words(builder, /* hasPairs= */ false, half, values);
  }

  private static List<String> words(
      ScenarioBuilder builder, boolean hasPairs, double half, double... values) {
    Scenario scenario = builder.build();
    List<Point> points = IntStream.range(0, scenario.size()).mapToObj(scenario::point).toList();
    return new PointDifferences(
            new SweepLayout(scenario, points),
            "burden",
            point ->
                new Estimate(
                    values[point.index()],
                    values[point.index()] - half,
                    values[point.index()] + half),
            hasPairs)
        .sentences();
  }

  private static ScenarioBuilder alongK() {
    return Scenario.defaults().vary("burden.k=1,2,3");
  }

  @Test
  void aTrendIsNamedOnlyWhereItIsSure() {
    assertEquals(
        List.of(
            "The burden rises with aggregation parameter k: it is 2 (1 to 3) at 1 and 9 (8 to 10) at 3."),
        words(alongK(), 1, 2, 3, 9));
    assertTrue(words(alongK(), 1, 9, 5, 2).get(0).contains("falls with"));
    assertTrue(words(alongK(), 1, 2, 9, 2).get(0).contains("goes up and down with"));
    assertTrue(
        words(alongK(), 5, 2, 5, 9)
            .get(0)
            .endsWith("That may be chance: it takes more runs to be sure."));
    assertTrue(
        words(alongK(), Double.NaN, 2, 5, 9)
            .get(0)
            .endsWith("there are too few runs or hosts to tell."));
  }

  @Test
  void overlappingIntervalsDoNotDenyWhatPairsMayShow() {
    String pointer = "; differences.csv compares programmes run by run, which is sharper.";
    String alone = words(alongK(), /* hasPairs= */ true, 5, 2, 5, 9).get(0);
    assertTrue(alone.endsWith("Those intervals alone leave room for chance" + pointer), alone);

    ScenarioBuilder grid =
        Scenario.defaults().vary("infection.sexes=together,separate").vary("burden.k=1,2");
    assertEquals(
        "The points' intervals alone show no sure effect of aggregation parameter k" + pointer,
        words(grid, /* hasPairs= */ true, 1, 8, 9, 3, 3).get(1));
  }

  @Test
  void equalOrMissingValuesAreSaidToBeSo() {
    assertEquals(List.of("The burden is 0 at all 3 points."), words(alongK(), 0, 0, 0, 0));
    assertEquals(
        List.of("The burden is 4 at 2 points of the 3."), words(alongK(), 1, 4, Double.NaN, 4));
    assertEquals(
        List.of("The burden is 4 at both points."),
        words(Scenario.defaults().vary("burden.k=1,2"), 1, 4, 4));
    assertEquals(List.of(), words(alongK(), 1, 4, Double.NaN, Double.NaN));
  }

  @Test
  void eachKeyOfAGridIsJudgedWithTheOthersHeld() {
    ScenarioBuilder grid =
        Scenario.defaults().vary("infection.sexes=together,separate").vary("burden.k=1,2");
    assertEquals(
        List.of(
            "The burden differs by sexes. The gap is clearest with k = 2: 9 (8 to 10) for together and 3 (2 to 4) for separate.",
            "These runs show no sure effect of aggregation parameter k."),
        words(grid, 1, 8, 9, 3, 3));
    assertTrue(
        words(
                Scenario.defaults().vary("infection.sexes=together,separate").vary("burden.k=1,2"),
                1,
                2,
                12,
                9,
                2)
            .toString()
            .contains("can rise or fall with"));
  }

  @Test
  void labelsNamePointsAndOnlyWhatDiffersIsNamedOtherwise(@TempDir Path folder) throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("two.csv"),
            "Label,treatment.yearly.max_age,treatment.yearly.coverage,run.hosts\nSchools,15,0.75,90\n,80,0.9,90\n");
    assertEquals(
        List.of(
            "The burden is lowest with treatment under age 80, treatment coverage 90%, at 2 (1 to 3), and highest with Schools, at 8 (7 to 9)."),
        words(
            Scenario.defaults()
                .set("parasite.species=ascaris")
                .set("treatment.yearly.first=1")
                .points(table),
            1,
            8,
            2));
  }

  @Test
  void aLabelThatSeveralRowsShareDoesNotHideTheirKeys(@TempDir Path folder) throws IOException {
    Path table = Files.writeString(folder.resolve("two.csv"), "label,burden.k\nsame,1\nsame,2\n");
    assertTrue(
        words(Scenario.defaults().points(table), 1, 2, 8)
            .get(0)
            .contains("lowest with same, k = 1, at"));
  }

  @Test
  void aTableIsFoldedToEightyColumnsAndLosesNothing() {
    String name = "zero-inflated-negative-binomial with a long name after it, R₀ = 3";
    List<String> lines =
        new TextTable(
                List.of("point", "share of eggs fertilized φ", "doses"),
                List.of(List.of(name, "0.123 (0.111 to 0.135)", "17")))
            .lines();
    assertTrue(
        lines.stream()
            .allMatch(line -> line.length() <= 80 && line.chars().allMatch(letter -> letter < 128)),
        lines.toString());
    assertTrue(
        Stream.of("phi", "zero-inflated-negative-binomial", "R0", "17")
            .allMatch(lines.toString()::contains));
    assertEquals("Sao Tome, ??: phi", PlainText.inAscii("São Tomé, 北京: φ"));
  }
}
