package org.dioecy.config.internal.scenario;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.Problems;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.VillageHistory;
import org.dioecy.config.internal.section.Clock;
import org.dioecy.config.internal.section.Infection;
import org.dioecy.config.internal.section.StoolTest;
import org.dioecy.config.internal.uncertain.DrawTable;

/**
 * A trace of a fitted point's past: the year of its last survey, and the sum of the fingerprints of
 * its first few draws then. Replaying those shows whether a change reaches back before that year.
 *
 * @param isMisfit whether the model could not reproduce its surveys
 */
public record FittedHistory(double year, double fingerprints, boolean isMisfit) {
  public static final int DRAWS = 3;
  private static final String MISFIT = "misfit";

  /** Replaying is slow beside the other checks, so a large sweep is only sampled. */
  private static final int MOST_CHECKED = 16;

  String text() {
    return Numbers.exact(year) + " " + Numbers.exact(fingerprints) + (isMisfit ? " " + MISFIT : "");
  }

  private static Optional<FittedHistory> parse(String text) {
    String[] parts = text.split(" ", -1);
    try {
      return parts.length == 2 || (parts.length == 3 && parts[2].equals(MISFIT))
          ? Optional.of(
              new FittedHistory(
                  Double.parseDouble(parts[0]), Double.parseDouble(parts[1]), parts.length == 3))
          : Optional.empty();
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  static boolean isMisfit(Point point, Optional<DrawTable> draws, List<String> histories) {
    return draws
        .map(table -> table.placeOf(point))
        .filter(place -> place >= 0 && place < histories.size())
        .flatMap(place -> parse(histories.get(place)))
        .filter(history -> history.isMisfit)
        .isPresent();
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
