package org.dioecy.simulation;

/**
 * Something done to the population at the start of a step, just after the last step's observation.
 */
@FunctionalInterface
public interface Intervention {
  /**
   * Acts at {@link Population#time}. It may set hosts' worms and {@link
   * Population#setExposureScale}.
   */
  void act(Population population);
}
