package org.dioecy.config.internal.point;

import java.util.AbstractMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.jspecify.annotations.Nullable;

/** A point's values that take note of each key which is looked up in them. */
final class KeyTrackingValues implements Values {
  private final Point point;
  private final Set<Key<?>> noted = new HashSet<>();

  KeyTrackingValues(Point point) {
    this.point = point;
  }

  Set<Key<?>> noted() {
    return noted;
  }

  @Override
  public Key<?> key(String name) {
    return point.key(name);
  }

  /** Every way of reading a value comes through this map, that of a named table too. */
  @Override
  public Map<Key<?>, Object> given() {
    return new AbstractMap<>() {
      @Override
      public Set<Map.Entry<Key<?>, Object>> entrySet() {
        return point.given().entrySet();
      }

      @Override
      public @Nullable Object get(@Nullable Object key) {
        if (key instanceof Key<?> read) {
          noted.add(read);
        }
        return point.given().get(key);
      }

      @Override
      public boolean containsKey(@Nullable Object key) {
        return get(key) != null;
      }
    };
  }
}
