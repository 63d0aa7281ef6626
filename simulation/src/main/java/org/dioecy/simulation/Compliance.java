package org.dioecy.simulation;

import org.apache.commons.math3.special.Beta;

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

  /**
   * A uniform is below the Beta's quantile exactly when the Beta's CDF at that uniform is below the
   * rank.
   */
  boolean attends(double rank, double coverage, double uniform) {
    if (coverage == 0 || coverage == 1 || correlation < 1e-12) {
      return uniform < coverage;
    }
    if (correlation == 1) {
      return rank > 1 - coverage;
    }
    double size = (1 - correlation) / correlation;
    return Beta.regularizedBeta(uniform, coverage * size, (1 - coverage) * size) < rank;
  }
}
