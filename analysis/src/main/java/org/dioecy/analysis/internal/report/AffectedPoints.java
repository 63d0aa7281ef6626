package org.dioecy.analysis.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.tables.internal.text.Numbers;

/** Counts the points of which something holds, and names the first few. */
public final class AffectedPoints {
  private static final int MOST_NAMED = 3;
  private static final int MOST_LISTED = 20;

  private final List<Point> first = new ArrayList<>();
  private int count;

  /** Lists the names of some sites, of which there may be thousands. */
  public static String listed(List<String> names) {
    return String.join("; ", names.subList(0, Math.min(MOST_LISTED, names.size())))
        + (names.size() > MOST_LISTED ? "; and " + (names.size() - MOST_LISTED) + " more" : "");
  }

  public void add(Point point) {
    if (count++ < MOST_NAMED) {
      first.add(point);
    }
  }

  /** Returns the start of a sentence about them, up to its "the", or nothing if there is none. */
  public Optional<String> opening(Scenario scenario) {
    return count == 0
        ? Optional.empty()
        : Optional.of(scenario.size() == 1 ? "The " : where(scenario) + "the ");
  }

  /** Says where it holds, for a scenario of several points. */
  public String where(Scenario scenario) {
    if (count == scenario.size()) {
      return "At every point, ";
    }
    String names =
        first.stream()
            .map(point -> PointNames.orNumber(scenario, point))
            .collect(Collectors.joining("; "));
    return "At "
        + Numbers.count(count, "point")
        + " ("
        + names
        + (count > MOST_NAMED ? "; ..." : "")
        + "), ";
  }
}
