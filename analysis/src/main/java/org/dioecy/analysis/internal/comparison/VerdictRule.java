package org.dioecy.analysis.internal.comparison;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.internal.mechanisms.Transmission;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.RunAssembly;
import org.dioecy.model.AccuracyException;
import org.dioecy.model.Expectation;
import org.dioecy.model.Quantity;
import org.dioecy.model.Reproduction;
import org.dioecy.model.SamplingError;
import org.jspecify.annotations.Nullable;

/** Gives the verdicts for one command. */
public final class VerdictRule {
  /** The quantities that cannot pass 1. */
  public static final List<Quantity> SHARES =
      List.of(Quantity.PSI, Quantity.PHI, Quantity.MATING_PROBABILITY, Quantity.PREVALENCE);

  /** The chance that a command reports any disagreement when the theory is true. */
  private static final double FALSE_ALARM = 0.01;

  private static final double ENOUGH_HOSTS = 30;

  /** A test's outcome. The error is NaN if the theory's variance is not known. */
  record Ruling(double standardError, Verdict verdict) {
    static final Ruling UNKNOWN = new Ruling(Double.NaN, Verdict.INCONCLUSIVE);
  }

  private final double chancePerTail;

  /** Bonferroni's rule shares the false alarms out over both tails of every row. */
  public VerdictRule(SweepPlan plan) {
    chancePerTail = FALSE_ALARM / (2.0 * Math.max(1, plan.exactRows()));
  }

  /**
   * Tests independent hosts against a theory that should hold exactly, with the variance that it
   * implies.
   *
   * @param gap the observed value less the expected one, times the mean denominator
   */
  Ruling test(@Nullable SamplingError error, Quantity quantity, double hosts, double gap) {
    if (error == null) {
      return Ruling.UNKNOWN;
    }
    Verdict verdict = Verdict.INCONCLUSIVE;
    if (!Double.isNaN(gap) && error.isRarerThan(chancePerTail, quantity, hosts, gap)) {
      verdict = Verdict.DISAGREES;
    } else if (!Double.isNaN(gap) && error.informativeHosts(quantity, hosts) >= ENOUGH_HOSTS) {
      verdict = Verdict.AGREES;
    }
    return new Ruling(error.standardError(quantity, hosts), verdict);
  }

  /** Tests a mean of chances, each from 0 to 1, by Bennett's form of Chernoff's bound. */
  Ruling testChances(double expected, double variance, double hosts, double gap) {
    double standardError = Math.sqrt(variance / hosts);
    if (Double.isNaN(gap + standardError)) {
      return new Ruling(standardError, Verdict.INCONCLUSIVE);
    }
    double reach = Math.max(1e-12, gap > 0 ? 1 - expected : expected);
    double spread = Math.max(1e-30, variance);
    double u = reach * Math.abs(gap) / spread;
    double shape = u < 1e-4 ? u * u / 2 : (1 + u) * StrictMath.log1p(u) - u;
    if (hosts * spread / (reach * reach) * shape > -StrictMath.log(chancePerTail)) {
      return new Ruling(standardError, Verdict.DISAGREES);
    }
    double rarer = Math.min(expected, 1 - expected);
    boolean isInformed = hosts * rarer * rarer / (rarer * rarer + variance) >= ENOUGH_HOSTS;
    return new Ruling(standardError, isInformed ? Verdict.AGREES : Verdict.INCONCLUSIVE);
  }

  /** Returns what is left of a gap after the theory's own numerical error. */
  static double gap(double observed, double expected, Expectation theory) {
    double gap = observed - expected;
    return Math.copySign(Math.max(0, Math.abs(gap) - theory.error(expected)), gap);
  }

  static @Nullable SamplingError orUnknown(Supplier<SamplingError> error) {
    try {
      return error.get();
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
    return Infection.isTransmission(point) && RunAssembly.describe(point).keepsEquilibria()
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
