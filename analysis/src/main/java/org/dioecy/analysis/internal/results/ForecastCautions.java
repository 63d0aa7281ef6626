package org.dioecy.analysis.internal.results;

import java.util.Comparator;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.dioecy.analysis.internal.report.AffectedPoints;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.Trend;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.FitCaution;
import org.dioecy.config.internal.scenario.Release;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.tables.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Repeats in a forecast what its calibration had to say against the draws, and says what they are
 * worth.
 */
final class ForecastCautions {
  private final Map<FitCaution, AffectedPoints> pointsByCaution =
      new TreeMap<>(Comparator.comparing(FitCaution::kind).thenComparing(FitCaution::key));
  private final Scenario scenario;
  private final OptionalDouble lastSurvey;
  private final AffectedPoints withLongTrend = new AffectedPoints();
  private final AffectedPoints withFewHistories = new AffectedPoints();

  /** The point whose replicates repeat one another most. */
  private @Nullable Point mostRepeated;

  ForecastCautions(Scenario scenario) {
    this.scenario = scenario;
    lastSurvey = scenario.lastSurvey();
  }

  void add(Point point) {
    for (FitCaution caution : scenario.cautions(point)) {
      pointsByCaution.computeIfAbsent(caution, unused -> new AffectedPoints()).add(point);
    }
    if (Trend.isOn(point)
        || (point.catalogue().hasOwn(Trend.DECLINE)
            && scenario.uncertainty().keys().contains(Trend.DECLINE))) {
      Clock clock = Clock.of(point);
      double end = Math.min(clock.end(), point.find(Trend.UNTIL).orElse(clock.end()));
      if (lastSurvey.isPresent() && clock.stepAt(end) > clock.stepAt(lastSurvey.getAsDouble())) {
        withLongTrend.add(point);
      }
    }
    if (Uncertainty.hasFewHistories(point)) {
      withFewHistories.add(point);
    }
    if (Uncertainty.runsPerIndependentRun(point)
        > (mostRepeated == null ? 1 : Uncertainty.runsPerIndependentRun(mostRepeated))) {
      mostRepeated = point;
    }
  }

  void tell(Report report) {
    withLongTrend
        .opening(scenario)
        .ifPresent(
            where ->
                report.say(
                    Report.Rank.WARNING,
                    where
                        + "trend goes on past the last survey, of year "
                        + Numbers.year(lastSurvey.orElseThrow())
                        + ". It only stands for what the scenario lacks, and no survey shows that it will last. To end it there, set trend.until = "
                        + Numbers.year(lastSurvey.orElseThrow())
                        + "."));
    pointsByCaution.forEach(
        (caution, points) ->
            report.say(
                rank(caution.kind()), points.opening(scenario).orElseThrow() + inWords(caution)));
    withFewHistories
        .opening(scenario)
        .ifPresent(
            where ->
                report.say(
                    Report.Rank.WARNING,
                    where
                        + "draws mostly repeat a few histories, so their ranges are too narrow and their intervals unsure. Calibrate with more --max-runs."));
    if (mostRepeated != null) {
      tellWorth(report, mostRepeated);
    }
    if (!scenario.unfitted().isEmpty()) {
      report.say(
          Report.Rank.WARNING,
          "There is no forecast for "
              + AffectedPoints.listed(scenario.unfitted())
              + ": the calibration found no draws there. Its report says why.");
    }
  }

  private static void tellWorth(Report report, Point point) {
    boolean losesHalf = Uncertainty.runsPerIndependentRun(point) > 2;
    report.say(
        losesHalf ? Report.Rank.WARNING : Report.Rank.CAVEAT,
        "Some draws repeat a history, so "
            + (report.scenario().size() == 1 ? "the " : "a point's ")
            + Numbers.count(Runs.replicates(point), "run")
            + " are worth "
            + (report.scenario().size() == 1 ? "" : "as few as ")
            + Math.round(Uncertainty.worth(point))
            + " independent ones. The intervals of means, chances and differences allow for that."
            + (losesHalf ? " For narrower ones, calibrate with more --max-runs." : ""));
  }

  /** What holds for nearly every fit goes to the foot. */
  private static Report.Rank rank(FitCaution.Kind kind) {
    return switch (kind) {
      case HARDLY_NARROWED, WIDENED_AGES, FEW_DRAWS -> Report.Rank.CAVEAT;
      default -> Report.Rank.WARNING;
    };
  }

  /** Continues a sentence that has begun with "the". */
  private static String inWords(FitCaution caution) {
    String bound =
        " end of its prior, so the forecast depends on that bound. Unless it is known, widen it and calibrate again.";
    return switch (caution.kind()) {
      case MISFIT -> "calibration could NOT reproduce the surveys, so do not rely on the forecast.";
      case UNSETTLED ->
          "calibration rests on too few effective draws to be judged, so do not rely on the forecast. Calibrate with more --draws and --max-runs.";
      case SCATTERED ->
          "surveys' rows differ more than the calibration allowed for, so the forecast's ranges are too narrow. Calibrate with a higher --correlation, or auto.";
      case NO_BETTER_THAN_GUESS ->
          "model was not surely better than a plain guess on the held-out surveys. Use it to compare programmes, more than to foretell a number.";
      case MISSED_HELD_OUT ->
          "model's intervals missed too many of the held-out surveys, so the forecast's ranges are too narrow.";
      case ROWS_HELD_OUT ->
          "draws were fitted without the surveys that --hold-out chose. Calibrate on all of them before you plan.";
      case UNSURVEYED -> "forecast rests on no survey of its own, but on the priors and any pool.";
      case FAILED_RUNS ->
          "calibration had runs that failed, so the forecast lacks whatever they would have shown.";
      case FEW_DRAWS -> "calibration fell short of the effective draws that it was asked for.";
      case AT_LOWER_BOUND -> "surveys push " + caution.key() + " against the lower" + bound;
      case AT_UPPER_BOUND -> "surveys push " + caution.key() + " against the upper" + bound;
      case HARDLY_NARROWED ->
          "surveys hardly narrow " + caution.key() + ", so the forecast rests on its prior.";
      case WIDENED_AGES -> "calibration read some narrow bands of age from hosts of nearby ages.";
      case OF_FIRST_RELEASE ->
          "draws were fitted by Dioecy "
              + Release.FIRST_VERSION
              + ", which could call a poor fit good, and did not pass its cautions on. Calibrate again before relying on the forecast.";
    };
  }
}
