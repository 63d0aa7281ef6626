package org.dioecy.calibration.internal;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.dioecy.analysis.internal.comparison.Estimate;

/** The weights that a site gives some draws: the likelihood, times the prior over the proposal. */
final class ImportanceWeights {
  private final double[] logs;
  private final double[] shares;
  private final double logMean;
  private final double effective;

  /** Takes their logarithms. */
  ImportanceWeights(double[] logs) {
    this.logs = logs;
    double largest = Double.NEGATIVE_INFINITY;
    for (double log : logs) {
      largest = Math.max(largest, log);
    }
    shares = new double[logs.length];
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < logs.length; i++) {
      shares[i] = logs[i] - largest > -40 ? FastMath.exp(logs[i] - largest) : 0;
      sum += shares[i];
      squares += shares[i] * shares[i];
    }
    for (int i = 0; i < logs.length && sum > 0; i++) {
      shares[i] /= sum;
    }
    logMean = largest + FastMath.log(sum / logs.length);
    effective = sum > 0 ? sum * sum / squares : 0;
  }

  /** Returns (Σw)²/Σw², which is 0 if no draw has any weight. */
  double effective() {
    return effective;
  }

  double logEvidence() {
    return logMean;
  }

  int size() {
    return shares.length;
  }

  /** Returns them times a factor on each draw, given by its logarithm. */
  ImportanceWeights times(IntToDoubleFunction logFactor) {
    return new ImportanceWeights(
        IntStream.range(0, logs.length)
            .mapToDouble(i -> logs[i] + logFactor.applyAsDouble(i))
            .toArray());
  }

  double share(int draw) {
    return shares[draw];
  }

  /** Returns the weights to a power below 1, as far as it takes for so many draws to count. */
  ImportanceWeights flattenedTo(double least) {
    ImportanceWeights flatter = this;
    for (int step = 0; step < 30 && flatter.effective > 0 && flatter.effective < least; step++) {
      flatter = new ImportanceWeights(Arrays.stream(flatter.logs).map(log -> log * 0.6).toArray());
    }
    return flatter;
  }

  /** Returns the weights of only some draws. */
  ImportanceWeights among(IntPredicate kept) {
    return new ImportanceWeights(
        IntStream.range(0, logs.length)
            .mapToDouble(i -> kept.test(i) ? logs[i] : Double.NEGATIVE_INFINITY)
            .toArray());
  }

  /** Returns a source of draws, each of which comes up as often as it weighs. */
  IntSupplier sampler(DoubleSupplier uniform) {
    int[] weighing = IntStream.range(0, shares.length).filter(i -> shares[i] > 0).toArray();
    double[] upTo = new double[weighing.length];
    for (int i = 0; i < upTo.length; i++) {
      upTo[i] = (i == 0 ? 0 : upTo[i - 1]) + shares[weighing[i]];
    }
    return () -> {
      int found = Arrays.binarySearch(upTo, uniform.getAsDouble());
      return weighing[Math.min(upTo.length - 1, found < 0 ? -found - 1 : found)];
    };
  }

  double mean(IntToDoubleFunction value) {
    double sum = 0;
    for (int i = 0; i < shares.length; i++) {
      sum += shares[i] > 0 ? shares[i] * value.applyAsDouble(i) : 0;
    }
    return sum;
  }

  /** Returns the median with the middle 95%, from the draws in rising order of the value. */
  Estimate middle(int[] rising, IntToDoubleFunction value) {
    double[] levels = {0.025, 0.5, 0.975};
    double[] found = {Double.NaN, Double.NaN, Double.NaN};
    double sum = 0;
    for (int i = 0, next = 0; i < rising.length && next < levels.length; i++) {
      sum += shares[rising[i]];
      for (; next < levels.length && sum >= levels[next]; next++) {
        found[next] = value.applyAsDouble(rising[i]);
      }
    }
    return new Estimate(found[1], found[0], found[2]);
  }

  /**
   * Picks draws at even steps through the weights, and shuffles them, so that any first few are
   * fair too.
   */
  static int[] resample(double[] shares, int count, UniformRandomProvider random) {
    int last = IntStream.range(0, shares.length).filter(i -> shares[i] > 0).max().orElseThrow();
    double total = Arrays.stream(shares).sum();
    double offset = random.nextDouble();
    int[] picked = new int[count];
    double sum = shares[0];
    for (int i = 0, draw = 0; i < count; i++) {
      while (sum <= total * (i + offset) / count && draw < last) {
        sum += shares[++draw];
      }
      picked[i] = draw;
    }
    return ArraySampler.shuffle(random, picked);
  }
}
