package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.internal.scenario.FitCaution;

/** Finds all that should make a user wary of a site's fit, for its report and for its forecasts. */
final class CautionFinder {
  /** A posterior that keeps this much of its prior's spread is hardly narrowed. */
  private static final double HARDLY_NARROWED = 0.85;

  /** Three times what the prior puts in its outer twentieth. */
  private static final double PRESSING = 0.15;

  private final SamplerSettings settings;
  private final Optional<Estimate> correlation;
  private final boolean hasFailedRuns;

  /** What the held-out surveys say against the forecasts, by point. */
  private final Map<Integer, List<FitCaution>> fromHoldOut = new HashMap<>();

  CautionFinder(CalibrationProblem problem, boolean hasFailedRuns, List<HoldOutScore> scores) {
    for (HoldOutScore score : scores) {
      var own = new ArrayList<FitCaution>();
      if (score.failsToBeatAGuess()) {
        own.add(new FitCaution(FitCaution.Kind.NO_BETTER_THAN_GUESS));
      }
      if (score.hasTooNarrowIntervals()) {
        own.add(new FitCaution(FitCaution.Kind.MISSED_HELD_OUT));
      }
      if (problem.plan.folds() == 0) {
        own.add(new FitCaution(FitCaution.Kind.ROWS_HELD_OUT));
      }
      score.points().forEach(point -> fromHoldOut.put(point.index(), own));
    }
    settings = problem.settings;
    correlation =
        RowCorrelation.of(problem.plan.fittedRows(problem.data)).map(RowCorrelation::withInterval);
    this.hasFailedRuns = hasFailedRuns;
  }

  /**
   * Returns the correlation within rows that all the surveys together show, if they can show any.
   */
  Optional<Estimate> correlation() {
    return correlation;
  }

  boolean usedTooLowACorrelation() {
    return correlation.filter(shown -> shown.low() > settings.correlation()).isPresent();
  }

  List<FitCaution> of(SiteFit fit) {
    if (!fit.isFitted()) {
      return List.of();
    }
    var found = new ArrayList<>(fromHoldOut.getOrDefault(fit.point().index(), List.of()));
    BiConsumer<Boolean, FitCaution> addIf =
        (holds, caution) -> {
          if (holds) {
            found.add(caution);
          }
        };
    addIf.accept(fit.is(FitVerdict.Kind.MISFIT), new FitCaution(FitCaution.Kind.MISFIT));
    addIf.accept(!fit.isSettled(), new FitCaution(FitCaution.Kind.UNSETTLED));
    addIf.accept(
        fit.is(FitVerdict.Kind.SCATTERED) || usedTooLowACorrelation(),
        new FitCaution(FitCaution.Kind.SCATTERED));
    boolean isSurveyed = !fit.is(FitVerdict.Kind.UNSURVEYED);
    addIf.accept(!isSurveyed, new FitCaution(FitCaution.Kind.UNSURVEYED));
    addIf.accept(hasFailedRuns, new FitCaution(FitCaution.Kind.FAILED_RUNS));
    addIf.accept(
        fit.isSettled() && fit.effective() < settings.draws(),
        new FitCaution(FitCaution.Kind.FEW_DRAWS));
    for (SiteFit.KeyFit key :
        isSurveyed && fit.isSettled() ? fit.keys() : List.<SiteFit.KeyFit>of()) {
      String name = key.prior().key().name();
      addIf.accept(key.atLowEnd() > PRESSING, new FitCaution(FitCaution.Kind.AT_LOWER_BOUND, name));
      addIf.accept(
          key.atHighEnd() > PRESSING, new FitCaution(FitCaution.Kind.AT_UPPER_BOUND, name));
      addIf.accept(
          key.narrowing() > HARDLY_NARROWED, new FitCaution(FitCaution.Kind.HARDLY_NARROWED, name));
    }
    addIf.accept(fit.firstWidenedRow().isPresent(), new FitCaution(FitCaution.Kind.WIDENED_AGES));
    return found;
  }
}
