package org.dioecy.fitting.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.internal.mechanisms.BurdenDistribution;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Parasite;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Numbers;

/**
 * The sexes fitted as together, separate or partial. Only partial has an interval for its
 * togetherness.
 */
record SexFit(
    String sexes,
    SexLikelihood.Parameters parameters,
    Estimate togetherness,
    double mean,
    double logLikelihood) {
  /** The partial likelihood costs a term for each worm of each distinct burden. */
  private static final double MOST_TERMS = 5e6;

  private static final int MOST_WORMS = 1_000_000;
  private static final double TIE = 1e-3;

  /** Returns the fits, best first. Partial is left out if the burdens are too heavy for it. */
  static List<SexFit> ranked(WeightedHosts sample) {
    var likelihood = new SexLikelihood(sample);
    var fits = new ArrayList<SexFit>();
    fits.add(
        of(
            "together",
            likelihood.atTogetherness(1),
            new Estimate(1, Double.NaN, Double.NaN),
            sample));
    fits.add(
        of(
            "separate",
            likelihood.atTogetherness(0),
            new Estimate(0, Double.NaN, Double.NaN),
            sample));
    if (sample.infected.lastKey() <= MOST_WORMS
        && sample.infected.keySet().stream().mapToDouble(worms -> worms).sum() <= MOST_TERMS) {
      DoubleUnaryOperator profile = tau -> likelihood.atTogetherness(tau).logLikelihood();
      UnivariateSearch.Peak peak = UnivariateSearch.maximum(profile, 0, 1, 4, 2e-5);
      fits.add(
          of(
              "partial",
              likelihood.atTogetherness(peak.at()),
              new Estimate(
                  peak.at(),
                  UnivariateSearch.intervalEnd(profile, peak, 0),
                  UnivariateSearch.intervalEnd(profile, peak, 1)),
              sample));
    }
    fits.sort(
        Comparator.comparingDouble(fit -> fit.aic() - (fit.sexes.equals("together") ? TIE : 0)));
    return fits;
  }

  private static SexFit of(
      String sexes, SexLikelihood.Top top, Estimate togetherness, WeightedHosts sample) {
    return new SexFit(sexes, top.parameters(), togetherness, sample.mean(), top.logLikelihood());
  }

  boolean isPartial() {
    return sexes.equals("partial");
  }

  double aic() {
    return 2 * ((isPartial() ? 4 : 3) - logLikelihood);
  }

  Map<Key<?>, String> keys() {
    return keys(mean, parameters);
  }

  /** Returns this kind of fit, with other values, as scenario keys. */
  Map<Key<?>, String> keys(double otherMean, SexLikelihood.Parameters other) {
    Map<Key<?>, String> keys =
        BurdenFit.keys(BurdenDistribution.NEGATIVE_BINOMIAL, otherMean, other.k(), 0);
    keys.put(Infection.SEXES, sexes);
    keys.put(Parasite.FEMALE_FRACTION, Numbers.exact(other.alpha()));
    if (isPartial()) {
      keys.put(Infection.TOGETHERNESS, Numbers.exact(other.togetherness()));
    }
    return keys;
  }
}
