package org.dioecy.simulation;

import java.util.Arrays;
import org.apache.commons.math3.special.Beta;

/**
 * Who attends a round of one coverage. A uniform is below the Beta's quantile exactly when the
 * Beta's CDF at that uniform is below the host's rank. The CDF is slow, so its values on a grid
 * settle all but the near cases.
 */
final class AttendanceSampler {
  private static final int CELLS = 32;

  private final double coverage;
  private final double correlation;
  private final double[] grid = new double[CELLS + 1];

  AttendanceSampler(double correlation, double coverage) {
    this.correlation = correlation;
    this.coverage = coverage;
    if (!isRandom() && correlation < 1) {
      Arrays.setAll(grid, i -> below((double) i / CELLS));
    }
  }

  private boolean isRandom() {
    return coverage == 0 || coverage == 1 || correlation < 1e-12;
  }

  private double below(double chance) {
    double size = (1 - correlation) / correlation;
    return Beta.regularizedBeta(chance, coverage * size, (1 - coverage) * size);
  }

  boolean attends(double rank, double uniform) {
    if (isRandom()) {
      return uniform < coverage;
    }
    if (correlation == 1) {
      return rank > 1 - coverage;
    }
    int cell = (int) (uniform * CELLS);
    return grid[cell + 1] < rank || (grid[cell] < rank && below(uniform) < rank);
  }
}
