package org.dioecy.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.FastMath;

/** ∫p(a)·w(a) da up to any age, for a weight w that is constant in bands. It is for one thread. */
final class AgeWeights {
  /** Where mortality or the weight changes, and last the maximum age. */
  private final double[] bounds;

  private final double[] mortality;
  private final double[] atStart;
  private final double[] below;

  /** Neighbouring cohorts are asked for in turn, so the last band is the best guess. */
  private int band;

  AgeWeights(Demography demography, double[] weightBounds, DoubleUnaryOperator weight) {
    double maxAge = demography.maxAge();
    bounds =
        DoubleStream.concat(
                DoubleStream.concat(Arrays.stream(demography.bounds()), Arrays.stream(weightBounds))
                    .filter(age -> age < maxAge),
                DoubleStream.of(maxAge))
            .sorted()
            .distinct()
            .toArray();
    int bands = bounds.length - 1;
    mortality = new double[bands];
    atStart = new double[bands];
    below = new double[bands + 1];
    for (int i = 0; i < bands; i++) {
      mortality[i] = demography.mortality(bounds[i]);
      atStart[i] = demography.density(bounds[i]) * weight.applyAsDouble(bounds[i]);
      below[i + 1] = below[i] + within(i, bounds[i + 1] - bounds[i]);
    }
  }

  private double within(int index, double years) {
    double rate = mortality[index];
    if (atStart[index] == 0) {
      return 0;
    }
    return atStart[index] * (rate == 0 ? years : -FastMath.expm1(-rate * years) / rate);
  }

  double below(double age) {
    if (age <= 0) {
      return 0;
    }
    if (age >= bounds[bounds.length - 1]) {
      return below[bounds.length - 1];
    }
    while (age < bounds[band]) {
      band--;
    }
    while (age >= bounds[band + 1]) {
      band++;
    }
    return below[band] + within(band, age - bounds[band]);
  }
}
