package org.dioecy.config.internal.scenario;

import java.util.List;

/** The values of a key: how they are read from TOML or text, checked, and described. */
interface ValueType<T> {
  /** A value that is not allowed. The message is an optional hint. */
  final class Refused extends Exception {
    private static final long serialVersionUID = 1;

    Refused(String hint) {
      super(hint);
    }
  }

  /** Converts a String, Boolean, Long, Double or List of these. */
  T convert(Object raw) throws Refused;

  String allowed();

  default List<String> choices() {
    return List.of();
  }

  default List<String> typical() {
    return List.of();
  }
}
