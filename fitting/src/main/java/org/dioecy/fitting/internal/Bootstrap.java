package org.dioecy.fitting.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.dioecy.analysis.internal.comparison.Estimate;

/**
 * Percentile intervals from resampled hosts. Each host is taken a Poisson(1) number of times, so
 * the cost does not grow with their number.
 */
final class Bootstrap {
  static final int RESAMPLES = 1000;

  /** With fewer usable resamples than this, an interval would hide how little the sample says. */
  private static final int FEWEST_USABLE = 950;

  private Bootstrap() {}

  /**
   * Returns each value with its interval. The statistic gives nothing for a resample that it cannot
   * fit.
   */
  static List<Estimate> intervals(
      WeightedHosts sample,
      long seed,
      double[] values,
      Function<WeightedHosts, Optional<double[]>> statistic) {
    long[] seeds = new SplitMix64(seed).longs(RESAMPLES).toArray();
    List<double[]> drawn =
        Arrays.stream(seeds)
            .parallel()
            .mapToObj(own -> resample(sample, new SplitMix64(own)))
            .flatMap(resample -> statistic.apply(resample).stream())
            .toList();
    return IntStream.range(0, values.length)
        .mapToObj(
            i -> {
              double[] usable =
                  drawn.stream().mapToDouble(row -> row[i]).filter(Double::isFinite).toArray();
              return usable.length < FEWEST_USABLE
                  ? new Estimate(values[i], Double.NaN, Double.NaN)
                  : new Estimate(
                      values[i],
                      new Percentile(2.5).evaluate(usable),
                      new Percentile(97.5).evaluate(usable));
            })
        .toList();
  }

  private static WeightedHosts resample(WeightedHosts sample, UniformRandomProvider random) {
    return sample.reweighted(hosts -> PoissonSampler.of(random, hosts).sample());
  }
}
