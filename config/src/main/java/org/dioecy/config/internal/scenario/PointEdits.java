package org.dioecy.config.internal.scenario;

import java.util.HashMap;
import java.util.Map;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.PointChecks;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Problems;

/** Changes a point's values from text, keeping its random numbers. */
public final class PointEdits {
  private PointEdits() {}

  /**
   * Returns the point with other values.
   *
   * @throws BadInputException if one is not allowed, alone or with the others
   */
  public static Point apply(Point point, Map<Key<?>, String> texts) {
    var problems = new Problems();
    var changes = new HashMap<Key<?>, Object>();
    texts.forEach(
        (key, text) ->
            Setting.read(point.key(key.name()), text, "", problems)
                .ifPresent(setting -> changes.put(key, setting.value())));
    problems.throwIfAny();
    Point changed = point.with(changes);
    requireSound(changed);
    return changed;
  }

  /** Throws {@link BadInputException} if a point's values do not go together. */
  public static void requireSound(Point point) {
    var problems = new Problems();
    PointChecks.of(point, (message, keys) -> problems.add(message));
    problems.throwIfAny();
  }
}
