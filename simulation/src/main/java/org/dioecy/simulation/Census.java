package org.dioecy.simulation;

/**
 * The means over all hosts at one moment. A ratio is a ratio of sums, and NaN if its denominator is
 * 0.
 */
public final class Census {
  private final int hosts;
  private final double intrinsicFecundity;
  private final HostSums sums;

  Census(int hosts, double intrinsicFecundity, HostSums sums) {
    this.hosts = hosts;
    this.intrinsicFecundity = intrinsicFecundity;
    this.sums = sums;
  }

  /** Returns the number of hosts. */
  public int hosts() {
    return hosts;
  }

  /** Returns the mean of W = F + M. */
  public double meanBurden() {
    return (double) (sums.females + sums.males) / hosts;
  }

  /** Returns the mean of F. */
  public double females() {
    return (double) sums.females / hosts;
  }

  /** Returns the mean of M. */
  public double males() {
    return (double) sums.males / hosts;
  }

  /** Returns the mean of (W − m)². */
  public double burdenVariance() {
    return Math.max(0, sums.squares / hosts - meanBurden() * meanBurden());
  }

  /** Returns the share of hosts with a worm. */
  public double prevalence() {
    return (double) sums.infected / hosts;
  }

  /** Returns the mean of P. */
  public double matedFemales() {
    return (double) sums.mated / hosts;
  }

  /** Returns the mean of λ₀F·d(n). */
  public double eggs() {
    return intrinsicFecundity * sums.eggs / hosts;
  }

  /** Returns the mean of λ₀P·d(n). */
  public double fertilizedEggs() {
    return intrinsicFecundity * sums.fertilized / hosts;
  }

  /** Returns ΣP/ΣF, the observed Φ. */
  public double matingFraction() {
    return (double) sums.mated / sums.females;
  }

  /** Returns ΣF·d(n)/ΣF, the observed ψ. */
  public double psi() {
    return sums.eggs / sums.females;
  }

  /** Returns ΣP·d(n)/ΣF·d(n), the observed φ. */
  public double phi() {
    return sums.fertilized / sums.eggs;
  }

  long worms() {
    return sums.females + sums.males;
  }

  /** Returns the mean of ρP·d(n), which feeds the reservoir. */
  double contribution() {
    return sums.contribution / hosts;
  }
}
