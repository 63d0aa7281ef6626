package org.dioecy.fitting.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.dioecy.config.internal.mechanisms.BurdenDistribution;
import org.dioecy.model.Burden;
import org.dioecy.model.NegativeBinomial;
import org.dioecy.tables.internal.read.Counts;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GoodnessOfFitTest {
  private static final boolean FULL = System.getProperty("full") != null;

  /** Returns the share of samples for which a distribution is rejected at 5%. */
  private static double rejected(
      Burden truth, int hosts, int openFrom, BurdenDistribution tested, int trials) {
    double[] chances = truth.probabilities(truth.largest() + 1);
    return IntStream.range(0, trials)
            .parallel()
            .filter(
                seed -> {
                  var random = new SplitMix64(-1L - seed);
                  var counts = new Counts(new TreeMap<>());
                  for (int host = 0; host < hosts; host++) {
                    int worms = 0;
                    for (double left = random.nextDouble(); left > chances[worms]; worms++) {
                      left -= chances[worms];
                    }
                    if (worms >= openFrom) {
                      counts.atLeast().merge(openFrom, 1L, Long::sum);
                    } else {
                      counts.hosts().merge(new Counts.Worms(worms, 0), 1L, Long::sum);
                    }
                  }
                  WeightedHosts sample = WeightedHosts.of(counts);
                  return GoodnessOfFit.pValue(sample, BurdenFit.of(sample, tested), seed) < 0.05;
                })
            .count()
        / (double) trials;
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "POISSON, 2, 1, 30, 9999",
    "NEGATIVE_BINOMIAL, 20, 0.2, 60, 9999",
    "NEGATIVE_BINOMIAL, 1, 0.5, 25, 9999",
    "ZERO_INFLATED_POISSON, 3, 1, 100, 9999",
    "HURDLE_NEGATIVE_BINOMIAL, 6, 1.5, 100, 9999",
    "POISSON, 3, 1, 100, 5"
  })
  void aTrueLawIsRejectedOnceInTwenty(
      BurdenDistribution law, double mean, double k, int hosts, int openFrom) {
    int trials = FULL ? 2000 : 150;
    double share = rejected(law.burden(mean, k, 0.3), hosts, openFrom, law, trials);
    if (FULL) {
      System.out.println(law + " with " + hosts + " hosts is rejected in " + share);
    }
    assertEquals(0.05, share, 3 * Math.sqrt(0.05 * 0.95 / trials));
  }

  @Test
  void aPoissonLawIsRejectedForAggregatedCounts() {
    assertEquals(1, rejected(NegativeBinomial.of(4, 1), 50, 9999, BurdenDistribution.POISSON, 40));
  }
}
