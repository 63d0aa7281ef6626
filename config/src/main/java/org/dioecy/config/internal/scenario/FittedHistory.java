package org.dioecy.config.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.StoolTest;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.VillageHistory;
import org.dioecy.config.internal.uncertain.DrawTable;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Problems;

/**
 * A trace of a fitted point's past: the year of its last survey, and the sum of the fingerprints of
 * its first few draws then. Replaying those shows whether a change reaches back before that year.
 *
 * @param cautions what the calibration had to say against the draws
 */
public record FittedHistory(double year, double fingerprints, List<FitCaution> cautions) {
  public static final int DRAWS = 3;

  /**
   * Stands before the cautions. Release 0.1.0 wrote no such word, and only the caution "misfit".
   */
  private static final String CAUTIONS = "cautions:";

  /** Replaying is slow beside the other checks, so a large sweep is only sampled. */
  private static final int MOST_CHECKED = 16;

  String text() {
    String words = cautions.stream().map(FitCaution::word).collect(Collectors.joining(" "));
    return String.join(
        " ",
        Numbers.exact(year),
        Numbers.exact(fingerprints),
        CAUTIONS,
        words.isEmpty() ? "none" : words);
  }

  private static Optional<FittedHistory> parse(String text) {
    List<String> words = List.of(text.split(" ", -1));
    if (words.size() < 2) {
      return Optional.empty();
    }
    var cautions = new ArrayList<FitCaution>();
    words.stream().skip(2).forEach(word -> FitCaution.parse(word).ifPresent(cautions::add));
    if (!words.contains(CAUTIONS)) {
      cautions.add(new FitCaution(FitCaution.Kind.OF_FIRST_RELEASE));
    }
    try {
      return Optional.of(
          new FittedHistory(
              Double.parseDouble(words.get(0)), Double.parseDouble(words.get(1)), cautions));
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  static OptionalDouble lastYear(List<String> histories) {
    return histories.stream()
        .flatMap(text -> parse(text).stream())
        .mapToDouble(FittedHistory::year)
        .max();
  }

  static List<FitCaution> cautionsAt(
      Point point, Optional<DrawTable> draws, List<String> histories) {
    return draws
        .map(table -> table.placeOf(point))
        .filter(place -> place >= 0 && place < histories.size())
        .flatMap(place -> parse(histories.get(place)))
        .map(FittedHistory::cautions)
        .orElse(List.of());
  }

  static void check(Scenario scenario, List<String> histories, Problems problems) {
    Optional<DrawTable> draws = scenario.uncertainty().table();
    if (draws.isEmpty() || histories.isEmpty()) {
      return;
    }
    IntStream first = IntStream.range(0, Math.min(scenario.size(), MOST_CHECKED / 2));
    IntStream spread =
        IntStream.rangeClosed(1, MOST_CHECKED / 2)
            .map(i -> (int) ((scenario.size() - 1L) * i / (MOST_CHECKED / 2)));
    for (int index : IntStream.concat(first, spread).distinct().toArray()) {
      Point point = scenario.point(index);
      int place = draws.get().placeOf(point);
      Optional<FittedHistory> fitted =
          place < histories.size() ? parse(histories.get(place)) : Optional.empty();
      if (fitted.isPresent()
          && !fitted.get().isRepeatedBy(scenario, point, draws.get().of(point).size())) {
        problems.warn(
            "A change reaches back before the last survey, of year "
                + Numbers.year(fitted.get().year())
                + ", so the runs no longer repeat the histories that were fitted. Change only what comes later, or calibrate again."
                + (scenario.size() > 1
                    ? " This is first so at point " + point.number() + "."
                    : ""));
        return;
      }
    }
  }

  private boolean isRepeatedBy(Scenario scenario, Point point, int draws) {
    long step = Clock.of(point).stepAt(year);
    if (Infection.isSnapshot(point) || !point.isSet(StoolTest.K) || step < 0) {
      return false;
    }
    double sum = 0;
    try {
      for (int replicate = 1; replicate <= Math.min(DRAWS, draws); replicate++) {
        var history = new VillageHistory(scenario.uncertainty().replicate(point, replicate));
        history.reach(step);
        sum += history.fingerprint();
      }
    } catch (RuntimeException e) {
      // The fitted runs did not fail. This one will say why it does, when it is made.
      return false;
    }
    return Math.abs(sum - fingerprints) <= 1e-10 * fingerprints;
  }
}
