package org.dioecy.calibration.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.FittedHistory;
import org.dioecy.config.internal.uncertain.DrawTable;
import org.dioecy.config.internal.uncertain.Prior;
import org.dioecy.config.internal.uncertain.Uncertainty;

/**
 * What calibration found at one point. Without any draw that could have given its surveys, the
 * lists are empty.
 *
 * @param readings those of all the sites that share its runs
 * @param keys one for each prior
 * @param expected for each survey, the share of positives that the draws expect
 * @param scores those of each draw
 * @param atLastSurvey in a pool, each draw's egg prevalence in the year of the last survey of any
 *     site
 * @param lastSurvey the year and the fingerprints of its last survey, with no cautions yet
 */
record SiteFit(
    Site site,
    List<SurveyedGroup> readings,
    int runs,
    double effective,
    double logEvidence,
    List<KeyFit> keys,
    List<Estimate> expected,
    List<FittedTime> times,
    List<DrawTable.Draw> draws,
    List<double[]> scores,
    List<Double> atLastSurvey,
    Optional<FittedHistory> lastSurvey,
    FitVerdict verdict,
    Optional<Ridge> ridge) {
  /**
   * One key's posterior.
   *
   * @param middle the median, with the middle 95%
   * @param narrowing the spread of its rank in the prior, over that which the prior itself gives
   * @param atLowEnd its share in the lowest twentieth of the prior
   */
  record KeyFit(
      Prior prior,
      double mean,
      double sd,
      Estimate middle,
      double narrowing,
      double atLowEnd,
      double atHighEnd) {}

  /** The two priors that trade off most, and the correlation of their normal scores. */
  record Ridge(int first, int second, double correlation) {}

  /** The rows of one time, and the share of positives that the draws expect of them. */
  record FittedTime(SurveyedTime surveyed, Estimate fitted) {}

  static SiteFit impossible(Site site, List<SurveyedGroup> readings, int runs) {
    return new SiteFit(
        site,
        readings,
        runs,
        0,
        Double.NEGATIVE_INFINITY,
        List.of(),
        List.of(),
        SurveyedTime.allOf(site).stream().map(time -> new FittedTime(time, Estimate.NONE)).toList(),
        List.of(),
        List.of(),
        List.of(),
        Optional.empty(),
        FitVerdict.IMPOSSIBLE,
        Optional.empty());
  }

  Point point() {
    return site.point;
  }

  boolean is(FitVerdict.Kind kind) {
    return verdict.kind() == kind;
  }

  /** Returns whether enough draws count for the shape of the posterior to say anything. */
  boolean isSettled() {
    return effective >= Uncertainty.FEWEST_TO_JUDGE;
  }

  /** Returns the step and the ages at which its runs were read for a survey. */
  SurveyedGroup readingOf(int row) {
    return readings.get(site.readings[row]);
  }

  /** Returns the first survey that was read at wider ages than its own. */
  OptionalInt firstWidenedRow() {
    return IntStream.range(0, site.surveys.size())
        .filter(row -> !readingOf(row).equals(SurveyedGroup.of(site.surveys.get(row), point())))
        .findFirst();
  }

  boolean isFitted() {
    return !draws.isEmpty();
  }
}
