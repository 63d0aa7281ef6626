package org.dioecy.calibration.internal;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.dioecy.config.internal.point.Point;

/**
 * The two forecasts of a held-out survey that need no model. Each is NaN where it cannot be made.
 */
final class PlainGuesses {
  /**
   * The guesses for one held-out time.
   *
   * @param noChange the site's share of positives at its last fitted survey
   * @param byRatio that share, times the ratio by which the other sites changed
   * @param usesHeldOutRows whether that ratio is from held-out rows, which the model did not see
   */
  record Guess(HeldOutTime time, double noChange, double byRatio, boolean usesHeldOutRows) {}

  /** One site's shares of positives, by time. */
  private static final class Shares {
    final NavigableMap<Double, Double> all = new TreeMap<>();
    final Set<Double> heldTimes = new HashSet<>();
    int fold;

    boolean isSeen(double time, int inFold) {
      return inFold != fold || !heldTimes.contains(time);
    }
  }

  private final Map<Integer, Shares> byPoint = new TreeMap<>();

  private PlainGuesses(List<SiteFit> fits, List<HeldOutTime> heldOut) {
    for (SiteFit fit : fits) {
      fit.times()
          .forEach(
              time ->
                  sharesOf(fit.point()).all.put(time.surveyed().time(), time.surveyed().share()));
    }
    for (HeldOutTime time : heldOut) {
      Shares own = sharesOf(time.point());
      own.all.putIfAbsent(time.held().time(), time.held().share());
      own.heldTimes.add(time.held().time());
      own.fold = time.fold();
    }
  }

  /** Takes the fits and the held-out times of one variant. */
  static List<Guess> of(List<SiteFit> fits, List<HeldOutTime> heldOut) {
    return heldOut.stream().map(new PlainGuesses(fits, heldOut)::guess).toList();
  }

  private Shares sharesOf(Point point) {
    return byPoint.computeIfAbsent(point.index(), unused -> new Shares());
  }

  private Guess guess(HeldOutTime time) {
    if (time.baseline().isEmpty()) {
      return new Guess(time, Double.NaN, Double.NaN, /* usesHeldOutRows= */ false);
    }
    SurveyedTime baseline = time.baseline().get();
    double fair = ratio(time, baseline.time(), /* seenOnly= */ true);
    double ratio = Double.isNaN(fair) ? ratio(time, baseline.time(), /* seenOnly= */ false) : fair;
    return new Guess(
        time,
        baseline.share(),
        Math.min(1, baseline.share() * ratio),
        Double.isNaN(fair) && !Double.isNaN(ratio));
  }

  /**
   * Returns the other sites' mean share at the held-out time, over their mean share at their fitted
   * surveys that lie nearest to the baseline, on its side of that time.
   */
  private double ratio(HeldOutTime held, double baseline, boolean seenOnly) {
    double time = held.held().time();
    Shares own = sharesOf(held.point());
    double then = 0;
    double now = 0;
    for (Shares other : byPoint.values()) {
      Double share = other.all.get(time);
      if (other.equals(own) || share == null || (seenOnly && !other.isSeen(time, held.fold()))) {
        continue;
      }
      Optional<Map.Entry<Double, Double>> start =
          (baseline < time ? other.all.headMap(time, false) : other.all.tailMap(time, false))
              .entrySet().stream()
                  .filter(survey -> other.isSeen(survey.getKey(), held.fold()))
                  .min(Comparator.comparingDouble(survey -> Math.abs(survey.getKey() - baseline)));
      if (start.isPresent()) {
        then += start.get().getValue();
        now += share;
      }
    }
    return then > 0 && baseline != time ? now / then : Double.NaN;
  }
}
