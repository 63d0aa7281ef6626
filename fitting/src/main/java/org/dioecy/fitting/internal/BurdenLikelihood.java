package org.dioecy.fitting.internal;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.dioecy.config.internal.mechanisms.BurdenDistribution;

/**
 * The log-likelihood of one distribution for a sample with at least one worm, in its base mean μ, k
 * and π.
 *
 * <p>Only one term, which depends on k alone, runs over the sample. So k is always the outer
 * search, and the inner ones cost next to nothing. A host in an open class such as 5+ is censored:
 * its term is Pr(W ≥ 5).
 */
final class BurdenLikelihood {
  static final double SMALLEST_K = 1e-8;
  static final double LARGEST_K = 1e9;

  /** The base mean is searched up to so many times the mean of the infected hosts. */
  private static final double REACH = 1e5;

  /**
   * A point of the likelihood. A distribution without k has the largest, and one without π has 0.
   */
  record Parameters(
      double mean, double baseMean, double k, double zeroProbability, double logLikelihood) {
    Parameters withMean(double other) {
      return new Parameters(other, baseMean, k, zeroProbability, logLikelihood);
    }
  }

  /** Gives π for a base mean and its chance of a worm. */
  private interface ZeroRule {
    double zeroProbability(double baseMean, double basePrevalence);
  }

  private static final ZeroRule NO_EXTRA_ZEROS = (mean, prevalence) -> 0;

  private final WeightedHosts sample;
  private final BurdenDistribution distribution;
  private final double exactlyCounted;
  private final double largestBaseMean;
  private final double logFactorials;
  private final Map<Double, Double> risingTerms = new HashMap<>();

  BurdenLikelihood(WeightedHosts sample, BurdenDistribution distribution) {
    this.sample = sample;
    this.distribution = distribution;
    double infected = sample.hosts - sample.zeros;
    exactlyCounted = infected - sample.hostsInOpenClasses;
    largestBaseMean = REACH * sample.fewestWorms() / infected;
    logFactorials = overInfected(worms -> Gamma.logGamma(worms + 1));
  }

  /** Where all counts are exact, each distribution's maximum has the sample's own mean. */
  Parameters maximum() {
    Parameters best = overK(this::atK);
    return sample.hasOpenClasses() ? best : best.withMean(sample.mean());
  }

  /**
   * Returns the maximum for a sample that was drawn with a known k, by a short and rough search
   * around it.
   */
  Parameters maximumNear(double k) {
    if (!distribution.hasK()) {
      return atK(k);
    }
    if (k > 0.01 && k < 100) {
      double low = log(k) - 1.5;
      double high = log(k) + 1.5;
      double found =
          UnivariateSearch.maximum(logK -> atK(exp(logK)).logLikelihood(), low, high, 2, 2e-3).at();
      if (found > low && found < high) {
        return atK(exp(found));
      }
    }
    return maximum();
  }

  /** Returns whether an open class has drawn the mean to where its search ends. */
  boolean hasUnboundedMean(Parameters best) {
    return sample.hasOpenClasses() && Math.max(best.baseMean(), best.mean()) > largestBaseMean / 2;
  }

  /** Returns Pr(W ≥ c) for the fewest worms c ≥ 1. */
  double chanceOfAtLeast(int fewest, Parameters fit) {
    double logBase = OpenClass.logChance(fewest, fit.baseMean(), fit.k());
    double logPrevalence =
        distribution.isHurdle() ? OpenClass.logChance(1, fit.baseMean(), fit.k()) : 0;
    return Math.min(1, (1 - fit.zeroProbability()) * exp(logBase - logPrevalence));
  }

  Parameters atK(double k) {
    double zeros = sample.zeros / sample.hosts;
    if (distribution.isHurdle()) {
      return overBaseMean(k, largestBaseMean, (mean, prevalence) -> zeros);
    }
    if (distribution.hasZeroProbability()) {
      return overBaseMean(
          k, largestBaseMean, (mean, prevalence) -> Math.max(0, 1 - (1 - zeros) / prevalence));
    }
    return sample.hasOpenClasses()
        ? overBaseMean(k, largestBaseMean, NO_EXTRA_ZEROS)
        : at(sample.mean(), k, NO_EXTRA_ZEROS);
  }

  Parameters atZeroProbability(double zeroProbability) {
    return overK(k -> overBaseMean(k, largestBaseMean, (mean, prevalence) -> zeroProbability));
  }

  Parameters atMean(double overall) {
    if (!distribution.hasZeroProbability()) {
      return overK(k -> at(overall, k, NO_EXTRA_ZEROS));
    }
    // An open class can allow a mean far above the counts, and the search must not cut it short.
    double largest =
        largestBaseMean * (sample.hasOpenClasses() ? Math.max(1, overall / sample.mean()) : 1);
    ZeroRule keepsTheMean =
        (mean, prevalence) -> 1 - overall * (distribution.isHurdle() ? prevalence : 1) / mean;
    return overK(k -> overBaseMean(k, largest, keepsTheMean));
  }

  private Parameters overK(DoubleFunction<Parameters> atK) {
    if (!distribution.hasK()) {
      return atK.apply(Double.POSITIVE_INFINITY);
    }
    return atK.apply(
        k(
            UnivariateSearch.maximum(
                    logK -> atK.apply(k(logK)).logLikelihood(),
                    log(SMALLEST_K),
                    log(LARGEST_K),
                    16,
                    1e-6)
                .at()));
  }

  /** Returns k from its logarithm, with the two ends exact. */
  static double k(double logK) {
    return logK <= log(SMALLEST_K) ? SMALLEST_K : logK >= log(LARGEST_K) ? LARGEST_K : exp(logK);
  }

  private Parameters overBaseMean(double k, double largest, ZeroRule rule) {
    double low = log(1e-9 * Math.min(1, k));
    double high = log(largest);
    return at(
        exp(
            UnivariateSearch.maximum(
                    logMean -> at(exp(logMean), k, rule).logLikelihood(), low, high, 10, 1e-9)
                .at()),
        k,
        rule);
  }

  private Parameters at(double baseMean, double k, ZeroRule rule) {
    double logScale = log1p(baseMean / k);
    double logNone = Double.isInfinite(k) ? -baseMean : -k * logScale;
    double prevalence = -expm1(logNone);
    double pi = rule.zeroProbability(baseMean, prevalence);
    if (pi < 0) {
      // Impossible, but sloping towards the base means that are possible.
      return new Parameters(baseMean, baseMean, k, 0, -1e30 * (1 + log1p(-pi)));
    }
    double scale = distribution.isHurdle() ? (1 - pi) / prevalence : 1 - pi;
    double logInflatedZero = pi == 0 ? logNone : log(pi + (1 - pi) * exp(logNone));
    double logZero = distribution.isHurdle() ? log(pi) : logInflatedZero;
    double logLikelihood =
        (sample.zeros > 0 ? sample.zeros * logZero : 0)
            + exactlyCounted * (log(scale) + logNone)
            + sample.worms * (log(baseMean) - logScale)
            + risingTerm(k)
            - logFactorials;
    for (Map.Entry<Integer, Double> open : sample.atLeast.entrySet()) {
      logLikelihood +=
          open.getValue() * (log(scale) + OpenClass.logChance(open.getKey(), baseMean, k));
    }
    return new Parameters(scale * baseMean, baseMean, k, pi, logLikelihood);
  }

  /** Returns Σ ln(Γ(k + W)/(Γ(k)·k^W)), by the beta function where the gammas would cancel. */
  private double risingTerm(double k) {
    return Double.isInfinite(k)
        ? 0
        : risingTerms.computeIfAbsent(
            k,
            unused ->
                k < 1000
                    ? overInfected(worms -> Gamma.logGamma(k + worms))
                        - exactlyCounted * Gamma.logGamma(k)
                        - sample.worms * log(k)
                    : overInfected(
                        worms -> Gamma.logGamma(worms) - Beta.logBeta(k, worms) - worms * log(k)));
  }

  private double overInfected(DoubleUnaryOperator ofBurden) {
    double sum = 0;
    for (Map.Entry<Integer, Double> burden : sample.infected.entrySet()) {
      sum += burden.getValue() * ofBurden.applyAsDouble(burden.getKey());
    }
    return sum;
  }
}
