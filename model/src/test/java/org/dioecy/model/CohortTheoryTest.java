package org.dioecy.model;

import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The cohort theory beside other ways to the same numbers. */
class CohortTheoryTest {
  private static final double ALL = Double.POSITIVE_INFINITY;
  private static final Reproduction WORMS =
      Reproduction.of(
          Sexes.together(NegativeBinomial.of(30, 0.3), 0.5),
          Mating.POLYGAMOUS,
          Fecundity.exponential(0.9));

  @ParameterizedTest
  @CsvSource({"8,6,1", "3,30,2", "1.5,0.5,0.25"})
  void withoutAgesOrRoundsItIsTheMeanBurdenModel(double r0, double decay, double lifespan) {
    double[] times = {0, 0.1, 1, 3};
    double[] means = MeanBurdenModel.of(WORMS, r0, lifespan, decay).trajectory(30, 30, times);
    List<Expectation> cohorts =
        CohortTheory.of(WORMS).wormLifespan(lifespan).transmission(r0, decay).at(times);
    for (int i = 0; i < times.length; i++) {
      for (Quantity quantity : Quantity.values()) {
        assertEquals(
            1,
            cohorts.get(i).value(quantity) / quantity.of(WORMS.withMean(means[i])),
            1e-3,
            quantity + " at " + times[i]);
      }
    }
  }

  /** Sums over all 2ⁿ histories of rounds a quarter apart, for worms that live 4 years. */
  private static double everyHistory(
      Reproduction worms,
      int rounds,
      double efficacy,
      IntToDoubleFunction weight,
      ToDoubleFunction<Reproduction> value) {
    double sum = 0;
    for (int history = 0; history < 1 << rounds; history++) {
      double mean = worms.sexes().mean();
      for (int round = 0; round < rounds; round++) {
        mean *= (history >> round & 1) == 1 ? 1 - efficacy : 1;
        mean += (worms.sexes().mean() - mean) * (1 - exp(-0.25 / 4));
      }
      sum += weight.applyAsDouble(history) * value.applyAsDouble(worms.withMean(mean));
    }
    return sum;
  }

  static Stream<Reproduction> biologies() {
    Mating harems = (females, males) -> Math.min(females, 3 * males);
    return Stream.of(
        WORMS,
        Reproduction.of(
            Sexes.separate(ZeroInflated.negativeBinomial(8, 1, 0.2), 0.6),
            Mating.MONOGAMOUS,
            Fecundity.power(0.5)),
        Reproduction.of(
            Sexes.partial(NegativeBinomial.of(6, 0.7), 0.5, 0.4),
            harems,
            crowd -> Math.min(1, 10.0 / crowd)),
        Reproduction.of(
            Sexes.hermaphrodites(Poisson.of(60)),
            Mating.HERMAPHRODITIC,
            Fecundity.exponential(0.9)));
  }

  /** With one coverage, a history's weight is a ratio of beta functions. */
  @ParameterizedTest
  @MethodSource("biologies")
  void mergedClassesGiveWhatEveryHistoryDoes(Reproduction worms) {
    CohortTheory theory = CohortTheory.of(worms).wormLifespan(4).compliance(0.4, 0);
    IntStream.range(0, 12).forEach(round -> theory.round(round / 4.0, 0.6, 0.8, 0, ALL));
    IntToDoubleFunction weight =
        history ->
            exp(
                Beta.logBeta(0.9 + Integer.bitCount(history), 0.6 + 12 - Integer.bitCount(history))
                    - Beta.logBeta(0.9, 0.6));
    Expectation end = theory.at(3).get(0);
    for (Quantity quantity :
        List.of(Quantity.MEAN_BURDEN, Quantity.FERTILIZED_EGGS, Quantity.PREVALENCE)) {
      assertEquals(
          1,
          end.value(quantity) / everyHistory(worms, 12, 0.8, weight, quantity::of),
          1e-4,
          quantity.name());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.05, 0.7, 0.97, 1})
  void aHostKeepsItsRankWhenTheCoverageChanges(double correlation) {
    double[] coverages = {0.2, 0.9, 0.5, 1, 0};
    int ranks = 2000;
    double[][] chances = new double[coverages.length][ranks];
    for (int round = 0; round < coverages.length; round++) {
      double coverage = coverages[round];
      Arrays.setAll(chances[round], rank -> quantile((rank + 0.5) / ranks, coverage, correlation));
    }
    IntToDoubleFunction weight =
        history -> {
          double attending =
              IntStream.range(0, ranks)
                  .mapToDouble(
                      rank ->
                          IntStream.range(0, 5)
                              .mapToDouble(
                                  round ->
                                      (history >> round & 1) == 1
                                          ? chances[round][rank]
                                          : 1 - chances[round][rank])
                              .reduce(1, (a, b) -> a * b))
                  .average()
                  .orElseThrow();
          return 0.9 * attending + (history == 0 ? 0.1 : 0);
        };
    CohortTheory theory = CohortTheory.of(WORMS).wormLifespan(4).compliance(correlation, 0.1);
    IntStream.range(0, 5)
        .forEach(round -> theory.round(round / 4.0, coverages[round], 0.7, 0, ALL));
    assertEquals(
        1,
        theory.at(1.25).get(0).value(Quantity.FERTILIZED_EGGS)
            / everyHistory(WORMS, 5, 0.7, weight, Reproduction::fertilizedEggs),
        1e-4);
  }

  private static double quantile(double rank, double coverage, double correlation) {
    if (correlation == 0 || coverage == 0 || coverage == 1) {
      return coverage;
    }
    if (correlation == 1) {
      return rank > 1 - coverage ? 1 : 0;
    }
    double size = (1 - correlation) / correlation;
    return new BetaDistribution(null, coverage * size, (1 - coverage) * size, 1e-9)
        .inverseCumulativeProbability(rank);
  }

  /** Hosts that die at rate δ hold a mean L·σ/(σ + δ), so a cure of the young is easy to follow. */
  @Test
  void aCureOfSomeAgesTakesJustTheirWorms() {
    var mortal = Demography.of(new double[] {0}, new double[] {0.5}, ALL);
    List<Expectation> means =
        CohortTheory.of(WORMS)
            .ages(mortal, Contact.UNIFORM)
            .round(1, 1, 1, 0, 0.7)
            .at(1, 1 + 1e-9, 3);
    double young = 45 * (1 - exp(-0.35) - (1 - exp(-1.05)) / 3);
    assertEquals(30, means.get(0).value(Quantity.MEAN_BURDEN), 3e-3);
    assertEquals(30 - young, means.get(1).value(Quantity.MEAN_BURDEN), 3e-3);
    assertEquals(30 - young * exp(-3), means.get(2).value(Quantity.MEAN_BURDEN), 3e-3);
  }

  @Test
  void aMixtureScattersAsItsPartsAndTheirMeansDo() {
    var poisson =
        Reproduction.of(
            Sexes.together(Poisson.of(10), 0.5), Mating.POLYGAMOUS, Fecundity.exponential(1));
    Expectation halfCured = CohortTheory.of(poisson).round(0, 0.5, 1, 0, ALL).at(1e-12).get(0);
    assertEquals(
        Math.sqrt((5 + 25) / 100.0),
        halfCured.samplingError().standardError(Quantity.MEAN_BURDEN, 100),
        1e-6);
    assertEquals(0.5 * Poisson.of(10).probability(9), halfCured.burdenProbabilities(12)[9], 1e-3);
  }

  /** Hermaphrodites without crowding lay λ₀W eggs, so the stool test is a plain sum over W. */
  @Test
  void theStoolTestIsASumOverBurdens() {
    var burden = NegativeBinomial.of(300, 0.8);
    var worms =
        Reproduction.of(
                Sexes.hermaphrodites(burden), Mating.HERMAPHRODITIC, Fecundity.exponential(1))
            .withIntrinsicFecundity(0.01);
    Expectation stool =
        CohortTheory.of(worms).stoolTest(0.6, 2, 0, ALL, List.of(1.5)).shortcut(worms).tested();
    double any = 0;
    double anySquared = 0;
    double heavy = 0;
    for (int count = 2; count < 20_000; count++) {
      double p = 0.6 / (0.6 + 0.01 * count);
      IntToDoubleFunction eggs =
          n ->
              exp(Gamma.logGamma(1.2 + n) - Gamma.logGamma(1.2) - Gamma.logGamma(n + 1.0))
                  * pow(p, 1.2)
                  * pow(1 - p, n);
      any += burden.probability(count) * (1 - eggs.applyAsDouble(0));
      anySquared += burden.probability(count) * pow(1 - eggs.applyAsDouble(0), 2);
      heavy += burden.probability(count) * (1 - IntStream.range(0, 3).mapToDouble(eggs).sum());
    }
    assertEquals(any, stool.stoolPrevalence(0), 1e-7);
    assertEquals(anySquared - any * any, stool.stoolVariance(0), 1e-7);
    assertEquals(heavy, stool.stoolPrevalence(1.5), 1e-7);
  }

  @Test
  void whatIsOutOfReachOrImpossibleIsRefused() {
    var mortal = Demography.of(new double[] {0}, new double[] {0.02}, 80);
    assertThrows(
        AccuracyException.class,
        () -> CohortTheory.of(WORMS).ages(mortal, Contact.UNIFORM).transmission(3, 1e4).at(1000));
    assertThrows(
        IllegalArgumentException.class, () -> CohortTheory.of(WORMS).round(0, 1, 1, 5, 15).at(1));
    assertThrows(IllegalArgumentException.class, () -> CohortTheory.of(WORMS).at(2, 1));
  }
}
