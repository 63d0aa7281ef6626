package org.dioecy.model;

import java.util.Arrays;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;

/**
 * Transmission among infinitely many hosts that do not age: dm/dt = σ(L − m) and dL/dt =
 * μ(R₀·m·ψ(m)·φ(m) − L). {@link Equilibria} gives its steady states.
 */
public final class MeanBurdenModel {
  private static final double UNBOUNDED = 1e12;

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
    double[] means = new double[times.length];
    Arrays.fill(means, Double.NaN);
    var integrator = new DormandPrince853Integrator(1e-14, 1, 1e-100, 1e-10);
    integrator.setMaxEvaluations(1_000_000);
    double now = 0;
    for (int i = 0; i < times.length; i++) {
      Require.that(times[i] >= now && Double.isFinite(times[i]), "times must rise from 0");
      if (times[i] - now > 1e-12 * Math.max(1, now) && state[0] < UNBOUNDED) {
        integrator.setInitialStepSize(Math.min(times[i] - now, 0.1 / reservoirDecay));
        try {
          integrator.integrate(new Rates(), now, state, times[i], state);
        } catch (AccuracyException | MathIllegalStateException | MathIllegalArgumentException e) {
          return means;
        }
      }
      now = times[i];
      means[i] = state[0] < UNBOUNDED ? Math.max(0, state[0]) : Double.POSITIVE_INFINITY;
    }
    return means;
  }

  private final class Rates implements FirstOrderDifferentialEquations {
    @Override
    public int getDimension() {
      return 2;
    }

    @Override
    public void computeDerivatives(double time, double[] state, double[] rates) {
      double mean = Math.min(state[0], 10 * UNBOUNDED);
      double target = mean > 1e-100 ? r0 * mean * worms.withMean(mean).fertility() : 0;
      rates[0] = (state[1] - state[0]) / lifespan;
      rates[1] = reservoirDecay * (target - state[1]);
    }
  }
}
