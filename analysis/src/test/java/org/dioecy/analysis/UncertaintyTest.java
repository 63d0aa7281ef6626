package org.dioecy.analysis;

import static org.dioecy.analysis.Trials.column;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.tables.internal.text.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UncertaintyTest {
  @TempDir Path folder;
  @TempDir Path input;

  private String run(ScenarioBuilder scenario) throws IOException {
    return Trials.sweep(scenario.build(), folder);
  }

  private List<CSVRecord> rows(String file, String column, String value) throws IOException {
    return Trials.read(folder.resolve(file)).stream()
        .filter(row -> row.get(column).equals(value))
        .toList();
  }

  private static ScenarioBuilder village() {
    return Trials.with(
        "parasite.species=ascaris run.hosts=100 run.years=3 run.steps_per_year=24 run.observe_every=24 run.replicates=40 treatment.plan.first=1 treatment.plan.rounds=2");
  }

  @Test
  void theRankingIsThatOfTheTextbookFormula() throws IOException {
    String summary =
        run(
            Trials.with("run.hosts=200 run.steps=1 run.replicates=120")
                .uncertain("burden.mean=uniform(1,9)")
                .uncertain("burden.k=uniform(0.4,0.6)"));
    List<CSVRecord> runs = Trials.read(folder.resolve("runs.csv"));
    var spearman = new SpearmansCorrelation();
    double own = spearman.correlation(column(runs, "burden.mean"), column(runs, "phi"));
    double other = spearman.correlation(column(runs, "burden.k"), column(runs, "phi"));
    double between = spearman.correlation(column(runs, "burden.k"), column(runs, "burden.mean"));

    double[] ours = column(rows("sensitivity.csv", "outcome", "phi"), "prcc");

    assertEquals(
        (own - other * between) / Math.sqrt((1 - other * other) * (1 - between * between)),
        ours[0],
        1e-9);
    assertEquals(
        (other - own * between) / Math.sqrt((1 - own * own) * (1 - between * between)),
        ours[1],
        1e-9);
    assertTrue(summary.contains("depends most on mean burden"), summary);
    assertEquals(
        Set.of("shortcut"),
        Trials.read(folder.resolve("comparison.csv")).stream()
            .map(row -> row.get("theory"))
            .collect(Collectors.toSet()));
  }

  @Test
  void eachDrawWeighsAlikeInAMeanRatio() throws IOException {
    String summary =
        run(
            Trials.with("run.hosts=100 run.steps=1 run.replicates=30")
                .uncertain("burden.mean=loguniform(0.5,50)"));
    List<CSVRecord> runs = Trials.read(folder.resolve("runs.csv"));

    assertEquals(
        new DescriptiveStatistics(column(runs, "psi")).getMean(),
        column(rows("comparison.csv", "quantity", "psi"), "observed")[0],
        1e-12);
    String median =
        Numbers.rounded(new DescriptiveStatistics(column(runs, "phi")).getPercentile(50), 3);
    assertTrue(
        summary.startsWith("Over the draws, the share of eggs fertilized has the median " + median),
        summary);
  }

  @Test
  void aPointThatNeverHadWormsIsNotComparedWithTheOthers() throws IOException {
    String summary =
        run(
            village()
                .set("run.replicates=3")
                .set("treatment.plan.coverage=0.8")
                .vary("transmission.r0=0.5,4"));
    assertTrue(summary.contains("starts worm-free"), summary);
    assertFalse(
        summary.contains("0 of 0") || summary.contains("lowest") || summary.contains("rises with"),
        summary);
  }

  @Test
  void programmesAreComparedOnTheSameDraws() throws IOException {
    run(
        village()
            .uncertain("transmission.r0=uniform(2,6)")
            .vary("treatment.plan.coverage=0.3,0.9"));
    List<CSVRecord> low = rows("runs.csv", "point", "1");
    List<CSVRecord> high = rows("runs.csv", "point", "2");
    assertArrayEquals(column(low, "transmission.r0"), column(high, "transmission.r0"));
    assertEquals(40, Arrays.stream(column(low, "transmission.r0")).distinct().count());

    var gaps = new DescriptiveStatistics();
    IntStream.range(0, 40)
        .forEach(
            i ->
                gaps.addValue(
                    Trials.number(high.get(i), "mean_burden")
                        - Trials.number(low.get(i), "mean_burden")));
    CSVRecord told = rows("differences.csv", "outcome", "mean_burden").get(0);

    assertEquals(gaps.getMean(), Trials.number(told, "difference"), 1e-9);
    double student39 = 2.022691;
    assertEquals(
        gaps.getMean() + student39 * gaps.getStandardDeviation() / Math.sqrt(40),
        Trials.number(told, "high"),
        1e-5);
  }

  /** Wilson's intervals of 0 and of 3 in 3 runs overlap. */
  @ParameterizedTest
  @CsvSource({
    "true, 'The intervals overlap; differences.csv compares programmes run by run'",
    "false, 'The intervals overlap, so it takes more replicates'"
  })
  void overlappingChancesOfEliminationPointToPairsWhereThereAreAny(boolean paired, String doubt)
      throws IOException {
    String summary =
        run(
            Trials.change(
                    village(),
                    "run.replicates=3 treatment.plan.every=0.125 treatment.plan.rounds=16 treatment.plan.efficacy=1")
                .set("run.paired=" + paired)
                .vary("treatment.plan.coverage=0,1"));

    assertTrue(summary.contains(doubt), summary);
    assertEquals(paired, Files.exists(folder.resolve("differences.csv")));
  }

  @Test
  void drawsThatStartWormFreeAreNotCountedAsEliminated() throws IOException {
    Path draws =
        Files.writeString(input.resolve("draws.csv"), "transmission.r0\n0.5\n6\n0.9\n7\n8\n");
    String summary =
        run(
            Trials.with("parasite.species=ascaris run.hosts=200 run.years=1")
                .set("uncertain.draws=" + draws));

    assertArrayEquals(
        new double[] {1, 0, 1, 0, 0}, column(Trials.read(folder.resolve("runs.csv")), "worm_free"));
    CSVRecord counts = Trials.read(folder.resolve("elimination.csv")).get(0);
    assertEquals(
        List.of("3", "0", "2"),
        Stream.of("replicates", "eliminated", "worm_free").map(counts::get).toList());
    assertTrue(summary.contains("worm-free"), summary);
  }
}
