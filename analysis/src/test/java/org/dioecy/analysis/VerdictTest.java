package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.comparison.Verdict;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.model.Quantity;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerdictTest {
  private static long count(List<Comparison> rows, Verdict verdict) {
    return rows.stream().filter(row -> row.verdict() == verdict).count();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "burden.mean=5",
        "burden.mean=0.15 infection.sexes=separate",
        "burden.mean=60 burden.k=0.1 parasite.mating=monogamous infection.sexes=partial",
        "burden.distribution=poisson burden.mean=4 fecundity.form=power fecundity.intrinsic=200",
        "burden.distribution=hurdle-negative-binomial parasite.mating=hermaphroditic fecundity.form=hyperbolic",
        "burden.distribution=zero-inflated-negative-binomial infection.sexes=separate fecundity.crowding=mated-females",
        "infection.process=exposure infection.start=empty run.years=0.5 run.steps_per_year=2"
      })
  @Tag("slow")
  void intervalsCoverTheTruthNineteenTimesInTwenty(String assignments) {
    List<Comparison> rows =
        Trials.compare(
            Trials.with("run.hosts=1000 run.steps=1 " + assignments)
                .vary("run.seed=1:2500:2500")
                .build());
    assertEquals(0, count(rows, Verdict.DISAGREES));
    assertTrue(count(rows, Verdict.AGREES) > rows.size() / 3);
    Trials.coverage(rows)
        .forEach((quantity, coverage) -> assertEquals(0.95, coverage, 0.02, quantity));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run.hosts=20",
        "run.hosts=300 burden.k=0.05 burden.mean=50",
        "run.hosts=500 burden.mean=0.02",
        "run.hosts=500 burden.distribution=poisson burden.mean=14"
      })
  @Tag("slow")
  void atMostOneTrueCommandInAHundredDisagrees(String assignments) {
    long alarms =
        IntStream.rangeClosed(1, 1000)
            .parallel()
            .filter(
                seed ->
                    count(
                            Trials.compare(
                                Trials.with("run.steps=1 run.seed=" + seed + " " + assignments)
                                    .build()),
                            Verdict.DISAGREES)
                        > 0)
            .count();
    assertTrue(alarms <= 10, alarms + " false alarms");
  }

  @Test
  void aWrongAssumptionAboutTheSexesIsCaughtInPhiButNotInPsi() {
    var verdicts =
        Trials.compare(
                Trials.with("infection.sexes=separate run.hosts=1000 run.steps=1")
                    .against("infection.sexes=together")
                    .build())
            .stream()
            .collect(Collectors.toMap(Comparison::quantity, Comparison::verdict));
    assertEquals(Verdict.DISAGREES, verdicts.get(Comparison.name(Quantity.PHI)));
    assertEquals(Verdict.DISAGREES, verdicts.get(Comparison.name(Quantity.MATING_PROBABILITY)));
    assertEquals(Verdict.AGREES, verdicts.get(Comparison.name(Quantity.PSI)));
  }

  @Test
  void eggsNearUnderflowRaiseNoFalseAlarm() {
    assertEquals(
        0,
        count(
            Trials.compare(
                Trials.with("burden.distribution=poisson run.hosts=1000 run.steps=1")
                    .vary("burden.mean=300:9000:30")
                    .build()),
            Verdict.DISAGREES));
  }

  @Test
  void aTwoPerCentErrorIsCaught() {
    assertTrue(
        count(
                Trials.compare(Trials.with("run.hosts=20000").against("burden.mean=5.1").build()),
                Verdict.DISAGREES)
            > 0);
  }

  @Test
  void aSampleWithNoUnmatedFemaleIsInconclusiveUnlessItIsImpossible() {
    Comparison row = mating(Trials.with("burden.distribution=poisson burden.mean=60"));
    assertEquals(1, row.observed().value());
    assertEquals(Verdict.INCONCLUSIVE, row.verdict());
    assertEquals(
        Verdict.DISAGREES,
        mating(Trials.with("burden.distribution=poisson burden.mean=5").against("burden.mean=60"))
            .verdict());
  }

  private static Comparison mating(ScenarioBuilder builder) {
    return Trials.compare(builder.build()).stream()
        .filter(row -> row.isOf(Quantity.MATING_PROBABILITY))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run.hosts=200000 run.steps=2",
        "run.hosts=50000 infection.process=exposure run.years=1 run.steps_per_year=3 run.observe_every=3"
      })
  @Tag("slow")
  void agentsAgreeWithTheReferenceRowsBeyondThePaper(String assignments, @TempDir Path folder)
      throws IOException {
    boolean inTime = assignments.contains("exposure");
    List<String> lines =
        Files.readAllLines(Path.of("../model/src/test/resources/reference/theory-beyond.csv"))
            .stream()
            .filter(line -> !(inTime && line.startsWith("hurdle")))
            .toList();
    Path table = Files.write(folder.resolve("rows.csv"), lines);
    List<CSVRecord> reference = Trials.read(table);
    List<Comparison> rows = Trials.compare(Trials.with(assignments).points(table).build());
    assertEquals(0, count(rows, Verdict.DISAGREES));
    assertTrue(count(rows, Verdict.AGREES) > 0.95 * rows.size());
    for (Comparison row : rows) {
      double expected =
          Trials.number(
              reference.get(row.point().index()),
              row.isOf(Quantity.MEAN_BURDEN) ? "burden.mean" : row.quantity());
      assertEquals(expected, row.expected(), 1e-7 * expected);
    }
  }

  @Test
  void wilsonsIntervalMeetsAHandCalculation() {
    assertEquals(0.2775, Estimate.wilson(0, 10).high(), 1e-4);
    assertEquals(0.4902, Estimate.wilson(8, 10).low(), 1e-4);
    assertEquals(0.9433, Estimate.wilson(8, 10).high(), 1e-4);
  }
}
