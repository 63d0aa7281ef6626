package org.dioecy.fitting.internal;

import static org.apache.commons.math3.util.FastMath.log1p;

import java.util.Locale;

/** The forms of d(n) that are fitted, with the slopes in γ that the search needs. */
enum CrowdingForm {
  NONE(0),
  EXPONENTIAL(20),
  POWER(20),
  HYPERBOLIC(700);

  /** Where the search ends. An interval that reaches it is without bound. */
  final double largestGamma;

  CrowdingForm(double largestGamma) {
    this.largestGamma = largestGamma;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns ln d(n). */
  double logRelative(double gamma, MatedLayers.Case layers) {
    return this == HYPERBOLIC ? -log1p(gamma * (layers.crowd() - 1)) : gamma * slope(gamma, layers);
  }

  /** Returns the slope of ln d(n) in γ. */
  double slope(double gamma, MatedLayers.Case layers) {
    double crowd = layers.crowd();
    return switch (this) {
      case NONE -> 0;
      case EXPONENTIAL -> 1 - crowd;
      case POWER -> -layers.logCrowd();
      case HYPERBOLIC -> (1 - crowd) / (1 + gamma * (crowd - 1));
    };
  }

  /** Returns the second derivative, from the first. */
  double curvature(double slope) {
    return this == HYPERBOLIC ? slope * slope : 0;
  }
}
