package org.dioecy.model;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReproductionTest {
  /** Polygamy that the closed forms do not recognise, so that it is summed. */
  private static final Mating SUMMED_POLYGAMY = (females, males) -> males > 0 ? females : 0;

  private static final Fecundity PAPER = Fecundity.exponential(0.92);

  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void propertiesHoldForRandomParameters(int seed) {
    var random = new SplittableRandom(seed);
    var burden = NegativeBinomial.of(exp(random.nextDouble(-6, 4)), exp(random.nextDouble(-2, 4)));
    double alpha = random.nextDouble(0.05, 0.95);
    double gamma = exp(random.nextDouble(-7, 0));
    Fecundity fecundity =
        List.of(
                Fecundity.exponential(exp(-gamma)),
                Fecundity.power(gamma),
                Fecundity.hyperbolic(gamma))
            .get(seed % 3)
            .crowdedBy(List.of(Crowding.values()).get(random.nextInt(3)));
    Sexes sexes = Sexes.partial(burden, alpha, random.nextDouble());
    for (Mating mating : List.of(Mating.POLYGAMOUS, Mating.MONOGAMOUS)) {
      var theory = Reproduction.of(sexes, mating, fecundity);
      for (double share :
          new double[] {
            theory.psi(), theory.phi(), theory.matingProbability(), sexes.prevalence()
          }) {
        assertTrue(share >= 0 && share <= 1);
      }
      assertTrue(
          theory.matingProbability()
              <= Reproduction.of(sexes, Mating.POLYGAMOUS, fecundity).matingProbability()
                  * (1 + 1e-8));
      var uncrowded = Reproduction.of(sexes, mating, crowd -> 1);
      assertEquals(theory.matingProbability(), uncrowded.phi(), 1e-8);
      for (double tau : new double[] {0, 1}) {
        double paper =
            Reproduction.of(
                    tau == 0 ? Sexes.separate(burden, alpha) : Sexes.together(burden, alpha),
                    mating,
                    fecundity)
                .phi();
        assertEquals(
            paper,
            Reproduction.of(Sexes.partial(burden, alpha, tau), mating, fecundity).phi(),
            1e-12);
        assertEquals(
            paper,
            Reproduction.of(Sexes.partial(burden, alpha, Math.abs(tau - 1e-11)), mating, fecundity)
                .phi(),
            1e-7);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "200,0.05,0,0.9993",
    "200,0.05,0.5,0.9993",
    "200,0.05,1,0.92",
    "20000,40,0.3,0.9999",
    "3000,1e8,0.5,0.999",
    "1e-9,0.3,0.5,0.92",
    "50,0.7,0.2,0.01"
  })
  void sumsOverLongTailsMeetTheClosedForms(double m, double k, double tau, double z) {
    Sexes sexes = Sexes.partial(NegativeBinomial.of(m, k), 0.574, tau);
    for (Crowding crowding : Crowding.values()) {
      var closed =
          Reproduction.of(sexes, Mating.POLYGAMOUS, Fecundity.exponential(z).crowdedBy(crowding));
      Fecundity unrecognised = crowd -> Math.pow(z, crowd - 1);
      var summed = Reproduction.of(sexes, SUMMED_POLYGAMY, unrecognised.crowdedBy(crowding));
      for (Quantity quantity : Quantity.values()) {
        assertEquals(1, quantity.of(summed) / quantity.of(closed), 1e-8, quantity + " " + crowding);
      }
    }
  }

  @Test
  void monogamyOverALongTailMeetsASumOfSurvivalFunctions() {
    // For independent sexes, E[min(F, M)] = Σ Pr(F > n)·Pr(M > n).
    double[] females = NegativeBinomial.of(100, 0.025).probabilities(200_000);
    double pairs = 0;
    double above = 0;
    for (int n = females.length - 1; n > 0; n--) {
      above += females[n];
      pairs += above * above;
    }
    assertEquals(
        pairs,
        Reproduction.of(
                Sexes.separate(NegativeBinomial.of(200, 0.05), 0.5), Mating.MONOGAMOUS, PAPER)
            .matedFemales(),
        1e-8 * pairs);
  }

  @Test
  void aUsersUnevenMatingSystemMeetsADoubleSum() {
    Mating harems = (females, males) -> Math.min(females, 3 * males);
    double[] females = NegativeBinomial.of(24, 0.6).probabilities(2000);
    double[] males = NegativeBinomial.of(16, 0.4).probabilities(2000);
    double mated = 0;
    for (int f = 0; f < 2000; f++) {
      for (int m = 0; m < 2000; m++) {
        mated += females[f] * males[m] * harems.mated(f, m);
      }
    }
    assertEquals(
        mated,
        Reproduction.of(Sexes.separate(NegativeBinomial.of(40, 1), 0.6), harems, PAPER)
            .matedFemales(),
        1e-8 * mated);
  }

  @Test
  void anUnreachableErrorGivesNoNumber() {
    var theory =
        Reproduction.of(
            Sexes.separate(NegativeBinomial.of(1e6, 0.01), 0.5), Mating.MONOGAMOUS, PAPER);
    assertThrows(AccuracyException.class, theory::phi);
  }

  @Test
  void phiHasThePapersLimits() {
    var burden = NegativeBinomial.of(5, 0.7);
    double together = 1 - Math.pow(0.08 / (1 - 0.574 * 0.92), 1.7);
    assertEquals(together, limit(Sexes.together(burden, 0.574)), 1e-12);
    assertEquals(
        together, limit(Sexes.together(ZeroInflated.negativeBinomial(5, 0.7, 0.3), 0.574)), 1e-12);
    assertEquals(1 - Math.pow(0.08, 0.426 * 0.7), limit(Sexes.separate(burden, 0.574)), 1e-12);
    assertEquals(1, limit(Sexes.together(Poisson.of(5), 0.574)));
    assertEquals(0, limit(Sexes.separate(ZeroInflated.poisson(5, 0.3), 0.574)));
    assertTrue(
        Reproduction.of(Sexes.together(burden, 0.5), Mating.POLYGAMOUS, Fecundity.power(0.2))
            .phiLimit()
            .isEmpty());
  }

  private static double limit(Sexes sexes) {
    return Reproduction.of(sexes, Mating.POLYGAMOUS, PAPER).phiLimit().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"0,1,0.574", "0.5,1,0.574", "0.5,1,0.3", "1,1,0.574", "0.5,0.92,0.574"})
  @Tag("slow")
  void monogamyApproachesItsLimit(double tau, double z, double alpha) {
    var theory =
        Reproduction.of(
            Sexes.partial(NegativeBinomial.of(20_000, 1.5), alpha, tau),
            Mating.MONOGAMOUS,
            Fecundity.exponential(z));
    assertEquals(theory.phi(), theory.phiLimit().orElseThrow(), 3e-4);
  }

  @Test
  void hermaphroditesAndTwoSexesDoNotMix() {
    assertThrows(
        IllegalArgumentException.class,
        () -> Reproduction.of(Sexes.hermaphrodites(Poisson.of(1)), Mating.POLYGAMOUS, PAPER));
    assertThrows(
        IllegalArgumentException.class,
        () -> Reproduction.of(Sexes.together(Poisson.of(1), 0.5), Mating.HERMAPHRODITIC, PAPER));
  }

  @Test
  void theStandardErrorOfARatioMeetsADoubleSum() {
    Sexes sexes = Sexes.separate(ZeroInflated.negativeBinomial(3, 2, 0.2), 0.6);
    var theory = Reproduction.of(sexes, Mating.MONOGAMOUS, PAPER).withIntrinsicFecundity(7);
    double squares = 0;
    for (int f = 0; f < 120; f++) {
      for (int m = 0; m < 120; m++) {
        double residual = 7 * Math.pow(0.92, f + m - 1) * (Math.min(f, m) - theory.phi() * f);
        squares +=
            sexes.parts().get(0).burden().probability(f)
                * sexes.parts().get(1).burden().probability(m)
                * residual
                * residual;
      }
    }
    assertEquals(
        Math.sqrt(squares / 500) / theory.eggs(),
        SamplingError.of(theory).standardError(Quantity.PHI, 500),
        1e-10);
  }

  @Test
  void theTailBoundOfAPrevalenceIsTheBinomialOne() {
    var error =
        SamplingError.of(
            Reproduction.of(Sexes.together(Poisson.of(-log(0.99)), 0.5), Mating.POLYGAMOUS, PAPER));
    double bound = exp(-1000 * (0.03 * log(0.03 / 0.01) + 0.97 * log(0.97 / 0.99)));
    assertTrue(error.isRarerThan(1.05 * bound, Quantity.PREVALENCE, 1000, 0.02));
    assertFalse(error.isRarerThan(0.95 * bound, Quantity.PREVALENCE, 1000, 0.02));
  }
}
