package org.dioecy.simulation;

/** Where a run stands in time. */
final class RunClock {
  private final int stepsPerYear;
  private final double startYear;
  private long step;
  private long latestStep;
  private double midStep;

  RunClock(int stepsPerYear, double startYear) {
    this.stepsPerYear = stepsPerYear;
    this.startYear = startYear;
  }

  void startAt(long firstStep) {
    step = firstStep;
    beginStep();
  }

  void beginStep() {
    latestStep = step;
    midStep = year() + stepLength() / 2;
  }

  void endStep() {
    step++;
  }

  long step() {
    return step;
  }

  double time() {
    return timeAt(step);
  }

  double timeAt(long boundary) {
    return (double) boundary / stepsPerYear;
  }

  /** Returns the boundary that began the step that is being taken, or that has just been. */
  long latestStep() {
    return latestStep;
  }

  double year() {
    return startYear + time();
  }

  /** Returns the year in the middle of the step that is being taken, or that has just been. */
  double midStep() {
    return midStep;
  }

  double stepLength() {
    return 1.0 / stepsPerYear;
  }
}
