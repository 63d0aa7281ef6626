package org.dioecy.model;

import static java.lang.StrictMath.log;

import java.util.Arrays;

/** A base law whose counts above zero are all scaled by one factor ρ: G = 1 − ρ + ρ·G₀. */
public abstract sealed class ZeroModified extends Family permits ZeroInflated, Hurdle {
  private final BaseFamily base;
  private final double scale;
  private final double mean;

  ZeroModified(BaseFamily base, double scale, double mean) {
    this.base = base;
    this.scale = scale;
    this.mean = mean;
  }

  static double requireZeroProbability(double value) {
    return Require.checked(
        value >= 0 && value < 1, "the zero probability", "at least 0 and below 1", value);
  }

  @Override
  BaseFamily base() {
    return base;
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double variance() {
    return Math.max(0, mean * (1 + base.mean() * base.aggregation() + (base.mean() - mean)));
  }

  @Override
  public double prevalence() {
    return scale * base.prevalence();
  }

  @Override
  public int largest() {
    return base.largest();
  }

  @Override
  public double[] probabilities(int count) {
    double[] p = base.probabilities(count);
    Arrays.setAll(p, worms -> worms == 0 ? probability(0) : scale * p[worms]);
    return p;
  }

  @Override
  double logSlopeRatio(double gap, double drop) {
    return base.logSlopeRatio(gap, drop);
  }

  @Override
  double logDensity(double worms) {
    return log(scale) + base.logDensity(worms);
  }
}
