package org.dioecy.config.mechanism;

/** A table to which a run adds rows as things happen. Dioecy supplies it. */
@FunctionalInterface
public interface Events {
  /** Adds a row, with a number or a text for each column. A run's table holds up to 10⁶. */
  void add(Object... cells);
}
