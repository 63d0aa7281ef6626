package org.dioecy.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BurdenTest {
  static List<Burden> burdens() {
    return List.of(
        Poisson.of(0.01),
        Poisson.of(2000),
        NegativeBinomial.of(5, 0.7),
        NegativeBinomial.of(200, 0.05),
        NegativeBinomial.of(900, 1e9),
        ZeroInflated.poisson(4, 0.3),
        ZeroInflated.negativeBinomial(5, 0.3, 0.9),
        Hurdle.poisson(3, 0),
        Hurdle.negativeBinomial(0.8, 0.3, 0.3),
        Empirical.of(Map.of(0, 5L, 3, 2L, 40, 1L)));
  }

  @ParameterizedTest
  @MethodSource("burdens")
  void probabilitiesGiveTheStatedMoments(Burden burden) {
    double[] p = burden.probabilities(burden.largest() + 1);
    double m = burden.mean();
    assertEquals(1, Arrays.stream(p).sum(), 1e-10);
    assertEquals(1 - p[0], burden.prevalence(), 1e-12);
    assertEquals(m, IntStream.range(0, p.length).mapToDouble(n -> n * p[n]).sum(), 1e-10 * m);
    assertEquals(
        burden.variance(),
        IntStream.range(0, p.length).mapToDouble(n -> (n - m) * (n - m) * p[n]).sum(),
        1e-9 * burden.variance());
    for (int n = 0; n < p.length; n += 1 + n / 3) {
      assertEquals(burden.probability(n), p[n], 1e-9 * p[n] + 1e-300);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, -1, Double.POSITIVE_INFINITY})
  void badParametersAreRefused(double bad) {
    assertThrows(IllegalArgumentException.class, () -> Poisson.of(bad));
    assertThrows(IllegalArgumentException.class, () -> NegativeBinomial.of(1, bad));
    assertThrows(IllegalArgumentException.class, () -> ZeroInflated.poisson(1, bad));
    assertThrows(IllegalArgumentException.class, () -> Hurdle.poisson(1, bad));
    assertThrows(IllegalArgumentException.class, () -> Sexes.together(Poisson.of(1), bad));
    assertThrows(IllegalArgumentException.class, () -> Fecundity.exponential(bad));
    assertThrows(IllegalArgumentException.class, () -> Fecundity.power(bad));
  }

  @Test
  void aHurdleNeedsAWormForEachInfectedHostAndCannotBeSeparate() {
    assertThrows(IllegalArgumentException.class, () -> Hurdle.poisson(0.7, 0.3));
    assertThrows(IllegalArgumentException.class, () -> Sexes.separate(Hurdle.poisson(2, 0.3), 0.5));
  }

  private record Geometric(double mean, double trueMean) implements Burden {
    @Override
    public double probability(int worms) {
      return Math.pow(trueMean / (1 + trueMean), worms) / (1 + trueMean);
    }
  }

  @Test
  void aUsersDistributionGetsTheWholeTheory() {
    var own = new Geometric(5, 5);
    var same = NegativeBinomial.of(5, 1);
    assertSameTheory(Sexes.together(same, 0.574), Sexes.together(own, 0.574));
    assertSameTheory(Sexes.separate(NegativeBinomial.of(10, 2), 0.5), Sexes.separate(own, own));
  }

  private static void assertSameTheory(Sexes known, Sexes own) {
    for (Quantity quantity : Quantity.values()) {
      assertEquals(
          quantity.of(Reproduction.of(known, Mating.POLYGAMOUS, Fecundity.exponential(0.92))),
          quantity.of(Reproduction.of(own, Mating.POLYGAMOUS, Fecundity.exponential(0.92))),
          1e-9);
    }
    assertEquals(known.femaleVariance(), own.femaleVariance(), 1e-8);
  }

  @Test
  void aUsersDistributionWithTheWrongMeanIsCaught() {
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> new Geometric(4, 5).largest())
            .getMessage()
            .contains("mean() is 4.0"));
  }

  @Test
  void separateZeroInflatedSexesVaryLessThanTogether() {
    var burden = ZeroInflated.negativeBinomial(5, 0.3, 0.3);
    assertEquals(129.5, Sexes.separate(burden, 0.574).burdenVariance(), 0.05);
    assertEquals(134.8, Sexes.together(burden, 0.574).burdenVariance(), 0.05);
  }

  @Test
  void eachSexHasThePapersVariance() {
    var burden = NegativeBinomial.of(4, 0.5);
    assertEquals(0.36 * 36 + 0.24 * 4, Sexes.together(burden, 0.6).femaleVariance(), 1e-12);
    assertEquals(0.16 * 36 + 0.24 * 4, Sexes.together(burden, 0.6).maleVariance(), 1e-12);
    assertEquals(0.6 * 36, Sexes.separate(burden, 0.6).femaleVariance(), 1e-12);
    assertEquals(0.4 * 36, Sexes.separate(burden, 0.6).maleVariance(), 1e-12);
  }
}
