package org.dioecy.fitting.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.dioecy.config.internal.mechanisms.BurdenDistribution;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.tables.internal.read.Counts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenClassTest {
  private static final Counts FIVE_OR_MORE =
      counts(Map.of(0, 70L, 1, 38L, 2, 17L, 3, 10L, 4, 9L), Map.of(5, 6L));

  private static Counts counts(Map<Integer, Long> exact, Map<Integer, Long> atLeast) {
    var cells = new TreeMap<Counts.Worms, Long>();
    exact.forEach((worms, hosts) -> cells.put(new Counts.Worms(worms, 0), hosts));
    return new Counts(List.of(), cells, new TreeMap<>(atLeast), new TreeMap<>());
  }

  /** The references are 1 − Σ Pr(W = w), summed by mpmath with 3,000 digits. */
  @ParameterizedTest
  @CsvSource({
    "5, 1.2, 0.95, -2.999973154981",
    "1, 3, 0.5, -0.4747580705256",
    "5, 0.001, 1e-8, -16.17682264449",
    "5, 5e5, 1e-8, -15.03765729713",
    "500, 40, 0.3, -5.896414152529",
    "100, 900, 3, -0.00494049854857",
    "5, 9, 1e9, -0.0565318784234",
    "12, 9, 1e9, -1.624594097627",
    "5, 9, 2e4, -0.05657204026063",
    "3, 7, Infinity, -0.03008418902995",
    "1000, 2, Infinity, -5220.978997932",
    "1000, 2, 50, -3064.896855036"
  })
  void theChanceKeepsItsDigitsAtTheExtremes(int fewest, double mean, double k, double expected) {
    assertEquals(expected, OpenClass.logChance(fewest, mean, k), 1e-7);
  }

  /** The references here and below maximize SciPy's pmf and sf by Nelder–Mead. */
  @ParameterizedTest
  @CsvSource({
    "POISSON, -234.78488, 1.12864",
    "NEGATIVE_BINOMIAL, -215.32002, 1.16854",
    "ZERO_INFLATED_POISSON, -219.42703, 1.13460",
    "ZERO_INFLATED_NEGATIVE_BINOMIAL, -215.32002, 1.16854",
    "HURDLE_POISSON, -219.42703, 1.13460",
    "HURDLE_NEGATIVE_BINOMIAL, -215.31974, 1.16892"
  })
  void censoredFitsMeetSciPys(BurdenDistribution distribution, double logLikelihood, double mean) {
    BurdenFit fit = BurdenFit.of(WeightedHosts.of(FIVE_OR_MORE), distribution);
    assertEquals(logLikelihood, fit.logLikelihood(), 1e-5);
    assertEquals(mean, fit.mean().value(), 1e-5);
  }

  @Test
  void theMeansIntervalIsThatOfTheCensoredProfile() {
    BurdenFit fit =
        BurdenFit.of(WeightedHosts.of(FIVE_OR_MORE), BurdenDistribution.NEGATIVE_BINOMIAL);
    assertEquals(0.93245, fit.mean().low(), 1e-5);
    assertEquals(1.47564, fit.mean().high(), 1e-5);
  }

  @Test
  void severalOpenClassesCanLieAmongExactCounts() {
    Counts counts =
        counts(Map.of(0, 30L, 3, 4L, 20, 5L, 75, 3L, 140, 2L, 600, 1L), Map.of(200, 2L, 500, 4L));
    BurdenFit fit = BurdenFit.of(WeightedHosts.of(counts), BurdenDistribution.NEGATIVE_BINOMIAL);
    assertEquals(281.22, fit.mean().value(), 0.01);
    assertEquals(0.06438, fit.k().value(), 1e-5);
  }

  @Test
  void theFrequenciesEndWithTheOpenClass() {
    GroupFit fit =
        GroupFit.of(
            FIVE_OR_MORE,
            new CountedColumns(1, /* hasEggs= */ false),
            new FitAssumptions(Scenario.defaults().build().point(0), Optional.empty()));
    List<List<String>> rows =
        new FitCharts(fit, new CountedColumns(1, /* hasEggs= */ false)).frequencies().rows();
    assertEquals(List.of("5 or more", "6"), rows.get(rows.size() - 1).subList(0, 2));
  }
}
