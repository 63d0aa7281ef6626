package org.dioecy.simulation;

import java.util.function.ToDoubleFunction;

/**
 * The integral of a value over a run's years, by trapezoids that have a corner on each side of
 * every round. It begins at {@link PopulationBuilder#countFrom} if it was made by {@link #counted}.
 * An instance serves one population: give it to {@link PopulationBuilder#integral}.
 */
public final class TimeIntegral {
  private final ToDoubleFunction<Population> value;
  private final double longestGap;
  private final boolean skipsUncounted;
  private long firstStep;
  private long stride = 1;
  private long lastStep;
  private double lastValue;
  private double sum;

  private TimeIntegral(
      ToDoubleFunction<Population> value, double longestGap, boolean skipsUncounted) {
    this.skipsUncounted = skipsUncounted;
    this.value = value;
    this.longestGap = longestGap;
  }

  /** Returns an integral that reads the value at least once in so many years, or at each step. */
  public static TimeIntegral of(ToDoubleFunction<Population> value, double longestGap) {
    return new TimeIntegral(value, longestGap, /* skipsUncounted= */ false);
  }

  /**
   * Returns a new integral of the same value, which leaves out the years before the counted ones.
   */
  public TimeIntegral counted() {
    return new TimeIntegral(value, longestGap, /* skipsUncounted= */ true);
  }

  /** Returns the integral up to now. */
  public double total(Population population) {
    return population.step() <= lastStep
        ? sum
        : sumWith(population, value.applyAsDouble(population));
  }

  private double sumWith(Population population, double present) {
    return sum
        + (lastValue + present)
            / 2
            * (double) (population.step() - lastStep)
            * population.stepLength();
  }

  void start(Population population) {
    stride = Math.max(1, (long) (longestGap / population.stepLength() + 1e-9));
    firstStep = skipsUncounted ? population.village().plan.firstCountedStep() : 0;
    lastStep = firstStep;
    sum = 0;
    read(population);
  }

  void afterStep(Population population) {
    if (population.step() == firstStep || population.step() - lastStep >= stride) {
      read(population);
    }
  }

  void beforeRounds(Population population) {
    if (population.step() > lastStep) {
      read(population);
    }
  }

  void read(Population population) {
    if (population.step() < firstStep) {
      return;
    }
    double present = value.applyAsDouble(population);
    sum = population.step() == lastStep ? sum : sumWith(population, present);
    lastStep = population.step();
    lastValue = present;
  }
}
