package org.dioecy.fitting.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.tables.internal.read.Counts;
import org.junit.jupiter.api.Test;

class BootstrapTest {
  /**
   * Half of 10,000 hosts have no worm and half have 2, so the mean is 1 with a standard error of
   * 0.01. An end from 1,000 resamples errs by 0.085 standard errors, and the mean of 25 by 0.017.
   */
  @Test
  void anIntervalOfAMeanReachesNearlyTwoStandardErrorsToEachSide() {
    WeightedHosts sample =
        WeightedHosts.of(
            new Counts(
                new TreeMap<>(
                    Map.of(new Counts.Worms(0, 0), 5000L, new Counts.Worms(1, 1), 5000L))));
    var lows = new SummaryStatistics();
    var highs = new SummaryStatistics();
    for (int seed = 0; seed < 25; seed++) {
      Estimate mean =
          Bootstrap.intervals(
                  sample, seed, new double[] {1}, hosts -> Optional.of(new double[] {hosts.mean()}))
              .get(0);
      lows.addValue((mean.low() - 1) / 0.01);
      highs.addValue((mean.high() - 1) / 0.01);
    }
    assertEquals(-1.96, lows.getMean(), 4 * 0.017);
    assertEquals(1.96, highs.getMean(), 4 * 0.017);
  }
}
