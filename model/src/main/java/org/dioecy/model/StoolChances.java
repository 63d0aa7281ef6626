package org.dioecy.model;

import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log1p;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.special.Beta;

/**
 * A host's chances in a stool test, whose samples are negative binomial with mean λ₀(P + f(F −
 * P))·d(n).
 *
 * @param unfertilized f, the share of an unmated layer's eggs that the test sees
 * @param thresholds 0 for any egg, and then average counts per sample
 */
record StoolChances(
    double k,
    int samples,
    double intrinsicFecundity,
    double unfertilized,
    List<Double> thresholds) {
  /** Keeps the logarithms of chances finite, and is far below any error that matters. */
  private static final double LEAST = 1e-30;

  static StoolChances of(
      double k, int samples, double intrinsicFecundity, List<Double> thresholds) {
    Require.that(samples >= 1, "a host gives at least one sample");
    Require.that(thresholds.size() <= 3, "a stool test has at most three thresholds");
    var all = new ArrayList<>(List.of(0.0));
    thresholds.forEach(threshold -> all.add(Require.positive("a threshold", threshold)));
    return new StoolChances(
        Require.positive("the stool test's k", k),
        samples,
        intrinsicFecundity,
        0,
        List.copyOf(all));
  }

  StoolChances withUnfertilized(double share) {
    return new StoolChances(
        k,
        samples,
        intrinsicFecundity,
        Require.share("the share of unfertilized eggs", share),
        thresholds);
  }

  /** Returns the part of some layers, or of their eggs, that the test sees. */
  double seen(double mated, double all) {
    return mated + unfertilized * (all - mated);
  }

  /** Each threshold has two: the mean of its chance, and of that chance's square. */
  int slots() {
    return 2 * thresholds.size();
  }

  int placeOf(double threshold) {
    int place = thresholds.indexOf(threshold);
    Require.that(place >= 0, "the stool test has no threshold " + threshold);
    return place;
  }

  double[] means(Reproduction worms) {
    return MomentSums.ofStool(worms, this);
  }

  /** Returns the chance for each threshold, in a host whose mean count over λ₀ is given. */
  double[] chances(double relativeEggs) {
    double eggs = intrinsicFecundity * relativeEggs;
    double[] chances = new double[thresholds.size()];
    for (int i = 0; i < chances.length; i++) {
      double leastEggs = Math.max(1, Math.ceil(samples * thresholds.get(i) * (1 - 1e-12)));
      chances[i] =
          LEAST
              + (leastEggs == 1
                  ? -expm1(-samples * k * log1p(eggs / k))
                  : Beta.regularizedBeta(eggs / (eggs + k), leastEggs, samples * k));
    }
    return chances;
  }
}
