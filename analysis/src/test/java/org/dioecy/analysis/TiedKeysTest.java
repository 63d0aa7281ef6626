package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dioecy.analysis.internal.comparison.TiedInputs;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code sensitivity.csv} and the summary say where keys cannot be ranked. */
class TiedKeysTest {
  private static final String KEYS = "burden.mean,burden.k,fecundity.intrinsic\n";
  private static final int[] SHUFFLED = {3, 9, 1, 7, 5, 12, 2, 8, 6, 11, 4, 10};
  private static final int[] ONE_SWAP = {1, 2, 3, 4, 5, 7, 6, 8, 9, 10, 11, 12};

  @TempDir Path folder;

  private Path table(int rows, IntFunction<String> row) throws IOException {
    return Files.writeString(
        folder.resolve("table.csv"),
        IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", KEYS, "\n")));
  }

  private static ScenarioBuilder village() {
    return Trials.with("run.hosts=200 run.steps=1");
  }

  private String summary(ScenarioBuilder builder) throws IOException {
    return Trials.sweep(builder.build(), folder.resolve("out")).replaceAll("\\s+", " ");
  }

  /** Returns each key's row for φ, as its name, whether it has a number, and its ties. */
  private List<String> rows() throws IOException {
    return Trials.read(folder.resolve("out/sensitivity.csv")).stream()
        .filter(row -> row.get("outcome").equals("phi"))
        .map(
            row ->
                row.get("key")
                    + (row.get("prcc").isEmpty() ? " - " : " r ")
                    + row.get("moves_with"))
        .sorted()
        .toList();
  }

  private static List<TiedInputs> ties(int cases, IntFunction<double[]> inputs) {
    return TiedInputs.among(
        IntStream.range(0, cases).mapToObj(inputs).toList(), IntStream.range(0, cases).toArray());
  }

  @Test
  void keysThatMoveTogetherAreNamed() throws IOException {
    String summary =
        summary(village().points(table(12, i -> (i + 1) + "," + (i + 1) + "," + SHUFFLED[i])));
    assertTrue(
        summary.contains(
            "burden.mean and burden.k move together, so their effects cannot be told apart"),
        summary);
    assertFalse(summary.contains("no key"), summary);
    assertEquals(
        List.of("burden.k - burden.mean", "burden.mean - burden.k", "fecundity.intrinsic r "),
        rows());
  }

  @Test
  void keysThatAlmostMoveTogetherKeepTheirNumbers() throws IOException {
    String summary =
        summary(village().points(table(12, i -> (i + 1) + "," + ONE_SWAP[i] + "," + SHUFFLED[i])));
    assertTrue(summary.contains("burden.mean and burden.k move almost together"), summary);
    assertEquals(
        List.of("burden.k r burden.mean", "burden.mean r burden.k", "fecundity.intrinsic r "),
        rows());
  }

  @Test
  void aTableOfDrawsInWhichAllKeysAreTiedSaysSo() throws IOException {
    Path draws = table(12, i -> (i + 1) + "," + (20 - i) + "," + (i + 1));
    String summary = summary(village().set("run.replicates=12").set("uncertain.draws=" + draws));
    assertTrue(
        summary.contains("The keys burden.mean, burden.k and fecundity.intrinsic move together"),
        summary);
    assertEquals("burden.k - burden.mean fecundity.intrinsic", rows().get(0));
  }

  @Test
  void tooFewPointsAreSaidToBeTooFew() throws IOException {
    String summary =
        summary(
            village().points(table(5, i -> (i + 1) + "," + SHUFFLED[i] + "," + SHUFFLED[i + 5])));
    assertTrue(
        summary.contains("nothing can be said of which keys matter: that takes 6 points"), summary);
    assertTrue(summary.contains("and there are 5."), summary);
  }

  /** With one degree of freedom, an interval leaves out 0 only if the correlation passes 0.965. */
  @Test
  void wideIntervalsAreNotTakenToShowThatNoKeyMatters() throws IOException {
    String summary =
        summary(
            village()
                .points(
                    table(
                        6, i -> "5.0000" + i + ",1.0000" + SHUFFLED[i] + "," + SHUFFLED[11 - i])));
    assertTrue(summary.contains("but 6 points are too few to rule out a strong effect"), summary);
  }

  /**
   * Swapping two of 12 ranks that lie d apart gives ρ = 1 − d²/143: ρ² is 0.94 at 2, and 0.88 at 3.
   */
  @Test
  void aTieBeginsWhereNineTenthsAreExplained() {
    assertEquals(
        List.of(new TiedInputs(List.of(0, 1), false)),
        ties(12, i -> new double[] {i, i == 0 ? 2 : i == 2 ? 0 : i}));
    assertEquals(List.of(), ties(12, i -> new double[] {i, i == 0 ? 3 : i == 3 ? 0 : i}));
  }

  /** On a grid of 4 by 4 by 2, the third input's rank follows from the first two together. */
  @Test
  void aTieMayNeedSeveralInputsAndLeavesOutTheRest() {
    assertEquals(
        List.of(List.of(0, 1, 2), List.of(3, 5)),
        ties(
                32,
                i ->
                    new double[] {
                      i & 3, (i >> 2) & 3, (i & 3) + ((i >> 2) & 3), i >> 4, 7, -(i >> 4)
                    })
            .stream()
            .map(TiedInputs::places)
            .toList());
  }
}
