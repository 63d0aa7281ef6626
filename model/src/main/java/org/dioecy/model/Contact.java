package org.dioecy.model;

/**
 * By age band, a host's relative exposure c(a) and the weight ρ(a) of its eggs in the reservoir.
 */
public final class Contact {
  /** The same contact at all ages. */
  public static final Contact UNIFORM = of(new double[] {0}, new double[] {1}, new double[] {1});

  private final double[] ages;
  private final double[] exposure;
  private final double[] contribution;

  private Contact(double[] ages, double[] exposure, double[] contribution) {
    AgeBands.check(ages, exposure, "exposure");
    AgeBands.check(ages, contribution, "contribution");
    this.ages = ages.clone();
    this.exposure = exposure.clone();
    this.contribution = contribution.clone();
  }

  /** Returns contact for bands with these rising lower bounds, the first of them 0. */
  public static Contact of(double[] ages, double[] exposure, double[] contribution) {
    return new Contact(ages, exposure, contribution);
  }

  /** Returns c(a). */
  public double exposure(double age) {
    return exposure[AgeBands.find(ages, age)];
  }

  /** Returns ρ(a). */
  public double contribution(double age) {
    return contribution[AgeBands.find(ages, age)];
  }

  /** Returns the age at which the next band starts, or infinity in the last. */
  public double nextChange(double age) {
    int next = AgeBands.find(ages, age) + 1;
    return next < ages.length ? ages[next] : Double.POSITIVE_INFINITY;
  }

  double[] bounds() {
    return ages.clone();
  }
}
