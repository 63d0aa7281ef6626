package org.dioecy.calibration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.dioecy.analysis.Trials;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.calibration.internal.SamplerSettings;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fitted draws repeat histories, and a forecast's intervals allow for that. */
class ForecastIntervalTest {
  private static final boolean FULL = System.getProperty("full") != null;

  @TempDir Path folder;

  private String forecast(String name, int copies) throws IOException {
    var draws = new StringBuilder("seed,transmission.r0\n");
    for (int draw = 0; draw < 24 * copies; draw++) {
      draws.append(draw % 24).append(',').append(2 + draw % 24 / 8.0).append('\n');
    }
    Path table = Files.writeString(folder.resolve(name + ".csv"), draws);
    return Trials.sweep(
        Trials.with(
                """
                infection.process=transmission run.hosts=30 run.years=4 run.steps_per_year=12 run.observe_every=24
                burden.mean=3 treatment.all.first=0 treatment.all.rounds=4 target.quantity=prevalence target.below=0.2
                demography.mortality=0.05 run.age_groups=0,10 survey.s.first=2 survey.s.test=antigen survey.s.campaign=all
                survey.s.thresholds=0.3 survey.s.actions=stop,keep
                """)
            .vary("treatment.all.coverage=0.5,0.9")
            .uncertain("draws=" + table)
            .build(),
        folder.resolve(name));
  }

  @Test
  void copiesOfTheSameHistoriesNarrowNoInterval() throws IOException {
    assertFalse(forecast("once", 1).contains("repeat"));
    String summary = forecast("thrice", 3);

    assertTrue(
        summary.contains("a point's 72 runs are worth as few as 24 independent ones"), summary);
    for (String file :
        List.of(
            "comparison.csv",
            "elimination.csv",
            "target.csv",
            "stopping.csv",
            "differences.csv",
            "sensitivity.csv")) {
      List<CSVRecord> once = Trials.read(folder.resolve("once").resolve(file));
      List<CSVRecord> thrice = Trials.read(folder.resolve("thrice").resolve(file));
      assertEquals(once.size(), thrice.size(), file);
      assertTrue(once.stream().anyMatch(row -> !row.get("low").equals(row.get("high"))), file);
      for (int row = 0; row < once.size(); row++) {
        for (String end : List.of("low", "high")) {
          assertEquals(
              orNaN(once.get(row).get(end)),
              orNaN(thrice.get(row).get(end)),
              1e-6,
              file + " " + once.get(row));
        }
      }
    }
  }

  private static double orNaN(String cell) {
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }

  private static ScenarioBuilder village() {
    return Scenario.toml(
        "village",
        """
        parasite.species = "ascaris"
        burden.k = 0.4
        run = { start = 2024, hosts = 120, years = 4, steps_per_year = 12, observe_every = 12 }
        treatment.plan = { first = 2025, rounds = 3, coverage = 0.6 }
        target = { quantity = "egg_prevalence", below = 0.2 }
        uncertain."transmission.r0" = "uniform(1.8, 8)"
        """);
  }

  /**
   * The same survey is fitted many times, each with its own seed and too few runs. The truth is
   * from many runs of the priors, weighted by the likelihood, with no resampling.
   */
  @Tag("slow")
  @Test
  void intervalsCoverTheTruthNineteenTimesInTwenty() throws IOException {
    int fits = FULL ? 600 : 200;
    Scenario priors =
        village().set("run.seed=0").set("run.replicates=" + (FULL ? 100_000 : 30_000)).build();
    List<double[]> weighted =
        IntStream.rangeClosed(1, Runs.replicates(priors.point(0)))
            .parallel()
            .mapToObj(replicate -> Run.of(priors, 0, replicate))
            .map(
                run ->
                    new double[] {
                      new BinomialDistribution(
                              null, 100, run.observations().get(1).get("egg_prevalence"))
                          .probability(38),
                      run.last().orElseThrow().get("mean_burden"),
                      run.last().orElseThrow().get("egg_prevalence")
                    })
            .toList();
    ToDoubleFunction<ToDoubleFunction<double[]>> truth =
        value ->
            weighted.stream().mapToDouble(run -> run[0] * value.applyAsDouble(run)).sum()
                / weighted.stream().mapToDouble(run -> run[0]).sum();

    Calibrations.calibrate(
        village().vary("run.seed=1:" + fits + ":" + fits),
        "time,examined,positive\n2025,100,38\n",
        new SamplerSettings(150, 150, 0),
        folder.resolve("fitted"));
    Scenario fitted = Scenario.open(folder.resolve("fitted").toString()).build();
    Trials.sweep(fitted, folder.resolve("forecast"));

    List<CSVRecord> means = Trials.read(folder.resolve("forecast/comparison.csv"));
    var coverage = new TreeMap<String, Double>();
    coverage.put("mean burden", covered(means, "mean_burden", truth.applyAsDouble(run -> run[1])));
    coverage.put(
        "egg prevalence", covered(means, "egg_prevalence", truth.applyAsDouble(run -> run[2])));
    coverage.put(
        "chance of the target",
        covered(
            Trials.read(folder.resolve("forecast/target.csv")),
            "",
            truth.applyAsDouble(run -> run[2] < 0.2 ? 1 : 0)));
    double worth =
        IntStream.range(0, fits)
            .mapToDouble(point -> Uncertainty.worth(fitted.point(point)))
            .average()
            .orElseThrow();
    if (FULL) {
      System.out.println("150 draws are worth " + worth + "; covered: " + coverage);
    }
    assertTrue(worth < 75, "the draws must repeat for this to test anything: " + worth);
    coverage.forEach(
        (name, share) ->
            assertEquals(
                0.95, share, 3.5 * Math.sqrt(0.95 * 0.05 / fits), name + " in " + coverage));
  }

  private static double covered(List<CSVRecord> rows, String quantity, double truth) {
    return rows.stream()
        .filter(
            row ->
                row.get("time").equals("2028")
                    && (quantity.isEmpty() || row.get("quantity").equals(quantity)))
        .collect(
            Collectors.averagingInt(
                row ->
                    Trials.number(row, "low") <= truth && truth <= Trials.number(row, "high")
                        ? 1
                        : 0));
  }
}
