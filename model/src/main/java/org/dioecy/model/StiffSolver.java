package org.dioecy.model;

import java.util.function.DoubleUnaryOperator;

/**
 * Solves dm/dt = σ(L − m), dL/dt = μ(T(m) − L) where one rate is so fast that an explicit method
 * would need millions of steps. It extrapolates the linearly implicit Euler method, whose steps are
 * bounded by accuracy alone (Hairer and Wanner, Solving Ordinary Differential Equations II, section
 * IV.9).
 */
final class StiffSolver {
  private static final double TOLERANCE = 1e-10;
  private static final double NEGLIGIBLE = 1e-100;
  private static final int MOST_SUBSTEPS = 7;
  private static final int MOST_STEPS_BETWEEN_TIMES = 100_000;

  private record State(double mean, double reservoir) {
    /** Returns this + factor·(this − other). */
    State beyond(State other, double factor) {
      return new State(
          mean + factor * (mean - other.mean), reservoir + factor * (reservoir - other.reservoir));
    }

    boolean isCloseTo(State other) {
      return isClose(mean, other.mean) && isClose(reservoir, other.reservoir);
    }

    private static boolean isClose(double value, double other) {
      return Math.abs(value - other) <= NEGLIGIBLE + TOLERANCE * Math.abs(value);
    }
  }

  private final double sigma;
  private final double mu;
  private final DoubleUnaryOperator target;
  private State state;
  private double time;
  private double step;

  StiffSolver(double sigma, double mu, DoubleUnaryOperator target, double mean, double reservoir) {
    this.sigma = sigma;
    this.mu = mu;
    this.target = target;
    state = new State(mean, reservoir);
    step = 0.01 / (sigma + mu);
  }

  /**
   * Goes on to a later time, and returns m there, or infinity once it has passed the ceiling.
   *
   * @throws AccuracyException if the error cannot be held
   */
  double meanAt(double end, double ceiling) {
    for (int steps = 0; time < end && state.mean() <= ceiling; steps++) {
      if (steps == MOST_STEPS_BETWEEN_TIMES) {
        throw new AccuracyException("the mean-burden model cannot be solved to the stated error");
      }
      attemptStep(end);
    }
    return state.mean() > ceiling ? Double.POSITIVE_INFINITY : Math.max(0, state.mean());
  }

  /** Tries 1, 2, … substeps, and extrapolates them by Neville's scheme until two orders agree. */
  private void attemptStep(double end) {
    double length = Math.min(step, end - time);
    double slope = targetSlope();
    State[] previous = {};
    for (int substeps = 1; substeps <= MOST_SUBSTEPS; substeps++) {
      State[] row = new State[substeps];
      row[0] = euler(length / substeps, substeps, slope);
      for (int order = 1; order < substeps; order++) {
        double factor = (double) (substeps - order) / order;
        row[order] = row[order - 1].beyond(previous[order - 1], factor);
      }
      if (substeps > 2 && row[substeps - 1].isCloseTo(row[substeps - 2])) {
        state = row[substeps - 1];
        time = length < step ? end : time + length;
        step = substeps < MOST_SUBSTEPS ? Math.max(step, 1.5 * length) : step;
        return;
      }
      previous = row;
    }
    step = length / 2;
  }

  private double targetSlope() {
    double shift = 1e-4 * state.mean();
    double rise =
        target.applyAsDouble(state.mean() + shift) - target.applyAsDouble(state.mean() - shift);
    return shift > 0 ? rise / (2 * shift) : 0;
  }

  /** Each substep solves (I − hJ)·change = h·rates, with the Jacobian J of the step's start. */
  private State euler(double h, int substeps, double slope) {
    double mean = state.mean();
    double reservoir = state.reservoir();
    double worms = h * sigma;
    double decay = h * mu;
    double determinant = (1 + worms) * (1 + decay) - worms * decay * slope;
    for (int i = 0; i < substeps; i++) {
      double meanChange = worms * (reservoir - mean);
      double reservoirChange = decay * (target.applyAsDouble(mean) - reservoir);
      mean += ((1 + decay) * meanChange + worms * reservoirChange) / determinant;
      reservoir += (decay * slope * meanChange + (1 + worms) * reservoirChange) / determinant;
    }
    return new State(mean, reservoir);
  }
}
