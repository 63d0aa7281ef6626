package org.dioecy.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;

/**
 * Transmission among infinitely many hosts that do not age: dm/dt = σ(L − m) and dL/dt =
 * μ(R₀·m·ψ(m)·φ(m) − L). {@link Equilibria} gives its steady states.
 */
public final class MeanBurdenModel {
  private static final double UNBOUNDED = 1e12;
  private static final double SHORTEST = 1e-12;

  /**
   * An explicit method takes a step for every few lifetimes of the faster of worms and reservoir.
   */
  private static final double MOST_EXPLICIT_LIFETIMES = 5e4;

  private final Reproduction worms;
  private final double r0;
  private final double lifespan;
  private final double reservoirDecay;

  private MeanBurdenModel(Reproduction worms, double r0, double lifespan, double reservoirDecay) {
    this.worms = worms;
    this.r0 = Require.positive("R₀", r0);
    this.lifespan = Require.positive("the worms' lifespan", lifespan);
    this.reservoirDecay = Require.positive("the reservoir's decay", reservoirDecay);
  }

  /**
   * Returns the model for worms that live 1/σ = {@code lifespan} years and a reservoir that decays
   * at μ a year.
   */
  public static MeanBurdenModel of(
      Reproduction worms, double r0, double lifespan, double reservoirDecay) {
    return new MeanBurdenModel(worms, r0, lifespan, reservoirDecay);
  }

  /**
   * Returns the mean burden at each of the rising times, in years from a start with the given m and
   * L. The relative error is about 10⁻⁸. A burden past 10¹² is infinite, and one that cannot be
   * computed is NaN, as are all after it.
   */
  public double[] trajectory(double startingMean, double startingReservoir, double... times) {
    double[] state = {
      Require.notNegative("the starting mean", startingMean),
      Require.notNegative("the starting reservoir", startingReservoir)
    };
    Require.risingTimes(times);
    var readings = new Readings(times);
    readings.readUpTo(SHORTEST, time -> startingMean);
    if (readings.next < times.length) {
      double end = times[times.length - 1];
      try {
        if (end * (reservoirDecay + 1 / lifespan) > MOST_EXPLICIT_LIFETIMES) {
          var solver =
              new StiffSolver(1 / lifespan, reservoirDecay, this::target, state[0], state[1]);
          readings.readUpTo(end, time -> solver.meanAt(time, UNBOUNDED));
        } else {
          integrateExplicitly(state, end, readings);
        }
      } catch (AccuracyException | MathIllegalStateException | MathIllegalArgumentException e) {
        // The times that were not reached stay as they are.
      }
    }
    return readings.means;
  }

  private void integrateExplicitly(double[] state, double end, Readings readings) {
    var integrator = new DormandPrince853Integrator(1e-14, 1, 1e-100, 1e-10);
    integrator.setMaxEvaluations(1_000_000);
    integrator.setInitialStepSize(0.01 / (reservoirDecay + 1 / lifespan));
    integrator.addStepHandler(readings);
    integrator.integrate(new Rates(), 0, state, end, state);
  }

  /** Returns R₀·m·ψ(m)·φ(m), the reservoir that a mean burden would sustain. */
  private double target(double meanBurden) {
    double mean = Math.min(meanBurden, 10 * UNBOUNDED);
    return mean > 1e-100 ? r0 * mean * worms.withMean(mean).fertility() : 0;
  }

  /**
   * Reads the mean burden off the integrator's steps, so that many times cost no more steps than
   * few.
   */
  private static final class Readings implements StepHandler {
    private final double[] times;
    private final double[] means;
    private int next;

    Readings(double[] times) {
      this.times = times;
      means = new double[times.length];
      Arrays.fill(means, Double.NaN);
    }

    @Override
    public void init(double start, double[] state, double end) {}

    @Override
    public void handleStep(StepInterpolator step, boolean isLast) {
      DoubleUnaryOperator mean =
          time -> {
            step.setInterpolatedTime(time);
            return Math.max(0, step.getInterpolatedState()[0]);
          };
      readUpTo(isLast ? Double.POSITIVE_INFINITY : step.getCurrentTime(), mean);
      if (mean.applyAsDouble(step.getCurrentTime()) > UNBOUNDED) {
        readUpTo(Double.POSITIVE_INFINITY, time -> Double.POSITIVE_INFINITY);
        throw new AccuracyException("the burden grows without bound");
      }
    }

    void readUpTo(double end, DoubleUnaryOperator mean) {
      for (; next < times.length && times[next] <= end; next++) {
        means[next] = mean.applyAsDouble(times[next]);
      }
    }
  }

  private final class Rates implements FirstOrderDifferentialEquations {
    @Override
    public int getDimension() {
      return 2;
    }

    @Override
    public void computeDerivatives(double time, double[] state, double[] rates) {

      rates[0] = (state[1] - state[0]) / lifespan;
      rates[1] = reservoirDecay * (target(state[0]) - state[1]);
    }
  }
}
