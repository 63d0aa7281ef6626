package org.dioecy.model;

/** Finds where a user's distribution ends, and checks it on the way. */
final class Support {
  private static final int LONGEST = 1 << 24;
  private static final double ROUNDING = 1e-9;

  private Support() {}

  static int largest(Burden burden) {
    double mean = Require.positive("the mean burden", burden.mean());
    double total = 0;
    double first = 0;
    double second = 0;
    int last = 0;
    for (int from = 0, to = 16; to <= LONGEST; from = to, to *= 2) {
      double before = second;
      for (int worms = from; worms < to; worms++) {
        double probability = Require.share("a probability", burden.probability(worms));
        total += probability;
        first += probability * worms;
        second += probability * worms * worms;
        if (probability * worms * worms > 1e-20 * second) {
          last = worms;
        }
      }
      if (total > 1 - ROUNDING
          && Math.abs(first - mean) < ROUNDING * mean
          && second - before < 1e-13 * second) {
        Require.checked(total < 1 + ROUNDING, "the sum of the probabilities", "1", total);
        return last;
      }
      if (to == LONGEST && second - before <= 1e-13 * second) {
        Require.checked(Math.abs(total - 1) < ROUNDING, "the sum of the probabilities", "1", total);
        throw new IllegalArgumentException(
            "mean() is " + mean + ", but the probabilities give a mean of " + first);
      }
    }
    throw new AccuracyException("the distribution's tail goes on past " + LONGEST + " worms");
  }
}
