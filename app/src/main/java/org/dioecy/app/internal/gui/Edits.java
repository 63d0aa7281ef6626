package org.dioecy.app.internal.gui;

import java.util.LinkedHashMap;
import java.util.Map;
import org.dioecy.config.internal.scenario.Key;
import org.dioecy.config.internal.scenario.Keys;
import org.dioecy.config.internal.scenario.Point;
import org.dioecy.config.internal.scenario.ScenarioBuilder;

/**
 * The point that the next start will run: one point of a scenario, and the user's changes to it.
 */
final class Edits {
  private final Point original;
  private final Map<Key<?>, String> changes = new LinkedHashMap<>();
  private Point point;

  Edits(Point original) {
    this.original = original;
    point = apply(changes);
  }

  Point point() {
    return point;
  }

  boolean isEmpty() {
    return changes.isEmpty();
  }

  /** Takes all the changes, or refuses them all. Empty text takes a key back to its default. */
  void change(Map<Key<?>, String> more) {
    var all = new LinkedHashMap<>(changes);
    all.keySet().removeAll(more.keySet());
    all.putAll(more);
    point = apply(all);
    changes.clear();
    changes.putAll(all);
  }

  private Point apply(Map<Key<?>, String> values) {
    return changed(original, values);
  }

  /** Returns a point with other values and the same random numbers. */
  static Point changed(Point point, Map<Key<?>, String> values) {
    ScenarioBuilder builder = point.alone().unset(Keys.SAVED_STEP);
    values.forEach(
        (key, text) -> {
          if (text.isBlank()) {
            builder.unset(key);
          } else {
            builder.set(key + "=" + text);
          }
        });
    return builder.build().point(0);
  }
}
