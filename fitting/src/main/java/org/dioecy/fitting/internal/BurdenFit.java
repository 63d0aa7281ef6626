package org.dioecy.fitting.internal;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.internal.mechanisms.BurdenDistribution;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.internal.scenario.PointEdits;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Numbers;

/**
 * One distribution fitted to the burdens, with profile-likelihood intervals. A k at the end of its
 * range is 0 or infinite.
 *
 * @param boundary says in words if the fit lies on a boundary
 */
record BurdenFit(
    BurdenDistribution distribution,
    Estimate mean,
    Estimate k,
    Estimate zeroProbability,
    double logLikelihood,
    String boundary) {
  private static final List<BurdenDistribution> FITTED =
      Arrays.stream(BurdenDistribution.values())
          .filter(each -> each != BurdenDistribution.EMPIRICAL)
          .toList();

  /**
   * Ties are exact in theory and off by rounding in practice. Zero inflation wins them, since it
   * can be run through time.
   */
  private static final double TIE = 1e-3;

  private static final String UNBOUNDED_MEAN =
      "the mean is without bound: too many hosts are in the open class, and the value shown is only where the search ends";

  /** The largest that a scenario takes. Only a bootstrap sample with an open class goes past it. */
  private static final double LARGEST_MEAN = 1e12;

  /** Returns the six fits, best first; with no worm there is only the Poisson's mean of 0. */
  static List<BurdenFit> ranked(WeightedHosts sample) {
    if (sample.worms == 0) {
      return List.of(
          new BurdenFit(
              BurdenDistribution.POISSON,
              new Estimate(0, 0, UnivariateSearch.DROP / sample.hosts),
              Estimate.NONE,
              Estimate.NONE,
              0,
              "the mean is 0"));
    }
    return FITTED.parallelStream()
        .map(distribution -> of(sample, distribution))
        .sorted(
            Comparator.comparingDouble(fit -> fit.aic() + (fit.distribution.isHurdle() ? TIE : 0)))
        .toList();
  }

  static BurdenFit of(WeightedHosts sample, BurdenDistribution distribution) {
    var likelihood = new BurdenLikelihood(sample, distribution);
    BurdenLikelihood.Parameters best = likelihood.maximum();
    double top = best.logLikelihood();
    Estimate mean = mean(sample, likelihood, best);
    Estimate k =
        !distribution.hasK()
            ? Estimate.NONE
            : interval(
                x -> likelihood.atK(exp(x)).logLikelihood(),
                new UnivariateSearch.Peak(log(best.k()), top),
                log(BurdenLikelihood.SMALLEST_K),
                log(BurdenLikelihood.LARGEST_K),
                x -> shownK(BurdenLikelihood.k(x)));
    Estimate pi =
        !distribution.hasZeroProbability()
            ? Estimate.NONE
            : interval(
                x -> likelihood.atZeroProbability(x).logLikelihood(),
                new UnivariateSearch.Peak(best.zeroProbability(), top),
                0,
                1 - 1e-12,
                x -> x);
    return new BurdenFit(
        distribution,
        mean,
        k,
        pi,
        top,
        boundary(sample, distribution, k.value(), pi.value(), likelihood.hasUnboundedMean(best)));
  }

  private static Estimate mean(
      WeightedHosts sample, BurdenLikelihood likelihood, BurdenLikelihood.Parameters best) {
    double logMean = log(best.mean());
    double farthest = logMean + 9;
    var peak = new UnivariateSearch.Peak(logMean, best.logLikelihood());
    DoubleUnaryOperator profile = x -> likelihood.atMean(exp(x)).logLikelihood();
    double low = UnivariateSearch.intervalEnd(profile, peak, log(sample.mean()) - 12);
    double high = UnivariateSearch.intervalEnd(profile, peak, farthest);
    return new Estimate(
        best.mean(), exp(low), high == farthest ? Double.POSITIVE_INFINITY : exp(high));
  }

  static double shownK(double k) {
    return k <= BurdenLikelihood.SMALLEST_K
        ? 0
        : k >= BurdenLikelihood.LARGEST_K ? Double.POSITIVE_INFINITY : k;
  }

  private static Estimate interval(
      DoubleUnaryOperator profile,
      UnivariateSearch.Peak peak,
      double low,
      double high,
      DoubleUnaryOperator shown) {
    return new Estimate(
        shown.applyAsDouble(peak.at()),
        shown.applyAsDouble(UnivariateSearch.intervalEnd(profile, peak, low)),
        shown.applyAsDouble(UnivariateSearch.intervalEnd(profile, peak, high)));
  }

  private static String boundary(
      WeightedHosts sample,
      BurdenDistribution distribution,
      double k,
      double pi,
      boolean unboundedMean) {
    var words = new StringJoiner("; ");
    if (unboundedMean) {
      words.add(UNBOUNDED_MEAN);
    }
    if (pi == 0) {
      words.add(distribution.isHurdle() ? "no zeros" : "no extra zeros");
    }
    if (distribution.isHurdle() && !sample.hasOpenClasses() && sample.infected.lastKey() == 1) {
      words.add("every infected host has exactly one worm");
    } else if (k == 0) {
      words.add("k is at 0: the tail is as long as this distribution allows");
    } else if (Double.isInfinite(k)) {
      words.add("k is without bound: there is no more variance than in the Poisson form");
    }
    return words.toString();
  }

  boolean hasUnboundedMean() {
    return boundary.contains(UNBOUNDED_MEAN);
  }

  double aic() {
    return 2
        * (1
            + (distribution.hasK() ? 1 : 0)
            + (distribution.hasZeroProbability() ? 1 : 0)
            - logLikelihood);
  }

  /** Returns the fit as scenario keys. */
  Map<Key<?>, String> keys() {
    return keys(distribution, mean.value(), k.value(), zeroProbability.value());
  }

  static Map<Key<?>, String> keys(
      BurdenDistribution distribution, double mean, double k, double zeroProbability) {
    var keys = new LinkedHashMap<Key<?>, String>();
    keys.put(Burdens.DISTRIBUTION, distribution.word());
    // A hurdle's mean must stay just above one worm for each infected host.
    double smallestMean = distribution.isHurdle() ? (1 - zeroProbability) * (1 + 1e-9) : 0;
    keys.put(Burdens.MEAN, Numbers.exact(Math.max(smallestMean, Math.min(LARGEST_MEAN, mean))));
    if (distribution.hasK()) {
      keys.put(
          Burdens.K,
          Numbers.exact(
              Math.max(BurdenLikelihood.SMALLEST_K, Math.min(BurdenLikelihood.LARGEST_K, k))));
    }
    if (distribution.hasZeroProbability()) {
      keys.put(Burdens.ZERO_PROBABILITY, Numbers.exact(zeroProbability));
    }
    return keys;
  }

  /** Returns the fitted chances of 0, 1, … worms. */
  double[] probabilities(int count) {
    return Theory.reproduction(PointEdits.apply(Scenario.defaults().build().point(0), keys()))
        .sexes()
        .burdenProbabilities(count);
  }
}
