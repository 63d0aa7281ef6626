package org.dioecy.simulation;

/**
 * Who attends treatment. A host's own chance is a lifelong quantile of Beta(c(1 − r)/r, (1 − c)(1 −
 * r)/r) at coverage c.
 *
 * @param correlation r: 0 gives every host the chance c, and 1 the same hosts in every round
 * @param neverTreated the share of hosts that never attends
 */
public record Compliance(double correlation, double neverTreated) {
  /** Every host attends each round with the same chance. */
  public static final Compliance RANDOM = new Compliance(0, 0);

  /** Checks that both are from 0 to 1. */
  public Compliance {
    Check.share("the compliance correlation", correlation);
    Check.share("the never-treated share", neverTreated);
  }
}
