package org.dioecy.simulation;

import static java.lang.StrictMath.log1p;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DrawsTest {
  private static final int DRAWS = 1_000_000;
  private final UniformRandomProvider random = new Streams(1, 1, 1).get("test");

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.8, 9.99, 10, 37.5, 30_000})
  void poissonDrawsFollowTheirLaw(double mean) {
    GoodnessOfFit.assertFits(
        IntStream.range(0, 32_000)
            .mapToDouble(new PoissonDistribution(mean)::probability)
            .toArray(),
        IntStream.range(0, DRAWS).map(i -> RandomCounts.poisson(random, mean)));
  }

  @ParameterizedTest
  @CsvSource({
    "1,0.019",
    "3,0.4",
    "30,0.019",
    "400,0.019",
    "20,0.5",
    "25,0.574",
    "700,0.019",
    "12,0.98",
    "50000,0.3"
  })
  @Tag("slow")
  void binomialDrawsAndDeathsFollowTheirLaw(int trials, double p) {
    double[] chances =
        IntStream.rangeClosed(0, trials)
            .mapToDouble(new BinomialDistribution(trials, p)::probability)
            .toArray();
    GoodnessOfFit.assertFits(
        chances, IntStream.range(0, DRAWS).map(i -> RandomCounts.binomial(random, trials, p)));
    var deaths = new Deaths(random, -log1p(-p));
    GoodnessOfFit.assertFits(
        chances,
        IntStream.range(0, DRAWS).map(i -> PackedCounts.females(deaths.among(trials, i % 3))));
    GoodnessOfFit.assertFits(
        chances,
        IntStream.range(0, DRAWS).map(i -> PackedCounts.males(deaths.among(i % 3, trials))));
  }

  @ParameterizedTest
  @CsvSource({"0.01,0.02", "0.2,0.15", "2,1", "4.5,3.4", "7,6"})
  void arrivalsAreIndependentPoissonCounts(double females, double males) {
    var arrivals = new Arrivals(random);
    long[] drawn = LongStream.range(0, DRAWS).map(i -> arrivals.draw(females, males)).toArray();
    double[] joint =
        IntStream.range(0, 40 * 40)
            .mapToDouble(
                cell ->
                    new PoissonDistribution(females).probability(cell / 40)
                        * new PoissonDistribution(males).probability(cell % 40))
            .toArray();
    GoodnessOfFit.assertFits(
        joint, Arrays.stream(drawn).mapToInt(both -> 40 * (int) (both >>> 32) + (int) both));
    // One host's males and the next host's females come from neighbouring stretches.
    GoodnessOfFit.assertFits(
        joint,
        IntStream.range(1, DRAWS).map(i -> 40 * (int) (drawn[i] >>> 32) + (int) drawn[i - 1]));
  }

  @Test
  void certainOutcomesAreCertainAndHugeOnesAreRefused() {
    assertEquals(0, RandomCounts.poisson(random, 0));
    assertEquals(0, RandomCounts.binomial(random, 9, 0));
    assertEquals(9, RandomCounts.binomial(random, 9, 1));
    assertEquals(0, RandomCounts.binomial(random, 0, 0.3));
    assertThrows(ArithmeticException.class, () -> RandomCounts.poisson(random, 1e10));
  }

  @Test
  void neighbouringSeedsShareNoStream() {
    var firsts = new HashSet<Long>();
    for (long seed : new long[] {1, 2, 1 + (1L << 32)}) {
      for (int point = 1; point <= 20; point++) {
        for (int replicate = 1; replicate <= 20; replicate++) {
          assertTrue(firsts.add(new Streams(seed, point, replicate).get("infection").nextLong()));
        }
      }
    }
  }
}
