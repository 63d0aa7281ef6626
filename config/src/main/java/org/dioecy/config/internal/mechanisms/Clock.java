package org.dioecy.config.internal.mechanisms;

import org.dioecy.config.key.Values;

/**
 * A run's steps and the times of their boundaries.
 *
 * @param isSnapshot whether steps are independent draws, and have no time
 * @param start the year of step 0
 */
public record Clock(
    boolean isSnapshot, double start, long stepsPerYear, long steps, long observeEvery) {
  public static Clock of(Values values) {
    boolean isSnapshot = Infection.isSnapshot(values);
    long stepsPerYear = values.get(Runs.STEPS_PER_YEAR);
    long steps =
        isSnapshot ? values.get(Runs.STEPS) : Math.round(values.get(Runs.YEARS) * stepsPerYear);
    return new Clock(
        isSnapshot,
        isSnapshot ? 0 : values.get(Runs.START),
        stepsPerYear,
        steps,
        values.get(Runs.OBSERVE_EVERY));
  }

  /** Returns the step boundary that is nearest to a year. */
  public long stepAt(double year) {
    return Math.round((year - start) * stepsPerYear);
  }

  /** Returns the year of a step boundary, or NaN for snapshots. */
  public double timeAt(long step) {
    return isSnapshot ? Double.NaN : start + (double) step / stepsPerYear;
  }

  /** Returns the year at which a run ends. */
  public double end() {
    return timeAt(steps);
  }

  /** Returns the years from the start to a year, which must not fall on a step before it. */
  public double sinceStart(double year) {
    return Math.max(0, year - start);
  }

  /** Returns years from the start, moved to the nearest step boundary as the agents move them. */
  public double onStep(double years) {
    return Double.isFinite(years)
        ? (double) Math.round(years * stepsPerYear) / stepsPerYear
        : years;
  }

  /** Returns the step of an observation through time, from 0. */
  public long observedStep(long index) {
    return Math.min(steps, index * observeEvery);
  }

  /** Returns whether a step is observed. */
  public boolean observes(long step) {
    return step % observeEvery == 0 || step == steps;
  }

  /** Returns the number of observations in a whole run. */
  public long observations() {
    return (steps - 1) / observeEvery + (isSnapshot ? 1 : 2);
  }
}
