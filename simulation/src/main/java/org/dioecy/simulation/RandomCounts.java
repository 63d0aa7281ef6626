package org.dioecy.simulation;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Poisson and binomial counts whose parameters change from host to host, which library samplers
 * serve only by allocating. Small means use inversion, and the others Hörmann's transformed
 * rejection (PTRS and BTRS, 1993).
 */
final class RandomCounts {
  private static final double SMALL_MEAN = 10;
  private static final double LARGEST_MEAN = 5e8;
  private static final double[] LOG_FACTORIALS =
      IntStream.range(0, 2048).mapToDouble(n -> Gamma.logGamma(n + 1)).toArray();

  private RandomCounts() {}

  private static double logFactorial(int n) {
    return n < LOG_FACTORIALS.length ? LOG_FACTORIALS[n] : Gamma.logGamma(n + 1.0);
  }

  static int poisson(UniformRandomProvider random, double mean) {
    if (mean < SMALL_MEAN) {
      int count = 0;
      double chance = FastMath.exp(-mean);
      for (double u = random.nextDouble(); u >= chance && chance > 0; chance *= mean / ++count) {
        u -= chance;
      }
      return chance > 0 ? count : poisson(random, mean);
    }
    if (!(mean <= LARGEST_MEAN)) {
      throw new ArithmeticException(
          "one host drew more than 500 million worms, which is more than a count can hold");
    }
    double b = 0.931 + 2.53 * Math.sqrt(mean);
    double a = -0.059 + 0.02483 * b;
    while (true) {
      double u = random.nextDouble() - 0.5;
      double v = random.nextDouble();
      double margin = 0.5 - Math.abs(u);
      double count = Math.floor((2 * a / margin + b) * u + mean + 0.43);
      if (margin >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) {
        return (int) count;
      }
      if (count >= 0 && count < 2 * LARGEST_MEAN && (margin >= 0.013 || v <= margin)) {
        double height = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (margin * margin) + b);
        if (FastMath.log(height) <= count * FastMath.log(mean) - mean - logFactorial((int) count)) {
          return (int) count;
        }
      }
    }
  }

  static int binomial(UniformRandomProvider random, int trials, double p) {
    if (p > 0.5) {
      return trials - binomial(random, trials, 1 - p);
    }
    if (trials * p < SMALL_MEAN) {
      return invertBinomial(random.nextDouble(), trials, p);
    }
    double deviation = Math.sqrt(trials * p * (1 - p));
    double b = 1.15 + 2.53 * deviation;
    double a = -0.0873 + 0.0248 * b + 0.01 * p;
    while (true) {
      double u = random.nextDouble() - 0.5;
      double v = random.nextDouble();
      double margin = 0.5 - Math.abs(u);
      double candidate = Math.floor((2 * a / margin + b) * u + trials * p + 0.5);
      if (candidate >= 0 && candidate <= trials) {
        int count = (int) candidate;
        if (margin >= 0.07 && v <= 0.92 - 4.2 / b) {
          return count;
        }
        int mode = (int) ((trials + 1.0) * p);
        double height = v * (2.83 + 5.1 / b) * deviation / (a / (margin * margin) + b);
        double logRatio =
            logFactorial(mode)
                + logFactorial(trials - mode)
                - logFactorial(count)
                - logFactorial(trials - count)
                + (count - mode) * FastMath.log(p / (1 - p));
        if (FastMath.log(height) <= logRatio) {
          return count;
        }
      }
    }
  }

  private static int invertBinomial(double quantile, int trials, double p) {
    double odds = p / (1 - p);
    double chance = FastMath.exp(trials * FastMath.log1p(-p));
    int count = 0;
    for (double u = quantile; u >= chance && count < trials && chance > 1e-20; count++) {
      u -= chance;
      chance *= odds * (trials - count) / (count + 1);
    }
    return count;
  }
}
