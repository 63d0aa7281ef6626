package org.dioecy.config.internal.scenario;

import java.util.List;
import java.util.stream.IntStream;

/** What age bands and age ranges must satisfy. */
final class AgeRules {
  private AgeRules() {}

  static void check(Point point, Rules.Breach breach) {
    boolean sound = checkBands(point, Keys.AGE_BANDS, List.of(Keys.MORTALITY), breach);
    sound &=
        checkBands(point, Keys.CONTACT_BANDS, List.of(Keys.EXPOSURE, Keys.CONTRIBUTION), breach);
    if (point.isSet(Keys.AGE_BANDS) && !point.isSet(Keys.MORTALITY)) {
      breach.report(
          "demography.ages needs demography.mortality, with a death rate for each band.",
          Keys.AGE_BANDS,
          Keys.MORTALITY);
    } else if (sound) {
      try {
        Biology.ages(point);
      } catch (IllegalArgumentException e) {
        breach.report(
            "[demography] and [contact] are not possible: " + e.getMessage() + ".",
            Keys.MAX_AGE,
            Keys.MORTALITY,
            Keys.AGE_BANDS,
            Keys.EXPOSURE,
            Keys.CONTRIBUTION);
      }
    }
  }

  private static boolean checkBands(
      Point point, Key<List<Double>> bounds, List<Key<List<Double>>> lists, Rules.Breach breach) {
    List<Double> ages = point.find(bounds).orElse(List.of(0.0));
    boolean sound =
        ages.get(0) == 0
            && IntStream.range(1, ages.size()).allMatch(i -> ages.get(i) > ages.get(i - 1));
    if (!sound) {
      breach.report(
          Rules.is(point, bounds) + " is out of order: the lower bounds must start at 0 and rise.",
          bounds);
    }
    for (Key<List<Double>> list : lists) {
      if (point.isSet(list) && point.get(list).size() != ages.size()) {
        breach.report(
            list
                + " has "
                + point.get(list).size()
                + " value(s), but "
                + bounds
                + " has "
                + ages.size()
                + " band(s); the lists must be of equal length.",
            list,
            bounds);
        sound = false;
      }
    }
    return sound;
  }

  static void checkRange(Point point, Key<Double> from, Key<Double> to, Rules.Breach breach) {
    double youngest = point.find(from).orElse(0.0);
    double end = point.find(to).orElse(Double.POSITIVE_INFINITY);
    if (youngest >= end) {
      breach.report(
          Rules.is(point, from) + " must be below " + Rules.is(point, to) + ".", from, to);
    } else if (!point.hasAges() && (youngest > 0 || Double.isFinite(end))) {
      Key<Double> given = youngest > 0 ? from : to;
      breach.report(
          Rules.is(point, given)
              + " is an age range, but these hosts do not age. Add [demography] under exposure or transmission, or remove the range.",
          given,
          Keys.MAX_AGE,
          Keys.MORTALITY,
          Keys.AGE_BANDS,
          Keys.PROCESS);
    }
  }
}
