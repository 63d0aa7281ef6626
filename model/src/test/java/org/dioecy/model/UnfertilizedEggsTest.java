package org.dioecy.model;

import static java.lang.StrictMath.pow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In Poisson hosts the sexes are independent, so the stool test is a plain double sum. */
class UnfertilizedEggsTest {
  private static final Reproduction WORMS =
      Reproduction.of(
              Sexes.together(Poisson.of(4), 0.5), Mating.MONOGAMOUS, Fecundity.exponential(0.9))
          .withIntrinsicFecundity(3);

  /** Returns the mean, over hosts of a mean burden, of something of their mean count. */
  private static double mean(double burden, double share, DoubleUnaryOperator ofCount) {
    var sex = new PoissonDistribution(burden / 2);
    double sum = 0;
    for (int females = 0; females < 30; females++) {
      for (int males = 0; males < 30; males++) {
        int pairs = Math.min(females, males);
        double count = 3 * (pairs + share * (females - pairs)) * pow(0.9, females + males - 1);
        sum += sex.probability(females) * sex.probability(males) * ofCount.applyAsDouble(count);
      }
    }
    return sum;
  }

  /** A round reaches 60% of the hosts, and leaves them a quarter of their worms. */
  private static double afterRound(double share, DoubleUnaryOperator ofCount) {
    return 0.4 * mean(4, share, ofCount) + 0.6 * mean(1, share, ofCount);
  }

  /** With k = 1 a count is geometric. */
  private static DoubleUnaryOperator atLeast(int eggs) {
    return count -> pow(count / (1 + count), eggs);
  }

  private static CohortTheory tested(Reproduction worms, double share) {
    return CohortTheory.of(worms)
        .stoolTest(1, 1, 0, Double.POSITIVE_INFINITY, List.of(5.0))
        .stoolTestSeesUnfertilized(share);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 1})
  void theShortcutCountsThem(double share) {
    Expectation stool = tested(WORMS, share).shortcut(WORMS).tested();
    double count = mean(4, share, eggs -> eggs);
    assertEquals(mean(4, share, atLeast(1)), stool.stoolPrevalence(0), 1e-7);
    assertEquals(mean(4, share, atLeast(5)), stool.stoolPrevalence(5), 1e-7);
    assertEquals(count, stool.stoolEggs(), 1e-7);
    assertEquals(
        Math.sqrt(mean(4, share, eggs -> pow(eggs - count, 2)) / 100),
        stool.stoolEggsError().standardError(Quantity.EGGS, 100),
        1e-7);
  }

  @Test
  void theCohortTheoryCountsThemInTheTestAlone() {
    Expectation all =
        tested(WORMS, 0.3).round(0, 0.6, 0.75, 0, Double.POSITIVE_INFINITY).at(1e-9).get(0);
    assertEquals(afterRound(0.3, atLeast(1)), all.tested().stoolPrevalence(0), 1e-5);
    assertEquals(afterRound(0.3, atLeast(5)), all.tested().stoolPrevalence(5), 1e-5);
    assertEquals(afterRound(0.3, eggs -> eggs), all.tested().stoolEggs(), 1e-4);
    assertEquals(afterRound(0, eggs -> eggs), all.value(Quantity.FERTILIZED_EGGS), 1e-4);
  }

  /** Pairs are then so rare that the bound on fertilized eggs would be far wider. */
  @Test
  void theBoundOnTheCountIsThatOfTheEggsSeen() {
    Reproduction few = WORMS.withMean(0.01);
    SamplingError seen = tested(few, 1).shortcut(few).stoolEggsError();
    SamplingError fertilized = tested(few, 0).shortcut(few).stoolEggsError();
    assertTrue(
        seen.isRarerThan(1e-4, Quantity.EGGS, 1e4, 6 * seen.standardError(Quantity.EGGS, 1e4)));
    assertFalse(
        fertilized.isRarerThan(
            1e-4, Quantity.EGGS, 1e4, 6 * fertilized.standardError(Quantity.EGGS, 1e4)));
  }
}
