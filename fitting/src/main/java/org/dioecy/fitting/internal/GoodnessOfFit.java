package org.dioecy.fitting.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.dioecy.tables.internal.read.Counts;

/**
 * Tests a fitted distribution by the parametric bootstrap: samples are drawn from it and refitted,
 * so that the test holds for sparse tails and estimated parameters. The statistic is Anderson and
 * Darling's, for counts (Choulakian, Lockhart and Stephens, 1994). Sampling stops once enough
 * samples have fitted as badly (Besag and Clifford, 1991).
 */
final class GoodnessOfFit {
  static final int MOST_SAMPLES = 999;
  private static final int ENOUGH_AS_BAD = 30;
  private static final int LONGEST_TABLE = 1 << 21;

  /** The distribution is compared where it first passes each of these. */
  private static final double[] LEVELS =
      DoubleStream.concat(
              IntStream.range(1, 20).mapToDouble(i -> i / 20.0),
              DoubleStream.of(0.003, 0.01, 0.025, 0.975, 0.99, 0.997))
          .toArray();

  private final BurdenFit fitted;
  private final UniformRandomProvider random;
  private final long hosts;

  /** Counts from here on are known only as an open class. */
  private final int censoredFrom;

  /**
   * Pr(W &lt; w) for w = 0, 1, …. The last is 1, so that the last count stands for all above it
   * too.
   */
  private final double[] below;

  private final int[] cuts;

  private GoodnessOfFit(WeightedHosts sample, BurdenFit fitted, double[] below, long seed) {
    this.fitted = fitted;
    this.below = below;
    random = new SplitMix64(seed);
    hosts = (long) sample.hosts;
    censoredFrom = censoredFrom(sample);
    IntStream passing =
        Arrays.stream(LEVELS).mapToInt(level -> Math.abs(Arrays.binarySearch(below, level) + 1));
    cuts =
        IntStream.concat(IntStream.of(1, 2), passing)
            .map(cut -> Math.min(cut, censoredFrom))
            .sorted()
            .distinct()
            .toArray();
  }

  private static int censoredFrom(WeightedHosts sample) {
    return sample.hasOpenClasses() ? sample.atLeast.firstKey() : Integer.MAX_VALUE;
  }

  /**
   * Returns the chance of so bad a fit if the distribution is right, or NaN if it cannot be tested.
   */
  static double pValue(WeightedHosts sample, BurdenFit fit, long seed) {
    if (sample.worms == 0 || sample.hosts < 2 || fit.hasUnboundedMean()) {
      return Double.NaN;
    }
    return table(sample, fit)
        .map(below -> new GoodnessOfFit(sample, fit, below, seed).pValue(sample))
        .orElse(Double.NaN);
  }

  /** Returns nothing if a host would often lie beyond the longest table. */
  private static Optional<double[]> table(WeightedHosts sample, BurdenFit fit) {
    for (int size = 128; size <= LONGEST_TABLE; size *= 4) {
      double[] chances = fit.probabilities(size);
      double[] below = new double[size + 1];
      for (int worms = 0; worms < size; worms++) {
        below[worms + 1] = Math.min(1, below[worms] + chances[worms]);
      }
      double hostsBeyond = (1 - below[size] - 1e-10) * sample.hosts;
      if (size > censoredFrom(sample) || hostsBeyond < (size == LONGEST_TABLE ? 0.1 : 1e-3)) {
        below[size] = 1;
        return Optional.of(below);
      }
    }
    return Optional.empty();
  }

  private double pValue(WeightedHosts sample) {
    double observed = statistic(sample);
    int asBad = 0;
    int samples = 0;
    for (int tries = 0; samples < MOST_SAMPLES && tries < 10 * MOST_SAMPLES; tries++) {
      WeightedHosts drawn = draw();
      if (drawn.worms > 0) {
        samples++;
        // A sample that differs only by the search's rounding is a tie.
        asBad += statistic(drawn) >= observed * (1 - 1e-4) - 1e-6 ? 1 : 0;
        if (asBad == ENOUGH_AS_BAD) {
          return (double) asBad / samples;
        }
      }
    }
    return (asBad + 1.0) / (samples + 1);
  }

  private double statistic(WeightedHosts sample) {
    var likelihood = new BurdenLikelihood(sample, fitted.distribution());
    BurdenLikelihood.Parameters fit =
        likelihood.maximumNear(
            fitted.distribution().hasK() ? fitted.k().value() : Double.POSITIVE_INFINITY);
    double sum = 0;
    double before = 1;
    for (int cut : cuts) {
      double expected = likelihood.chanceOfAtLeast(cut, fit);
      double seen =
          sample.hostsInOpenClasses
              + sample.infected.tailMap(cut).values().stream()
                  .mapToDouble(Double::doubleValue)
                  .sum();
      double gap = seen / sample.hosts - expected;
      sum += gap * gap * (before - expected) / (expected * (1 - expected) + 1e-9);
      before = expected;
    }
    return sample.hosts * sum;
  }

  private WeightedHosts draw() {
    var counts = new Counts(new TreeMap<>());
    deal(hosts, 0, below.length - 1, counts);
    return WeightedHosts.of(counts);
  }

  /**
   * Deals hosts among the counts from one up to another by halves, so that the cost hardly grows
   * with their number.
   */
  private void deal(long some, int from, int until, Counts counts) {
    if (some == 0) {
      return;
    }
    if (from >= censoredFrom) {
      counts.atLeast().merge(censoredFrom, some, Long::sum);
    } else if (until == from + 1) {
      counts.hosts().put(new Counts.Worms(from, 0), some);
    } else {
      int middle = (from + until) / 2;
      long lower = binomial(some, (below[middle] - below[from]) / (below[until] - below[from]));
      deal(lower, from, middle, counts);
      deal(some - lower, middle, until, counts);
    }
  }

  /**
   * Counts the uniform numbers below a chance. Among many, it asks on which side their median lies.
   */
  private long binomial(long trials, double chance) {
    if (trials <= 16) {
      long count = 0;
      for (int trial = 0; trial < trials; trial++) {
        count += random.nextDouble() < chance ? 1 : 0;
      }
      return count;
    }
    long half = (trials + 1) / 2;
    double median =
        ChengBetaSampler.of(random, (double) half, (double) (trials + 1 - half)).sample();
    return median < chance
        ? half + binomial(trials - half, (chance - median) / (1 - median))
        : binomial(half - 1, chance / median);
  }
}
