package org.dioecy.analysis.internal.calibration;

import java.util.List;
import java.util.Optional;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.FittedHistory;
import org.dioecy.config.internal.uncertain.DrawTable;
import org.dioecy.config.internal.uncertain.Prior;

/**
 * What calibration found at one point. Without any draw that could have given its surveys, the
 * lists are empty.
 *
 * @param keys one for each prior
 * @param expected for each survey, the share of positives that the draws expect
 * @param misfit the survey that the draws can hardly have given, if there is one
 */
record SiteFit(
    Site site,
    int runs,
    double effective,
    double logEvidence,
    List<KeyFit> keys,
    List<Estimate> expected,
    List<DrawTable.Draw> draws,
    Optional<FittedHistory> history,
    Optional<Misfit> misfit,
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

  Point point() {
    return site.point;
  }

  /** Returns in a word whether the model reproduces its surveys. */
  String verdict() {
    return isFitted()
        ? misfit.map(found -> found.isScatter() ? "scattered" : "misfit").orElse("fits")
        : "impossible";
  }

  boolean isFitted() {
    return !draws.isEmpty();
  }
}
