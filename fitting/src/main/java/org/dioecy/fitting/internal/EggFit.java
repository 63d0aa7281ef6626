package org.dioecy.fitting.internal;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleUnaryOperator;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.internal.mechanisms.EggOutput;
import org.dioecy.config.key.Key;
import org.dioecy.fitting.internal.NewtonSearch.Local;
import org.dioecy.tables.internal.text.Numbers;

/** One form of crowding fitted to egg counts. */
record EggFit(EggLikelihood likelihood, Local top) {
  /** Bootstrap samples need their log-likelihood no closer than this. */
  private static final double ROUGH = 1e-3;

  static EggFit of(EggLikelihood likelihood, WeightedHosts sample) {
    return new EggFit(likelihood, likelihood.maximum(sample.weights));
  }

  EggFit refit(WeightedHosts resample) {
    return new EggFit(likelihood, likelihood.climb(resample.weights, top.at, ROUGH));
  }

  CrowdingForm form() {
    return likelihood.form;
  }

  double value(int coordinate) {
    return likelihood.value(coordinate, top.at[coordinate]);
  }

  double aic() {
    return 2 * ((form() == CrowdingForm.NONE ? 2 : 3) - top.value);
  }

  /**
   * Returns λ₀, γ or k with its profile-likelihood interval. The ends of its range are shown as 0
   * and infinity.
   */
  Estimate estimate(int coordinate, WeightedHosts sample) {
    if (coordinate == EggLikelihood.GAMMA && form() == CrowdingForm.NONE) {
      return new Estimate(0, Double.NaN, Double.NaN);
    }
    return new Estimate(
        coordinate == EggLikelihood.K ? shown(coordinate, top.at[coordinate]) : value(coordinate),
        intervalEnd(coordinate, likelihood.low[coordinate], sample),
        intervalEnd(coordinate, likelihood.high[coordinate], sample));
  }

  private double intervalEnd(int coordinate, double bound, WeightedHosts sample) {
    var inside = new AtomicReference<>(top);
    DoubleUnaryOperator profile =
        at -> {
          Local found =
              likelihood.profile(sample.weights, requireNonNull(inside.get()).at, coordinate, at);
          if (found.value > top.value - UnivariateSearch.DROP) {
            inside.set(found);
          }
          return found.value;
        };
    double end =
        UnivariateSearch.intervalEnd(
            profile, new UnivariateSearch.Peak(top.at[coordinate], top.value), bound);
    // Where λ₀ is stopped only by the end of γ's range, or γ by that of λ₀, the counts do not bound
    // it.
    int other =
        coordinate == EggLikelihood.INTRINSIC ? EggLikelihood.GAMMA : EggLikelihood.INTRINSIC;
    boolean isStopped =
        coordinate != EggLikelihood.K
            && bound == likelihood.high[coordinate]
            && form() != CrowdingForm.NONE
            && requireNonNull(inside.get()).at[other] >= likelihood.high[other];
    return shown(coordinate, isStopped ? bound : end);
  }

  private double shown(int coordinate, double at) {
    if (at >= likelihood.high[coordinate]) {
      return Double.POSITIVE_INFINITY;
    }
    return at <= likelihood.low[coordinate] ? 0 : likelihood.value(coordinate, at);
  }

  /** Returns the fit as scenario keys. */
  Map<Key<?>, String> keys() {
    var keys = new LinkedHashMap<Key<?>, String>();
    keys.put(
        EggOutput.FORM, (form() == CrowdingForm.NONE ? CrowdingForm.EXPONENTIAL : form()).word());
    keys.put(EggOutput.GAMMA, Numbers.exact(value(EggLikelihood.GAMMA)));
    keys.put(EggOutput.INTRINSIC, Numbers.exact(value(EggLikelihood.INTRINSIC)));
    return keys;
  }
}
