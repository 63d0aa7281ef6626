package org.dioecy.model;

/** The law of the number of females among a given number of worms. */
interface Split {
  /** The chances of {@code first}, {@code first + 1}, … females. All other counts have none. */
  final class Row {
    private final int first;
    private final double[] weights;
    private final double scale;

    /** Takes weights that are proportional to the chances. */
    Row(int first, double[] weights) {
      this.first = first;
      this.weights = weights;
      double total = 0;
      for (double weight : weights) {
        total += weight;
      }
      scale = total > Double.MIN_NORMAL ? 1 / total : 0;
    }

    int first() {
      return first;
    }

    int size() {
      return weights.length;
    }

    double chance(int index) {
      return weights[index] * scale;
    }
  }

  Row row(int worms);

  /** Returns the largest burden whose row can be had at a bearable cost. */
  int reach();

  /** Returns whether means over a row change smoothly with the burden. */
  default boolean isSmooth() {
    return true;
  }
}
