package org.dioecy.model;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.jspecify.annotations.Nullable;

/**
 * The steady states of the mean-burden model, which solve R₀·ψ(m)·φ(m) = 1. With ages, ψφ is
 * averaged over them: R₀∫pρQ·ψφ(LQ) da = K. Every burden is a mean over all hosts.
 *
 * <p>ψφ is taken to rise to one peak and then fall.
 */
public final class Equilibria {
  private static final double LARGEST_MEAN = 1e12;

  private final Reproduction worms;
  private final DoubleUnaryOperator fertility;
  private final double imported;
  private @Nullable ImportedStates importedStates;
  private double peakMean = Double.NaN;
  private double peak = Double.NaN;

  private Equilibria(Reproduction worms, DoubleUnaryOperator fertility, double imported) {
    this.imported = imported;
    this.worms = worms;
    this.fertility = fertility;
  }

  /**
   * Returns the equilibria of worms whose burden is a {@link MixedPoisson}. Its mean plays no part.
   */
  public static Equilibria of(Reproduction worms) {
    return new Equilibria(worms, mean -> worms.withMean(mean).fertilityInSearch(), 0);
  }

  /** Returns the equilibria in hosts that age. */
  public static Equilibria of(Reproduction worms, AgeProfile ages) {
    return new Equilibria(
        worms, mean -> ages.average(local -> worms.withMean(local).fertilityInSearch(), mean), 0);
  }

  /**
   * Returns the equilibria with infection from elsewhere, which alone would sustain the mean burden
   * I. They solve m = R₀·m·ψφ + I. The endemic mean is then the highest root, and never 0. A
   * breakpoint is the middle one of three. The critical R₀ stays that without any import.
   */
  public Equilibria withImported(double meanBurden) {
    return new Equilibria(worms, fertility, Require.notNegative("the imported burden", meanBurden));
  }

  private synchronized ImportedStates importedStates() {
    if (importedStates == null) {
      double critical = criticalR0();
      importedStates = new ImportedStates(this::r0At, imported, peakMean, critical);
    }
    return importedStates;
  }

  /** Returns (1 − I/m)/ψφ(m), the R₀ for which this mean burden is a steady state. */
  public double r0At(double mean) {
    return (imported == 0 ? 1 : 1 - imported / mean) / fertility.applyAsDouble(mean);
  }

  /** Returns 1/sup ψφ, the R₀ below which the worms cannot persist. */
  public synchronized double criticalR0() {
    if (Double.isNaN(peak)) {
      findPeak();
    }
    return 1 / peak;
  }

  /**
   * Returns the lower, unstable root. It is empty below the critical R₀, and 0 if worms need no
   * mate.
   */
  public OptionalDouble breakpoint(double r0) {
    if (imported > 0) {
      return importedStates().middle(Require.positive("R₀", r0));
    }
    if (!persists(r0)) {
      return OptionalDouble.empty();
    }
    double above = Double.isFinite(peakMean) ? peakMean : 1;
    while (r0At(above) > r0) {
      above = doubled(above);
    }
    for (; above > 1e-100; above /= 2) {
      if (r0At(above / 2) > r0) {
        return OptionalDouble.of(root(r0, above / 2, above));
      }
    }
    return OptionalDouble.of(0);
  }

  /**
   * Returns the upper, stable root: 0 below the critical R₀, and infinite above it without
   * crowding.
   */
  public double endemicMean(double r0) {
    if (imported > 0) {
      return importedStates().highest(Require.positive("R₀", r0));
    }
    double below = quickGrowth(Require.positive("R₀", r0));
    if (below == 0) {
      if (!persists(r0)) {
        return 0;
      }
      if (Double.isInfinite(peakMean)) {
        return peakMean;
      }
      below = peakMean;
    }
    while (r0At(2 * below) < r0) {
      below = doubled(below);
    }
    return root(r0, below, 2 * below);
  }

  /**
   * Returns a mean burden that grows, or 0 if a few tries find none. One spares the search for the
   * peak.
   */
  private double quickGrowth(double r0) {
    double last = 0;
    for (double mean = 2; worms.isCrowded() && mean <= 512; mean *= 4) {
      double growth = r0 * fertility.applyAsDouble(mean);
      if (growth > 1) {
        return mean;
      }
      if (growth <= last) {
        break;
      }
      last = growth;
    }
    return 0;
  }

  private boolean persists(double r0) {
    return Require.positive("R₀", r0) > criticalR0();
  }

  private void findPeak() {
    if (!worms.isCrowded()) {
      peak =
          worms
              .phiLimit()
              .orElseThrow(
                  () ->
                      new AccuracyException(
                          "without crowding, the limit of Φ for this mating system is not known"));
      peakMean = Double.POSITIVE_INFINITY;
      return;
    }
    double bestMean = 1e-15;
    double best = 0;
    for (double mean = bestMean; mean <= 4 * bestMean || best == 0; mean = doubled(mean)) {
      double value = fertility.applyAsDouble(mean);
      if (value > best) {
        best = value;
        bestMean = mean;
      }
    }
    UnivariatePointValuePair top =
        new BrentOptimizer(1e-10, 1e-7)
            .optimize(
                new MaxEval(500),
                GoalType.MAXIMIZE,
                new UnivariateObjectiveFunction(logMean -> fertility.applyAsDouble(exp(logMean))),
                new SearchInterval(log(bestMean / 2), log(bestMean * 2)));
    peakMean = exp(top.getPoint());
    peak = top.getValue();
  }

  static double doubled(double mean) {
    if (mean > LARGEST_MEAN) {
      throw new AccuracyException("the equilibrium lies beyond 1e12 worms per host");
    }
    return 2 * mean;
  }

  private double root(double r0, double low, double high) {
    return new BrentSolver(1e-12, 1e-12 * low, 1e-15)
        .solve(500, mean -> r0 * fertility.applyAsDouble(mean) - 1, low, high);
  }
}
