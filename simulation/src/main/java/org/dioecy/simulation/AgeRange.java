package org.dioecy.simulation;

/**
 * The hosts with {@code from ≤ age < to}, in years.
 *
 * @param from the youngest age
 * @param to the first age left out, which may be infinite
 */
public record AgeRange(double from, double to) {
  /** Every host. It is the only range that suits hosts that do not age. */
  public static final AgeRange ALL = new AgeRange(0, Double.POSITIVE_INFINITY);

  /** Checks that 0 ≤ from &lt; to. */
  public AgeRange {
    Check.that(from >= 0 && to > from, "an age range needs 0 ≤ from < to");
  }

  /** Returns whether a host is of these ages now. */
  public boolean holds(Population population, Host host) {
    return holds(population.age(host));
  }

  boolean holds(double age) {
    if (from == 0 && to == Double.POSITIVE_INFINITY) {
      return true;
    }
    Check.that(!Double.isNaN(age), "an age range needs hosts that age");
    return age >= from && age < to;
  }
}
