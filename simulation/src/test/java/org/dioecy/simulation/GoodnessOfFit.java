package org.dioecy.simulation;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.dioecy.model.Sexes;

/**
 * Pearson's test, with cells merged in order until each expects 10, so that the far tail is a cell
 * too.
 */
final class GoodnessOfFit {
  private GoodnessOfFit() {}

  /** Counts past the last chance fall into the last cell. */
  static void assertFits(double[] chances, IntStream draws) {
    long[] counts = new long[chances.length];
    draws.forEach(draw -> counts[Math.min(draw, counts.length - 1)]++);
    long total = Arrays.stream(counts).sum();
    double statistic = 0;
    int cells = 0;
    double expected = 0;
    double observed = 0;
    double expectedLeft = total;
    double observedLeft = total;
    for (int i = 0; i < chances.length - 1; i++) {
      expected += total * chances[i];
      observed += counts[i];
      if (expected >= 10 && expectedLeft - expected >= 10) {
        statistic += Math.pow(observed - expected, 2) / expected;
        cells++;
        expectedLeft -= expected;
        observedLeft -= observed;
        expected = 0;
        observed = 0;
      }
    }
    statistic += Math.pow(observedLeft - expectedLeft, 2) / expectedLeft;
    double p = 1 - new ChiSquaredDistribution(cells).cumulativeProbability(statistic);
    assertTrue(p > 1e-4, "chi-square " + statistic + " on " + cells + " degrees of freedom");
  }

  /** Tests the joint law of females and males, and the burden's far tail. */
  static void assertHostsFollow(Sexes sexes, List<Host> hosts) {
    double[] burdens = sexes.burdenProbabilities(80);
    double[] joint =
        IntStream.range(0, 80)
            .boxed()
            .flatMapToDouble(
                worms ->
                    Arrays.stream(sexes.femalesAmong(worms)).map(chance -> chance * burdens[worms]))
            .toArray();
    if (Arrays.stream(joint).sum() > 0.01) {
      assertFits(
          joint,
          hosts.stream()
              .mapToInt(
                  h ->
                      h.burden() >= 80
                          ? joint.length
                          : h.burden() * (h.burden() + 1) / 2 + h.females()));
    }
    assertFits(sexes.burdenProbabilities(100_000), hosts.stream().mapToInt(Host::burden));
  }
}
