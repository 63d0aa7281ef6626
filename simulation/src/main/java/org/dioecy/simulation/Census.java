package org.dioecy.simulation;

import org.jspecify.annotations.Nullable;

/**
 * The means over all hosts at one moment. A ratio is a ratio of sums, and NaN if its denominator is
 * 0.
 */
public final class Census {
  private final int hosts;
  private final double intrinsicFecundity;
  private final long females;
  private final long males;
  private final long infected;
  private final long mated;
  private final double squares;
  private final double eggs;
  private final double fertilized;
  private final double contribution;

  /** Counts in one pass. Eggs are summed in units of λ₀. */
  Census(Host[] all, Laying laying, @Nullable Ageing ageing) {
    long females = 0;
    long males = 0;
    long infected = 0;
    long mated = 0;
    double squares = 0;
    double eggs = 0;
    double fertilized = 0;
    double contribution = 0;
    for (Host host : all) {
      int burden = host.burden();
      int matedHere = laying.mated(host);
      double relative = laying.relativeFecundity(host, matedHere);
      females += host.females();
      males += host.males();
      infected += -burden >>> 31;
      mated += matedHere;
      squares += (double) burden * burden;
      eggs += host.females() * relative;
      fertilized += matedHere * relative;
      if (ageing != null) {
        contribution += matedHere * relative * ageing.contribution(host);
      }
    }
    hosts = all.length;
    intrinsicFecundity = laying.intrinsicFecundity();
    this.females = females;
    this.males = males;
    this.infected = infected;
    this.mated = mated;
    this.squares = squares;
    this.eggs = eggs;
    this.fertilized = fertilized;
    this.contribution = ageing == null ? fertilized : contribution;
  }

  /** Returns the number of hosts. */
  public int hosts() {
    return hosts;
  }

  /** Returns the mean of W = F + M. */
  public double meanBurden() {
    return (double) (females + males) / hosts;
  }

  /** Returns the mean of F. */
  public double females() {
    return (double) females / hosts;
  }

  /** Returns the mean of M. */
  public double males() {
    return (double) males / hosts;
  }

  /** Returns the mean of (W − m)². */
  public double burdenVariance() {
    return Math.max(0, squares / hosts - meanBurden() * meanBurden());
  }

  /** Returns the share of hosts with a worm. */
  public double prevalence() {
    return (double) infected / hosts;
  }

  /** Returns the mean of P. */
  public double matedFemales() {
    return (double) mated / hosts;
  }

  /** Returns the mean of λ₀F·d(n). */
  public double eggs() {
    return intrinsicFecundity * eggs / hosts;
  }

  /** Returns the mean of λ₀P·d(n). */
  public double fertilizedEggs() {
    return intrinsicFecundity * fertilized / hosts;
  }

  /** Returns ΣP/ΣF, the observed Φ. */
  public double matingFraction() {
    return (double) mated / females;
  }

  /** Returns ΣF·d(n)/ΣF, the observed ψ. */
  public double psi() {
    return eggs / females;
  }

  /** Returns ΣP·d(n)/ΣF·d(n), the observed φ. */
  public double phi() {
    return fertilized / eggs;
  }

  /** Returns the mean of ρP·d(n), which feeds the reservoir. */
  double contribution() {
    return contribution / hosts;
  }
}
