package org.dioecy.model;

import java.util.Arrays;

/** The sum of independent females and males with any distributions, by plain convolution. */
final class IndependentSum implements Burden, Split {
  private static final int REACH = (1 << 14) - 1;

  private final double mean;
  private final long largest;
  private final double[] females;
  private final double[] males;

  IndependentSum(Burden females, Burden males) {
    mean = females.mean() + males.mean();
    largest = (long) females.largest() + males.largest();
    int count = (int) Math.min(REACH, largest) + 1;
    this.females = females.probabilities(count);
    this.males = males.probabilities(count);
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public int largest() {
    return (int) Math.min(Integer.MAX_VALUE, largest);
  }

  @Override
  public double probability(int worms) {
    return Arrays.stream(products(worms)).sum();
  }

  @Override
  public Row row(int worms) {
    return new Row(0, products(worms));
  }

  private double[] products(int worms) {
    if (worms > largest) {
      return new double[0];
    }
    if (worms > REACH) {
      throw new AccuracyException(
          "two distributions can be convolved up to " + REACH + " worms only");
    }
    double[] products = new double[worms + 1];
    Arrays.setAll(products, f -> females[f] * males[worms - f]);
    return products;
  }

  @Override
  public int reach() {
    return REACH;
  }

  @Override
  public boolean isSmooth() {
    return false;
  }
}
