package org.dioecy.simulation;

import static java.lang.StrictMath.expm1;

/**
 * Follows dL/dt = μ(T − L) to second order in the step Δ, also when a round has just changed the
 * target T. It moves in two halves, around the hosts' step. For a steady T the two together give
 * the exact T + (L − T)e^(−x), where x = μΔ.
 */
final class DecayingReservoir implements Reservoir {
  private final double keptToMean;
  private final double keptToEnd;
  private double level;

  /** Takes the starting L, and x = μΔ. */
  DecayingReservoir(double level, double decayPerStep) {
    this.level = level;
    boolean still = decayPerStep == 0;
    keptToMean = still ? 1 : -expm1(-decayPerStep) / decayPerStep;
    keptToEnd = still ? 1 : decayPerStep / expm1(decayPerStep);
  }

  @Override
  public double level() {
    return level;
  }

  /** The first half, to the step's mean level, which hosts face: T + (L − T)(1 − e^(−x))/x. */
  @Override
  public void moveToStepMean(double targetAtStart) {
    level = targetAtStart + (level - targetAtStart) * keptToMean;
  }

  /** The second half, from the mean level to that at the step's end: T + (L − T)x/(eˣ − 1). */
  @Override
  public void moveToStepEnd(double targetAtEnd) {
    level = targetAtEnd + (level - targetAtEnd) * keptToEnd;
  }

  @Override
  public void scale(double factor) {
    level *= factor;
  }
}
