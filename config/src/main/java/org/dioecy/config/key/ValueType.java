package org.dioecy.config.key;

import java.util.List;
import java.util.Optional;

/** The values of a key: how they are read from TOML or text, checked, and described. */
interface ValueType<T> {
  /** Converts a String, Boolean, Long, Double or List of these, or throws {@link RefusedValue}. */
  T convert(Object raw);

  String allowed();

  Key.Kind kind();

  /** Returns the numbers that it, or each of its items, may be. */
  default Optional<Range> numbers() {
    return Optional.empty();
  }

  default List<String> choices() {
    return List.of();
  }
}
