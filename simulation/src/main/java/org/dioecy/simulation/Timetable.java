package org.dioecy.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Actions that each fall on some step boundaries, in the order in which they were added. */
final class Timetable {
  /** An action and its times, in years from the start. */
  record Entry(List<Double> times, Intervention action) {
    Entry {
      times = List.copyOf(times);
      Check.that(
          times.stream().allMatch(time -> time >= 0 && Double.isFinite(time)),
          "a scheduled time must be finite and at least 0");
    }
  }

  private final Map<Long, List<Intervention>> byStep = new HashMap<>();

  Timetable(List<Entry> entries, int stepsPerYear) {
    for (Entry entry : entries) {
      for (double time : entry.times()) {
        byStep
            .computeIfAbsent(Math.round(time * stepsPerYear), step -> new ArrayList<>())
            .add(entry.action());
      }
    }
  }

  List<Intervention> at(long step) {
    return byStep.isEmpty() ? List.of() : byStep.getOrDefault(step, List.of());
  }
}
