package org.dioecy.calibration.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import org.dioecy.config.internal.point.Point;
import org.dioecy.tables.internal.read.Survey;

/** One point with its surveys, and the likelihood that they give a history. */
final class Site {
  /** A survey's counts at a reading. */
  record Counted(int reading, int examined, int positive, int moderateHeavy, int heavy) {}

  /** Counts, and how many of the surveys have just those. */
  record Term(Counted counts, long surveys) {}

  final Point point;
  final List<Survey> surveys;
  final double correlation;

  /** For each survey, its place among the village's readings. */
  final int[] readings;

  final List<Term> terms;
  private final double logCoefficients;
  private double[] known = new double[0];

  Site(Point point, List<Survey> surveys, int[] readings, double correlation) {
    this.point = point;
    this.surveys = surveys;
    this.correlation = correlation;
    this.readings = readings;
    var counts = new LinkedHashMap<Counted, Long>();
    for (int i = 0; i < readings.length; i++) {
      Survey survey = surveys.get(i);
      counts.merge(
          new Counted(
              readings[i],
              survey.examined(),
              survey.positive(),
              survey.moderateHeavy(),
              survey.heavy()),
          1L,
          Long::sum);
    }
    terms =
        counts.entrySet().stream()
            .map(entry -> new Term(entry.getKey(), entry.getValue()))
            .toList();
    logCoefficients =
        terms.stream().mapToDouble(term -> term.surveys() * logCoefficients(term.counts())).sum();
  }

  Site withCorrelation(double other) {
    return new Site(point, surveys, readings, other);
  }

  private static double logCoefficients(Counted counts) {
    double sum = BetaBinomial.logChoose(counts.examined(), counts.positive());
    if (counts.moderateHeavy() >= 0) {
      sum += BetaBinomial.logChoose(counts.positive(), counts.moderateHeavy());
    }
    return counts.heavy() < 0
        ? sum
        : sum + BetaBinomial.logChoose(aboveHeavy(counts), counts.heavy());
  }

  /**
   * The heavy are among the moderate or heavy where both are counted, and else among the positives.
   */
  private static int aboveHeavy(Counted counts) {
    return counts.moderateHeavy() >= 0 ? counts.moderateHeavy() : counts.positive();
  }

  /**
   * Returns each draw's log-likelihood. With a correlation they are slow to work out, so they can
   * be kept for the next stage.
   */
  synchronized double[] logLikelihoods(List<Draw> draws, boolean keeps) {
    double[] logs = Arrays.copyOf(known, draws.size());
    for (int draw = known.length; draw < logs.length; draw++) {
      logs[draw] = logLikelihood(draws.get(draw));
    }
    known = keeps && correlation > 0 ? logs : new double[0];
    return logs;
  }

  /** Lets go of what was kept. */
  synchronized void forgetLikelihoods() {
    known = new double[0];
  }

  /**
   * A run that failed, grew without bound or had nobody of a survey's ages has the likelihood 0.
   */
  double logLikelihood(Draw draw) {
    double sum = logCoefficients;
    for (Term term : terms) {
      sum += logKernel(term, draw);
    }
    return orImpossible(sum);
  }

  static double orImpossible(double logLikelihood) {
    return Double.isNaN(logLikelihood) ? Double.NEGATIVE_INFINITY : logLikelihood;
  }

  /** Returns a term of the log-likelihood, without its binomial coefficients. */
  double logKernel(Term term, Draw draw) {
    return (double) term.surveys() * logKernel(term.counts(), draw);
  }

  private double logKernel(Counted counts, Draw draw) {
    int reading = counts.reading();
    double share = draw.shown(reading, SurveyedGroup.EGGS);
    double sum =
        correlation == 0
            ? draw.logChance(reading, counts.positive(), counts.examined() - counts.positive())
            : BetaBinomial.logKernel(counts.positive(), counts.examined(), share, correlation);
    if (counts.moderateHeavy() >= 0) {
      double moderateHeavy = draw.shown(reading, SurveyedGroup.MODERATE_HEAVY);
      sum +=
          BetaBinomial.logKernel(
              counts.moderateHeavy(), counts.positive(), moderateHeavy / share, correlation);
      share = moderateHeavy;
    }
    if (counts.heavy() >= 0) {
      sum +=
          BetaBinomial.logKernel(
              counts.heavy(),
              aboveHeavy(counts),
              draw.shown(reading, SurveyedGroup.HEAVY) / share,
              correlation);
    }
    return sum;
  }

  /**
   * Returns the place of its last survey's reading or, if it has none, of the first that was made.
   */
  int lastReading() {
    return Arrays.stream(readings).max().orElse(0);
  }
}
