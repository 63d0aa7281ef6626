package org.dioecy.calibration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dioecy.analysis.Trials;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.calibration.internal.CountryPlan;
import org.dioecy.calibration.internal.SamplerSettings;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.Transmission;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.tables.internal.read.SiteFacts;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Pools against another program's, and against countries whose truth is known. -Dfull makes the
 * first larger, and prints what both found.
 */
@Tag("slow")
class PoolReferenceTest {
  private static final boolean FULL = System.getProperty("full") != null;
  private static final Path REFERENCE = Path.of("src/test/resources/reference");
  private static final CountryPlan POOLED = new CountryPlan(/* pools= */ true, 0);
  private static final int COUNTRIES = 200;
  private static final int SITES = 6;
  private static final List<String> QUANTITIES =
      List.of("transmission.r0", "burden.k", "egg_prevalence");

  @TempDir Path folder;

  /**
   * Returns each site's draws, each with the values of QUANTITIES. Sites share many of their
   * histories.
   */
  private Map<String, List<double[]>> forecast() throws IOException {
    Scenario fitted = Scenario.file(folder.resolve("scenario.toml")).build();
    var bySeed = new ConcurrentHashMap<String, double[]>();
    Map<String, List<CSVRecord>> rows =
        Trials.read(folder.resolve("draws.csv")).stream()
            .collect(Collectors.groupingBy(row -> row.get("site")));
    var bySite = new TreeMap<String, List<double[]>>();
    for (int index = 0; index < fitted.size(); index++) {
      Point point = fitted.point(index);
      List<CSVRecord> own = rows.get(point.text(Runs.SITE));
      bySite.put(
          point.text(Runs.SITE),
          IntStream.rangeClosed(1, own.size())
              .parallel()
              .mapToObj(
                  draw ->
                      bySeed.computeIfAbsent(
                          own.get(draw - 1).get("seed"),
                          seed -> quantities(fitted.uncertainty().replicate(point, draw), draw)))
              .toList());
    }
    return bySite;
  }

  private static double[] quantities(Point point, int replicate) {
    return new double[] {
      point.number("transmission.r0"),
      point.number("burden.k"),
      Run.of(point, replicate).last().orElseThrow().get("egg_prevalence")
    };
  }

  private static double[] meanByDraw(Collection<List<double[]>> sites, int quantity) {
    return IntStream.range(0, sites.iterator().next().size())
        .mapToDouble(
            draw ->
                sites.stream()
                    .mapToDouble(site -> site.get(draw)[quantity])
                    .average()
                    .orElseThrow())
        .toArray();
  }

  @Test
  void thePoolMatchesMetropolisOnWeightedRuns() throws IOException {
    int draws = FULL ? 1000 : 300;
    Calibrations.calibrate(
        Calibrations.country(
            Scenario.file(REFERENCE.resolve("country/pool.toml")),
            Files.readString(REFERENCE.resolve("country/pool.csv")),
            SiteFacts.NONE,
            POOLED,
            new SamplerSettings(draws, 40_000, 0)),
        folder);
    Map<String, List<double[]>> bySite = forecast();

    var gaps = new TreeMap<String, Double>();
    for (CSVRecord row : Trials.read(REFERENCE.resolve("pooled.csv"))) {
      String site = row.get("site");
      var ours =
          new DescriptiveStatistics(
              meanByDraw(
                  site.isEmpty() ? bySite.values() : List.of(bySite.get(site)),
                  QUANTITIES.indexOf(row.get("quantity"))));
      double error =
          Trials.number(row, "sd")
              * Math.sqrt(1.0 / draws + 1 / Trials.number(row, "effective_draws"));
      gaps.put(
          site + " " + row.get("quantity"),
          Math.abs(ours.getMean() - Trials.number(row, "mean")) / error);
      if (site.isEmpty()) {
        // The standard error of a normal sample's deviation is that of its mean over √2.
        gaps.put(
            "spread of the mean over sites",
            Math.abs(ours.getStandardDeviation() - Trials.number(row, "sd"))
                / (error / Math.sqrt(2)));
      }
    }
    if (FULL) {
      System.out.println("Gaps in standard errors: " + gaps);
    }
    assertEquals(26, gaps.size());
    assertTrue(Collections.max(gaps.values()) < 4, gaps.toString());
  }

  private static ScenarioBuilder village() {
    return Scenario.toml(
        "village",
        """
        parasite.species = "ascaris"
        run = { start = 2024, years = 1, hosts = 200, steps_per_year = 24, observe_every = 24 }
        """);
  }

  /**
   * Draws a country from the pooled prior, as the manual writes it, and returns each site's truth.
   */
  private static List<double[]> simulateCountry(Point village, Random random, int firstReplicate) {
    var normal = new NormalDistribution(null, 0, 1);
    double[] shares = random.doubles(2).map(uniform -> 0.9 * uniform).toArray();
    double[] centres =
        Arrays.stream(shares).map(share -> Math.sqrt(share) * random.nextGaussian()).toArray();
    IntToDoubleFunction rank =
        key ->
            normal.cumulativeProbability(
                centres[key] + Math.sqrt(1 - shares[key]) * random.nextGaussian());
    var sites = new ArrayList<double[]>();
    while (sites.size() < SITES) {
      Point own =
          village.with(
              Map.of(
                  Transmission.R0,
                  1.5 * Math.pow(8 / 1.5, rank.applyAsDouble(0)),
                  Burdens.K,
                  0.1 * Math.pow(10, rank.applyAsDouble(1))));
      sites.add(quantities(own, firstReplicate + sites.size()));
    }
    return sites;
  }

  /** The first site of each country has no survey, and the others have 10 to 160 people. */
  @Test
  void ninetyPercentIntervalsHoldTheTruthAsOftenAtSitesAndForTheirMean() throws IOException {
    var random = new Random(1);
    Point village = village().set("run.seed=2").build().point(0);
    var truths = new ArrayList<List<double[]>>();
    var table = new StringBuilder("pool,site,time,examined,positive\n");
    for (int country = 0; country < COUNTRIES; country++) {
      truths.add(simulateCountry(village, random, 1 + country * SITES));
      for (int site = 0; site < SITES; site++) {
        int examined = site == 0 ? 0 : 5 << site;
        double share = truths.get(country).get(site)[2];
        table.append(
            "c%d,c%d-%d,2025,%d,%d\n"
                .formatted(
                    country,
                    country,
                    site,
                    examined,
                    random.doubles(examined).filter(chance -> chance < share).count()));
      }
    }

    ScenarioBuilder priors =
        village()
            .uncertain("transmission.r0=loguniform(1.5,8)")
            .uncertain("burden.k=loguniform(0.1,1)");
    Calibrations.calibrate(
        Calibrations.country(
            priors, table.toString(), SiteFacts.NONE, POOLED, new SamplerSettings(100, 6000, 0)),
        folder);

    Map<String, List<double[]>> bySite = forecast();
    for (int quantity = 0; quantity < QUANTITIES.size(); quantity++) {
      var atSites = new SummaryStatistics();
      var ofMeans = new SummaryStatistics();
      for (int country = 0; country < COUNTRIES; country++) {
        var sites = new ArrayList<List<double[]>>();
        double meanTruth = 0;
        for (double[] truth : truths.get(country)) {
          List<double[]> own = bySite.get("c" + country + "-" + sites.size());
          sites.add(own);
          atSites.addValue(holds(meanByDraw(List.of(own), quantity), truth[quantity]));
          meanTruth += truth[quantity] / SITES;
        }
        ofMeans.addValue(holds(meanByDraw(sites, quantity), meanTruth));
      }
      if (FULL) {
        System.out.println(
            QUANTITIES.get(quantity)
                + " is held at "
                + atSites.getMean()
                + " of the sites, and for "
                + ofMeans.getMean()
                + " of the means");
      }
      // Three binomial standard errors, where the sites of a country count as three independent
      // ones.
      assertEquals(
          0.9, atSites.getMean(), 3 * Math.sqrt(0.09 / (3 * COUNTRIES)), QUANTITIES.get(quantity));
      assertEquals(
          0.9,
          ofMeans.getMean(),
          3 * Math.sqrt(0.09 / COUNTRIES),
          "mean of " + QUANTITIES.get(quantity));
    }
  }

  private static double holds(double[] draws, double truth) {
    var posterior = new DescriptiveStatistics(draws);
    return truth >= posterior.getPercentile(5) && truth <= posterior.getPercentile(95) ? 1 : 0;
  }
}
