package org.dioecy.model;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.pow;

import java.util.Arrays;

/**
 * The {@link Moment}s over a stretch of burdens, interpolated from a few exact rows.
 *
 * <p>Their logarithms are polynomials in ln n through Chebyshev nodes. A curve is fitted to even or
 * to odd burdens, since pairing leaves a worm over in an odd one.
 */
final class MomentCurve {
  private static final int NODES = 13;

  private static final double[] CHECKS = {0.008, 0.31, 0.565, 0.992};

  private final double[] nodes = new double[NODES];
  private final double[] weights = new double[NODES];
  private final double[][] logs = new double[NODES][];

  /** Fits the burdens from, from + 2, … below to. The stretch must be 128 or longer. */
  MomentCurve(RowMoments rows, int from, int to) {
    int previous = from - 2;
    for (int i = 0; i < NODES; i++) {
      int worms =
          Math.max(
              previous + 2,
              burdenAt((1 - StrictMath.cos(Math.PI * i / (NODES - 1))) / 2, from, to));
      previous = worms;
      nodes[i] = log(worms);
      logs[i] = Arrays.stream(rows.at(worms)).map(mean -> log(Math.max(mean, 1e-300))).toArray();
    }
    for (int i = 0; i < NODES; i++) {
      weights[i] = 1;
      for (int j = 0; j < NODES; j++) {
        weights[i] /= i == j ? 1 : nodes[i] - nodes[j];
      }
    }
  }

  private static int burdenAt(double share, int from, int to) {
    int last = (to - 1 - from) / 2;
    return from + 2 * (int) Math.round((from * pow((from + 2.0 * last) / from, share) - from) / 2);
  }

  /** Returns whether the curve meets exact rows between its nodes. */
  boolean fits(RowMoments rows, int from, int to) {
    for (double share : CHECKS) {
      int worms = burdenAt(share, from, to);
      double[] exact = rows.at(worms);
      double[] fitted = at(worms, rows.checked());
      for (int moment = 0; moment < fitted.length; moment++) {
        if (!(Math.abs(fitted[moment] - exact[moment]) <= rows.tolerance(exact[moment]))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the first {@code count} moments at a real burden, by the barycentric formula. */
  double[] at(double worms, int count) {
    double x = log(worms);
    double[] means = new double[count];
    double total = 0;
    for (int i = 0; i < NODES; i++) {
      double weight = weights[i] / (x == nodes[i] ? 1e-100 : x - nodes[i]);
      total += weight;
      for (int moment = 0; moment < count; moment++) {
        means[moment] += weight * logs[i][moment];
      }
    }
    for (int moment = 0; moment < count; moment++) {
      double logMean = means[moment] / total;
      means[moment] = logMean < -680 ? 0 : exp(logMean);
    }
    return means;
  }
}
