package org.dioecy.config.key;

import java.util.List;

/** The values of a key: how they are read from TOML or text, checked, and described. */
interface ValueType<T> {
  /** Converts a String, Boolean, Long, Double or List of these, or throws {@link RefusedValue}. */
  T convert(Object raw);

  String allowed();

  Key.Kind kind();

  default List<String> choices() {
    return List.of();
  }
}
