package org.dioecy.model;

import static java.lang.StrictMath.log;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How far a sample of independent hosts may stray from a theory that is true.
 *
 * <p>For a ratio R = ΣA/ΣB, everything follows from the residual D = A − R·B of one host, whose
 * mean is 0.
 */
public final class SamplingError {
  private final Reproduction theory;
  private final double[] moments;
  private final Supplier<List<HostKinds.Law>> laws;

  /** The share of the unfertilized eggs that counts in {@link Quantity#EGGS}. */
  private final double unfertilized;

  private @Nullable HostKinds kinds;

  /**
   * A quantity's spread in one host.
   *
   * @param variance E[D²]
   * @param denominator E[B]
   * @param informative the effective share of hosts that carry the information
   */
  private record Spread(double variance, double denominator, double informative) {}

  /**
   * Takes the worms, the {@link HostMeans} of the hosts, and the laws that these are a mixture of.
   */
  SamplingError(Reproduction theory, double[] moments, Supplier<List<HostKinds.Law>> laws) {
    this(theory, moments, laws, 1);
  }

  private SamplingError(
      Reproduction theory,
      double[] moments,
      Supplier<List<HostKinds.Law>> laws,
      double unfertilized) {
    this.theory = theory;
    this.moments = moments;
    this.laws = laws;
    this.unfertilized = unfertilized;
  }

  SamplingError countingUnfertilized(double share) {
    return new SamplingError(theory, moments, laws, share);
  }

  /**
   * Returns the sampling error that a theory implies. The result is for one thread.
   *
   * @throws AccuracyException if the burden's tail is too long to sum
   */
  public static SamplingError of(Reproduction theory) {
    return new SamplingError(
        theory, HostMeans.of(theory), () -> List.of(new HostKinds.Law(1, theory.sexes())));
  }

  /** Returns √(E[D²]/(N·E[B]²)) for N hosts, or NaN for eggs that are too few to sum. */
  public double standardError(Quantity quantity, double hosts) {
    Spread spread = spread(quantity);
    return Math.sqrt(spread.variance() / hosts) / spread.denominator();
  }

  /**
   * Returns the effective number of hosts that carry the information, N·E[A]²/E[A²]. For a share it
   * is the smaller of that number for A and for B − A, such as mated and unmated females.
   */
  public double informativeHosts(Quantity quantity, double hosts) {
    return hosts * spread(quantity).informative();
  }

  /**
   * Returns whether Chernoff's bound puts the chance of so large a residual, in its direction,
   * below {@code chance}. Unlike a normal approximation, the bound holds for skewed sums and rare
   * events.
   *
   * @param meanResidual the sample's mean of A − R·B, with eggs per layer in units of λ₀ for ψ
   */
  public boolean isRarerThan(double chance, Quantity quantity, double hosts, double meanResidual) {
    if (meanResidual == 0 || Double.isNaN(spread(quantity).variance())) {
      return false;
    }
    double deviations = meanResidual / Math.sqrt(spread(quantity).variance());
    if (Double.isInfinite(deviations)) {
      return true;
    }
    double needed = -log(chance) / hosts;
    // A count of rare events that falls to 0 has the exponent z²; no smaller z is worth the search.
    if (deviations * deviations < needed) {
      return false;
    }
    if (kinds == null) {
      kinds = new HostKinds(theory, laws.get());
    }
    return kinds.residuals(quantity, unfertilized).exponentExceeds(deviations, needed);
  }

  private Spread spread(Quantity quantity) {
    double[] m = moments;
    double eggs = m[Moment.FERTILIZED] + m[Moment.WASTED];
    double eggsSquared =
        m[Moment.FERTILIZED_SQUARED] + 2 * m[Moment.FERTILIZED_WASTED] + m[Moment.WASTED_SQUARED];
    double unit = theory.intrinsicFecundity();
    double infected = m[HostMeans.INFECTED];
    double wormFree = m[HostMeans.WORM_FREE];
    boolean countsEggs =
        quantity == Quantity.PSI
            || quantity == Quantity.PHI
            || quantity == Quantity.EGGS
            || quantity == Quantity.FERTILIZED_EGGS;
    if (countsEggs && eggs < Moment.FEWEST_EGGS) {
      return new Spread(Double.NaN, Double.NaN, 0);
    }
    return switch (quantity) {
      case MEAN_BURDEN -> perHost(m[HostMeans.BURDEN], m[HostMeans.BURDEN_SQUARED], 1);
      case MATED_FEMALES -> perHost(m[Moment.MATED], m[Moment.MATED_SQUARED], 1);
      case EGGS ->
          perHost(
              m[Moment.FERTILIZED] + unfertilized * m[Moment.WASTED],
              m[Moment.FERTILIZED_SQUARED]
                  + 2 * unfertilized * m[Moment.FERTILIZED_WASTED]
                  + unfertilized * unfertilized * m[Moment.WASTED_SQUARED],
              unit);
      case FERTILIZED_EGGS -> perHost(m[Moment.FERTILIZED], m[Moment.FERTILIZED_SQUARED], unit);
      case PREVALENCE -> share(infected, wormFree, infected, 0, wormFree, 1);
      case PSI ->
          theory.isCrowded()
              ? share(
                  eggs, m[Moment.LOST], eggsSquared, m[Moment.EGGS_LOST], m[Moment.LOST_SQUARED], 1)
              : new Spread(0, eggs, effective(eggs, eggsSquared));
      case PHI ->
          share(
              m[Moment.FERTILIZED],
              m[Moment.WASTED],
              m[Moment.FERTILIZED_SQUARED],
              m[Moment.FERTILIZED_WASTED],
              m[Moment.WASTED_SQUARED],
              unit);
      case MATING_PROBABILITY ->
          share(
              m[Moment.MATED],
              m[Moment.UNMATED],
              m[Moment.MATED_SQUARED],
              m[Moment.MATED_UNMATED],
              m[Moment.UNMATED_SQUARED],
              1);
    };
  }

  private static Spread perHost(double mean, double meanSquare, double unit) {
    return new Spread(
        Math.max(0, meanSquare - mean * mean) * unit * unit, 1, effective(mean, meanSquare));
  }

  /** For R = ΣA/Σ(A + C), the residual is (1 − R)A − R·C. */
  private static Spread share(double a, double c, double aa, double ac, double cc, double unit) {
    double ratio = a / (a + c);
    double rest = c / (a + c);
    double variance = Math.max(0, rest * rest * aa - 2 * ratio * rest * ac + ratio * ratio * cc);
    return new Spread(
        variance * unit * unit, (a + c) * unit, Math.min(effective(a, aa), effective(c, cc)));
  }

  private static double effective(double mean, double meanSquare) {
    return meanSquare > 0 ? mean * mean / meanSquare : 0;
  }
}
