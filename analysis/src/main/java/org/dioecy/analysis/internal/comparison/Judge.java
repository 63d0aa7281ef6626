package org.dioecy.analysis.internal.comparison;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.dioecy.analysis.internal.plan.Plan;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.Wiring;
import org.dioecy.config.internal.section.Infection;
import org.dioecy.config.internal.section.Runs;
import org.dioecy.config.internal.section.Theory;
import org.dioecy.config.internal.section.Transmission;
import org.dioecy.model.AccuracyException;
import org.dioecy.model.Quantity;
import org.dioecy.model.Reproduction;
import org.dioecy.model.SamplingError;
import org.jspecify.annotations.Nullable;

/** Gives the verdicts for one command. */
public final class Judge {
  /** The quantities that cannot pass 1. */
  public static final List<Quantity> SHARES =
      List.of(Quantity.PSI, Quantity.PHI, Quantity.MATING_PROBABILITY, Quantity.PREVALENCE);

  /** The chance that a command reports any disagreement when the theory is true. */
  private static final double FALSE_ALARM = 0.01;

  private static final double ENOUGH_HOSTS = 30;
  private static final double ROUNDING = 1e-12;

  private final double chancePerTail;

  /** Bonferroni's rule shares the false alarms out over both tails of every row. */
  public Judge(Plan plan) {
    chancePerTail =
        FALSE_ALARM / (2.0 * PooledObservations.QUANTITIES.size() * Math.max(1, plan.exactTimes()));
  }

  /**
   * Tests independent hosts against a theory that should hold exactly, with the variance that it
   * implies.
   */
  void test(Point point, PooledObservations pool, Reproduction theory, Consumer<Comparison> rows) {
    double hosts = (double) point.get(Runs.HOSTS) * pool.count();
    SamplingError error = samplingError(theory);
    for (Quantity quantity : PooledObservations.QUANTITIES) {
      double observed = pool.ratio(quantity);
      double expected = valueOf(quantity, theory);
      double standardError = error == null ? Double.NaN : error.standardError(quantity, hosts);
      Verdict verdict = Verdict.INCONCLUSIVE;
      if (error != null && !Double.isNaN(observed - expected)) {
        double gap = Math.abs(observed - expected) <= ROUNDING * expected ? 0 : observed - expected;
        if (error.isRarerThan(
            chancePerTail, quantity, hosts, gap * pool.meanDenominator(quantity))) {
          verdict = Verdict.DISAGREES;
        } else if (error.informativeHosts(quantity, hosts) >= ENOUGH_HOSTS) {
          verdict = Verdict.AGREES;
        }
      }
      rows.accept(
          new Comparison(
              point,
              pool.time(),
              quantity,
              interval(quantity, observed, Estimate.Z95 * standardError),
              standardError,
              expected,
              verdict));
    }
  }

  /**
   * Sets replicates beside a theory that is only a limit. The error is their own scatter, and
   * {@code t} its multiple.
   */
  static void approximate(
      Point point,
      PooledObservations pool,
      ToDoubleFunction<Quantity> expected,
      double t,
      Consumer<Comparison> rows) {
    for (Quantity quantity : PooledObservations.QUANTITIES) {
      double standardError = pool.scatter(quantity);
      rows.accept(
          new Comparison(
              point,
              pool.time(),
              quantity,
              interval(quantity, pool.ratio(quantity), t * standardError),
              standardError,
              expected.applyAsDouble(quantity),
              Verdict.APPROXIMATE));
    }
  }

  private static Estimate interval(Quantity quantity, double observed, double half) {
    return new Estimate(
        observed,
        Math.max(0, observed - half),
        SHARES.contains(quantity) ? Math.min(1, observed + half) : observed + half);
  }

  private static @Nullable SamplingError samplingError(Reproduction theory) {
    try {
      return SamplingError.of(theory);
    } catch (AccuracyException e) {
      return null;
    }
  }

  /** Returns the theory's value, or NaN where it cannot be had to the stated error. */
  public static double valueOf(Quantity quantity, Reproduction theory) {
    return orMissing(() -> quantity.of(theory));
  }

  /**
   * Returns a point's breakpoint, or NaN if it has none, or sanitation or the like has moved it.
   */
  public static double breakpoint(Point point) {
    return Infection.isTransmission(point) && Wiring.describe(point).keepsEquilibria()
        ? orMissing(
            () ->
                Theory.equilibria(point).breakpoint(point.get(Transmission.R0)).orElse(Double.NaN))
        : Double.NaN;
  }

  public static double orMissing(DoubleSupplier value) {
    try {
      return value.getAsDouble();
    } catch (AccuracyException e) {
      return Double.NaN;
    }
  }
}
