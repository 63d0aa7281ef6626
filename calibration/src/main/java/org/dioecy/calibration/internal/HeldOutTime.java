package org.dioecy.calibration.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.DoubleStream;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.uncertain.Uncertainty;

/**
 * The forecast of a site's held-out rows of one time.
 *
 * @param forecast the mean share of positives, with a 95% interval for the share that would be
 *     counted; none if no run could have given the site's other rows
 * @param baseline the site's fitted rows that lie nearest in time, from which the plain guesses
 *     start
 * @param isSettled whether it rests on enough effective draws
 */
record HeldOutTime(
    Point point,
    int fold,
    SurveyedTime held,
    Estimate forecast,
    Optional<SurveyedTime> baseline,
    boolean isSettled) {
  private static final int SIMULATED_SURVEYS = 2000;

  /** Forecasts each held-out time from the posterior of the site's other rows. */
  static List<HeldOutTime> forecast(HoldOut holdOut, SitePosterior posterior) {
    List<SurveyedTime> kept = SurveyedTime.allOf(holdOut.kept());
    var sampler = new CountSampler();
    return SurveyedTime.allOf(holdOut.held()).stream()
        .map(
            held ->
                new HeldOutTime(
                    holdOut.kept().point,
                    holdOut.fold(),
                    held,
                    forecast(held, posterior, sampler),
                    nearest(kept, held.time()),
                    posterior.weights().effective() >= Uncertainty.FEWEST_TO_JUDGE))
        .toList();
  }

  /** The last time before wins over any later one. */
  private static Optional<SurveyedTime> nearest(List<SurveyedTime> kept, double time) {
    return kept.stream()
        .min(
            Comparator.comparing((SurveyedTime each) -> each.time() > time)
                .thenComparingDouble(each -> Math.abs(each.time() - time)));
  }

  private static Estimate forecast(
      SurveyedTime held, SitePosterior posterior, CountSampler sampler) {
    List<Draw> draws = posterior.sampler().draws;
    ImportanceWeights weights =
        posterior
            .weights()
            .among(
                draw ->
                    posterior.weights().share(draw) > 0
                        && !Double.isNaN(held.shareIn(draws.get(draw))));
    if (weights.effective() == 0) {
      return Estimate.NONE;
    }
    IntSupplier histories = weights.sampler(sampler::uniform);
    Estimate counted =
        Posteriors.middleOf(
            DoubleStream.generate(
                    () -> held.simulatedShare(draws.get(histories.getAsInt()), sampler))
                .limit(SIMULATED_SURVEYS));
    return new Estimate(
        weights.mean(draw -> held.shareIn(draws.get(draw))), counted.low(), counted.high());
  }

  boolean isForecast() {
    return !Double.isNaN(forecast.value());
  }

  boolean isInside() {
    return held.share() >= forecast.low() - 1e-12 && held.share() <= forecast.high() + 1e-12;
  }
}
