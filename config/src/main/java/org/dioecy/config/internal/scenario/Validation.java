package org.dioecy.config.internal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.Problems;
import org.dioecy.simulation.Population;

/** Checks every point of a draft, and finds the keys that no point uses. */
final class Validation {
  private static final long MOST_RUNS = 10_000_000;

  private final Draft draft;
  private final Problems problems;
  private final boolean runnable;
  private final Set<List<Key<?>>> breached = new HashSet<>();
  private final boolean cautious;

  private boolean sound;

  Validation(Draft draft, boolean runnable, boolean cautious) {
    this.cautious = cautious;
    this.draft = draft;
    problems = draft.problems;
    this.runnable = runnable;
  }

  Scenario scenario(String name, Runnable readFrequencies) {
    double size = draft.table.rows().size();
    for (Axis axis : draft.axes.values()) {
      size *= axis.values().size();
    }
    if (size > Scenario.MOST_POINTS) {
      problems.add(
          "the sweep has "
              + Numbers.exact(size)
              + " points, and the limit is "
              + Scenario.MOST_POINTS
              + ". Use fewer values, or split it.");
      problems.throwIfAny();
    }
    var scenario = new Scenario(name, draft);
    if (runnable && !scenario.variedKeys().contains(Keys.REPLICATES)) {
      checkRuns((long) scenario.size() * scenario.point(0).replicates());
    }
    var unused = new ArrayList<>(scenario.keys());
    var cautions = new Cautions(problems, scenario.size() > 1);
    boolean inTime = false;
    long runs = 0;
    for (int index = 0; index < scenario.size(); index++) {
      Point point = scenario.point(index);
      check(point, scenario.row(index), "");
      if (sound && cautious) {
        cautions.check(point);
      }
      inTime |= !point.isSnapshot();

      if (sound && !draft.against.isEmpty()) {
        check(point.against(), scenario.row(index), "the theory to compare against: ");
      }
      Point changed = draft.against.isEmpty() ? point : point.withValues(scenario.against());
      unused.removeIf(key -> key.appliesTo(point) || key.appliesTo(changed));
      runs += point.replicates();
      if (point.hasAgesOrTreatment()
          && draft.against.keySet().stream()
              .anyMatch(
                  key ->
                      key.name()
                          .matches(
                              "transmission\\..*|parasite.lifespan|infection.start|burden.mean"))) {
        problems.warn(
            "With ages or treatment the theory is taken at the observed mean burden, so comparing against other rates, starts or means changes nothing.");
      }
    }
    if (!unused.contains(Keys.FILE)
        && draft.settings.containsKey(Keys.FILE)
        && draft.settings.containsKey(Keys.COLUMN)) {
      problems.attempt(readFrequencies);
    }
    if (runnable) {
      checkRuns(runs);
    }
    if (runnable
        && !draft.frequencies.isEmpty()
        && scenario.empirical().mean() > Population.LARGEST_MEAN_BURDEN) {
      problems.add("burden.file has a mean burden above 100000, the limit for a simulation.");
    }
    problems.throwIfAny();
    if (inTime && !draft.savedBy.equals(draft.engine)) {
      problems.warn(
          name
              + " was saved by engine "
              + draft.savedBy
              + ", and this is engine "
              + draft.engine
              + ". Its snapshots repeat exactly, but its runs through time do not.");
    }
    warnOfUnused(unused);
    scenario.dropUnused(unused);
    return scenario;
  }

  private void checkRuns(long runs) {
    if (runs > MOST_RUNS) {
      problems.add(
          "the sweep has "
              + runs
              + " runs (points times run.replicates), and the limit is "
              + MOST_RUNS
              + ".");
      problems.throwIfAny();
    }
  }

  private void check(Point point, int row, String context) {
    sound = true;
    Rules.Breach breach =
        (message, keys) -> {
          sound = false;
          // A rule is reported once, and not at all if it rests on a value that was already
          // refused.
          if (Arrays.stream(keys).noneMatch(key -> problems.isAbout(key.name()))
              && (breached.add(List.of(keys))
                  || draft.table.keys().contains(keys[0])
                  || point.index() == 0)) {
            String origin =
                Arrays.stream(keys)
                    .flatMap(key -> draft.origin(key, row).stream())
                    .findFirst()
                    .map(place -> place + ": ")
                    .orElse("");
            problems.add((context.isEmpty() ? origin : context) + message);
          }
        };
    Rules.check(point, breach);
    if (runnable) {
      Rules.checkRunnable(point, breach);
    }
  }

  private void warnOfUnused(List<Key<?>> unused) {
    var byNeed = new LinkedHashMap<String, List<String>>();
    draft
        .givenKeys()
        .filter(key -> unused.contains(key) && !key.need().words().isEmpty())
        .forEach(
            key ->
                byNeed
                    .computeIfAbsent(key.need().words(), words -> new ArrayList<>())
                    .add(key.name()));
    byNeed.forEach(
        (need, names) ->
            problems.warn(
                String.join(", ", names)
                    + (names.size() == 1
                        ? " has no effect: it needs "
                        : " have no effect: they need ")
                    + need
                    + "."));
  }
}
