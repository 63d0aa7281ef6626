package org.dioecy.calibration;

import java.util.Random;

/** Simulates the counts of correlated people by Pólya's urn, which Dioecy itself does not use. */
public final class Urn {
  private final Random random = new Random(1);
  private final double added;

  public Urn(double correlation) {
    added = correlation / (1 - correlation);
  }

  public int count(int people, double share) {
    int count = 0;
    for (int person = 0; person < people; person++) {
      count += random.nextDouble() * (1 + person * added) < share + count * added ? 1 : 0;
    }
    return count;
  }
}
