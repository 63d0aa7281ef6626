package org.dioecy.fitting.internal;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.dioecy.fitting.internal.NewtonSearch.Local;

/**
 * The log-likelihood of hosts' egg counts under one form of crowding: each is negative binomial
 * with mean λ₀P·d(n) and shape k.
 *
 * <p>Its coordinates are ln λ₀, ln(1 + γs) for a typical crowd s, and ln k. In these the ridge is
 * straight along which the hyperbolic form's λ₀ and γ grow together.
 */
final class EggLikelihood {
  static final int INTRINSIC = 0;
  static final int GAMMA = 1;
  static final int K = 2;

  /** Hosts with the same worms and eggs, and their cell among the sample's. */
  record Laying(int cell, MatedLayers layers, int eggs) {}

  final CrowdingForm form;
  final double[] low;
  final double[] high;
  private final List<Laying> hosts;
  private final double typicalCrowd;
  private final double[] logFactorials;

  EggLikelihood(CrowdingForm form, List<Laying> hosts) {
    this.form = form;
    this.hosts = hosts;
    typicalCrowd =
        exp(
            hosts.stream()
                .mapToDouble(host -> host.layers().cases().get(0).logCrowd())
                .average()
                .orElseThrow());
    logFactorials = hosts.stream().mapToDouble(host -> Gamma.logGamma(host.eggs() + 1.0)).toArray();
    low = new double[] {log(1e-11), 0, log(1e-4)};
    high = new double[] {log(1e11), log1p(form.largestGamma * typicalCrowd), log(1e6)};
  }

  /** Returns λ₀, γ or k from its coordinate. */
  double value(int coordinate, double at) {
    return coordinate == GAMMA ? Math.min(form.largestGamma, expm1(at) / typicalCrowd) : exp(at);
  }

  /** Returns the highest of the peaks that are reached from no, some and strong crowding. */
  Local maximum(double[] weights) {
    return Stream.of(0.0, 0.5, 3.0)
        .limit(form == CrowdingForm.NONE ? 1 : 3)
        .map(crowding -> climb(weights, start(weights, crowding), 1e-9))
        .max(Comparator.comparingDouble(top -> top.value))
        .orElseThrow();
  }

  private double[] start(double[] weights, double crowding) {
    double eggs = hosts.stream().mapToDouble(host -> weights[host.cell()] * host.eggs()).sum();
    double output =
        hosts.stream()
            .mapToDouble(
                host -> weights[host.cell()] * host.layers().output(form, value(GAMMA, crowding)))
            .sum();
    return new double[] {log(eggs / output), crowding, 0};
  }

  Local climb(double[] weights, double[] start, double tolerance) {
    return new NewtonSearch(at -> at(weights, at), low, high).climb(start, tolerance);
  }

  /** Returns the maximum with one coordinate held. */
  Local profile(double[] weights, double[] start, int coordinate, double at) {
    double[] from = low.clone();
    double[] to = high.clone();
    from[coordinate] = at;
    to[coordinate] = at;
    return new NewtonSearch(point -> at(weights, point), from, to).climb(start, 1e-7);
  }

  Local at(double[] weights, double[] at) {
    var total = new Local(at);
    double k = exp(at[K]);
    double gamma = value(GAMMA, at[GAMMA]);
    double logGamma = Gamma.logGamma(k);
    double digamma = Gamma.digamma(k);
    double trigamma = Gamma.trigamma(k);
    for (int i = 0; i < hosts.size(); i++) {
      Laying host = hosts.get(i);
      double weight = weights[host.cell()];
      if (weight > 0) {
        add(overCases(host, at, gamma, k), weight, total);
        // The terms in k that do not depend on the mean.
        double slope = k * (Gamma.digamma(host.eggs() + k) - digamma);
        total.value += weight * (Gamma.logGamma(host.eggs() + k) - logGamma - logFactorials[i]);
        total.slope[K] += weight * slope;
        total.curvature[K][K] +=
            weight * (slope + k * k * (Gamma.trigamma(host.eggs() + k) - trigamma));
      }
    }
    return total;
  }

  /**
   * Returns the logarithm of the sum over a host's cases. Its slopes are means over them, given the
   * eggs.
   */
  private Local overCases(Laying host, double[] at, double gamma, double k) {
    List<MatedLayers.Case> cases = host.layers().cases();
    double none = host.eggs() == 0 ? host.layers().chanceOfNone() : 0;
    if (cases.size() == 1 && none == 0) {
      return ofCase(cases.get(0), host.eggs(), at, gamma, k);
    }
    var parts = new ArrayList<Local>(cases.size());
    double largest = log(none);
    for (MatedLayers.Case each : cases) {
      Local part = ofCase(each, host.eggs(), at, gamma, k);
      parts.add(part);
      largest = Math.max(largest, part.value);
    }
    double sum = exp(log(none) - largest);
    for (Local part : parts) {
      part.value = exp(part.value - largest);
      sum += part.value;
    }
    var whole = new Local(at);
    for (Local part : parts) {
      addSquaredSlope(part, 1);
      add(part, part.value / sum, whole);
    }
    addSquaredSlope(whole, -1);
    whole.value = largest + log(sum);
    return whole;
  }

  private Local ofCase(MatedLayers.Case layers, int eggs, double[] at, double gamma, double k) {
    double logMean = at[INTRINSIC] + layers.logMated() + form.logRelative(gamma, layers);
    double mean = exp(logMean);
    double logScale = log1p(mean / k);
    double inMean = k * (eggs - mean) / (k + mean);
    double twiceInMean = -k * mean * (k + eggs) / ((k + mean) * (k + mean));
    double inBoth = inMean * mean / (k + mean);
    double inK = -k * logScale - inMean;

    double stretch = gamma + 1 / typicalCrowd;
    double perGamma = form.slope(gamma, layers);
    double meanInGamma = perGamma * stretch;
    double meanTwiceInGamma = form.curvature(perGamma) * stretch * stretch + meanInGamma;

    var local = new Local(at);
    local.value = layers.logChance() + eggs * (logMean - at[K]) - (eggs + k) * logScale;
    local.slope[INTRINSIC] = inMean;
    local.slope[GAMMA] = inMean * meanInGamma;
    local.slope[K] = inK;
    local.curvature[INTRINSIC][INTRINSIC] = twiceInMean;
    local.curvature[GAMMA][INTRINSIC] = twiceInMean * meanInGamma;
    local.curvature[GAMMA][GAMMA] =
        twiceInMean * meanInGamma * meanInGamma + inMean * meanTwiceInGamma;
    local.curvature[K][INTRINSIC] = inBoth;
    local.curvature[K][GAMMA] = inBoth * meanInGamma;
    local.curvature[K][K] = k * (mean / (k + mean) - logScale) - inBoth;
    return local;
  }

  private static void add(Local part, double weight, Local total) {
    total.value += weight * part.value;
    for (int i = 0; i <= K; i++) {
      total.slope[i] += weight * part.slope[i];
      for (int j = 0; j <= i; j++) {
        total.curvature[i][j] += weight * part.curvature[i][j];
      }
    }
  }

  private static void addSquaredSlope(Local local, double sign) {
    for (int i = 0; i <= K; i++) {
      for (int j = 0; j <= i; j++) {
        local.curvature[i][j] += sign * local.slope[i] * local.slope[j];
      }
    }
  }
}
