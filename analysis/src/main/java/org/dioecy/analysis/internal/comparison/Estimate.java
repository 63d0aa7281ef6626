package org.dioecy.analysis.internal.comparison;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dioecy.tables.internal.text.Csv;
import org.dioecy.tables.internal.text.Numbers;

/** A value with its 95% interval. What is not known is NaN. */
public record Estimate(double value, double low, double high) {
  public static final Estimate NONE = new Estimate(Double.NaN, Double.NaN, Double.NaN);

  /** The normal quantile of a 95% interval. */
  public static final double Z95 = 1.959963984540054;

  /** Returns a share of trials with Wilson's interval. */
  public static Estimate wilson(long successes, long trials) {
    return wilson(successes, trials, 1);
  }

  /** Returns the same for trials of which so many are worth one independent one. */
  public static Estimate wilson(long successes, long trials, double trialsPerIndependent) {
    double share = (double) successes / trials;
    double worth = Math.max(1, trials / trialsPerIndependent);
    double pull = Z95 * Z95 / worth;
    double centre = (share + pull / 2) / (1 + pull);
    double half = Z95 * Math.sqrt((share * (1 - share) + pull / 4) / worth) / (1 + pull);
    return trials == 0
        ? NONE
        : new Estimate(
            share, successes == 0 ? 0 : centre - half, successes == trials ? 1 : centre + half);
  }

  /** Returns a mean with Student's interval, which takes two values or more. */
  public static Estimate ofMean(SummaryStatistics values) {
    return ofMean(values, 1);
  }

  /** Returns the same for values of which so many are worth one independent one. */
  public static Estimate ofMean(SummaryStatistics values, double valuesPerIndependent) {
    long count = values.getN();
    double half =
        student95(count / valuesPerIndependent)
            * Math.sqrt(values.getVariance() / count)
            * widening((double) count, valuesPerIndependent);
    return new Estimate(values.getMean(), values.getMean() - half, values.getMean() + half);
  }

  /**
   * Returns the factor on a mean's standard error for samples that repeat one another. They say
   * less about the mean, and they also understate the spread.
   */
  static double widening(double samples, double samplesPerIndependent) {
    double worth = samples / samplesPerIndependent;
    return worth < 2 ? Double.NaN : Math.sqrt((samples - 1) / (worth - 1));
  }

  /** Returns how many standard errors a mean's 95% interval reaches, or NaN for one sample. */
  static double student95(double samples) {
    return samples < 2
        ? Double.NaN
        : new TDistribution(null, samples - 1).inverseCumulativeProbability(0.975);
  }

  /** Returns it with the interval cut off at 0. */
  public Estimate atLeastZero() {
    return new Estimate(value, Math.max(0, low), high);
  }

  /** Returns the value, the low end and the high end, as cells of a CSV file. */
  public String cells() {
    return Csv.numbers(value, low, high);
  }

  public String inWords() {
    return inWords(4);
  }

  /** Returns it with so many significant digits. */
  public String inWords(int digits) {
    if (Double.isNaN(value)) {
      return "missing";
    }
    String interval =
        Double.isNaN(low)
            ? ""
            : " (" + Numbers.rounded(low, digits) + " to " + Numbers.rounded(high, digits) + ")";
    return Numbers.rounded(value, digits) + interval;
  }
}
