package org.dioecy.app.internal.gui;

import java.util.LinkedHashMap;
import java.util.Map;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.config.key.Key;

/**
 * The point that the next start will run: one point of a scenario, and the user's changes to it.
 */
final class EditedPoint {
  private final Scenario source;
  private final int index;
  private final Map<Key<?>, String> changes = new LinkedHashMap<>();
  private Scenario edited;

  EditedPoint(Scenario source, int index) {
    this.source = source;
    this.index = index;
    edited = changed(source, index, changes);
  }

  /** Returns the edited point as a scenario of its own. */
  Scenario scenario() {
    return edited;
  }

  Point point() {
    return edited.point(0);
  }

  boolean isEmpty() {
    return changes.isEmpty();
  }

  /** Takes all the changes, or refuses them all. Empty text takes a key back to its default. */
  void change(Map<Key<?>, String> more) {
    var all = new LinkedHashMap<>(changes);
    all.keySet().removeAll(more.keySet());
    all.putAll(more);
    edited = changed(source, index, all);
    changes.clear();
    changes.putAll(all);
  }

  /** Returns one point alone, with other values and the same random numbers. */
  static Scenario changed(Scenario scenario, int index, Map<Key<?>, String> values) {
    ScenarioBuilder builder =
        scenario
            .alone(scenario.uncertainty().replicate(scenario.point(index), 1))
            .unset(Runs.SAVED_STEP);
    values.forEach(
        (key, text) -> {
          if (text.isBlank()) {
            builder.unset(key);
          } else {
            builder.set(key + "=" + text);
          }
        });
    return builder.build();
  }
}
