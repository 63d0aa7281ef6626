package org.dioecy.simulation;

import java.util.List;

/** The product of the factors on one thing. */
final class Factors {
  private final String subject;
  private final HostFactor[] factors;

  Factors(String subject, List<HostFactor> factors) {
    this.subject = subject;
    this.factors = factors.toArray(HostFactor[]::new);
  }

  boolean isEmpty() {
    return factors.length == 0;
  }

  double of(Host host, double year) {
    double product = 1;
    for (HostFactor factor : factors) {
      double value = factor.of(host, year);
      if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
        throw new IllegalArgumentException(
            "a factor on " + subject + " is " + value + ", but must be finite and at least 0");
      }
      product *= value;
    }
    return product;
  }
}
