package org.dioecy.simulation;

/**
 * Reads the population at its start and after every step. It must change nothing and draw no random
 * number.
 */
@FunctionalInterface
public interface Observer {
  /** Looks at the population, most often through {@link Population#census}. */
  void observe(Population population);
}
