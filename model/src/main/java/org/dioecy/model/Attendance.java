package org.dioecy.model;

import static java.lang.StrictMath.cosh;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.sinh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Beta;

/**
 * A few kinds of host that stand for all ranks of compliance.
 *
 * <p>A host of rank u attends with the u-quantile of Beta(c(1 − r)/r, (1 − c)(1 − r)/r). The kinds
 * are Gauss's nodes for a host's mean chance over the coverages in use. With one coverage, n kinds
 * give every history of 2n − 1 rounds its exact weight.
 */
final class Attendance {
  private static final double SPACING = 0.125;
  private static final int REACH = 26;

  /** Above this correlation the quantiles rise steeply at 1 − c, so the ranks are cut there. */
  private static final double STEEP = 0.6;

  /** Their shares of all hosts, and by coverage the chance of each to attend. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Kinds(double[] shares, Map<Double, double[]> chances) {}

  private final List<Double> coverages;
  private final double correlation;
  private final double neverTreated;
  private final List<Double> weights = new ArrayList<>();

  /** For each of many ranks, the chance at each coverage. */
  private final List<double[]> quantiles = new ArrayList<>();

  Attendance(List<Double> coverages, double correlation, double neverTreated) {
    this.coverages = coverages.stream().distinct().sorted().toList();
    this.correlation = correlation;
    this.neverTreated = neverTreated;
    if (correlation < 1e-7 || coverages.isEmpty()) {
      weights.add(1.0);
      quantiles.add(this.coverages.stream().mapToDouble(Double::doubleValue).toArray());
      return;
    }
    var cuts = new TreeSet<>(List.of(0.0, 1.0));
    if (correlation > STEEP) {
      this.coverages.forEach(coverage -> cuts.add(1 - coverage));
    }
    double from = 0;
    for (double to : cuts.tailSet(0.0, false)) {
      addRanks(from, to);
      from = to;
    }
  }

  /** The tanh-sinh rule, which bears the quantiles' infinite slopes at the ends. */
  private void addRanks(double from, double to) {
    if (correlation == 1) {
      addRank((from + to) / 2, to - from);
      return;
    }
    for (int i = -REACH; i <= REACH; i++) {
      double stretched = Math.PI * sinh(i * SPACING);
      double place = 1 / (1 + exp(-stretched));
      double slope = Math.PI * cosh(i * SPACING) * place / (1 + exp(stretched));
      addRank(from + (to - from) * place, (to - from) * SPACING * slope);
    }
  }

  private void addRank(double rank, double weight) {
    weights.add(weight);
    quantiles.add(coverages.stream().mapToDouble(coverage -> quantile(rank, coverage)).toArray());
  }

  private double quantile(double rank, double coverage) {
    if (coverage == 0 || coverage == 1) {
      return coverage;
    }
    if (correlation == 1) {
      return rank > 1 - coverage ? 1 : 0;
    }
    double size = (1 - correlation) / correlation;
    DoubleUnaryOperator excess =
        logit ->
            Beta.regularizedBeta(1 / (1 + exp(-logit)), coverage * size, (1 - coverage) * size)
                - rank;
    if (excess.applyAsDouble(-25) >= 0 || excess.applyAsDouble(25) <= 0) {
      return excess.applyAsDouble(-25) >= 0 ? 0 : 1;
    }
    return 1 / (1 + exp(-new BrentSolver(1e-9).solve(500, excess::applyAsDouble, -25, 25)));
  }

  /** Returns at most so many kinds, or as many as are exact, and one more for the never-treated. */
  Kinds kinds(int most) {
    double[][] portions =
        correlation == 1 || weights.size() == 1 ? eachRankAlone() : gaussPortions(most);
    int count = portions.length + (neverTreated > 0 ? 1 : 0);
    double[] shares = new double[count];
    var chances = new HashMap<Double, double[]>();
    for (int kind = 0; kind < portions.length; kind++) {
      double share = Arrays.stream(portions[kind]).sum();
      shares[kind] = share * (1 - neverTreated);
      for (int c = 0; c < coverages.size(); c++) {
        double attending = 0;
        for (int rank = 0; rank < weights.size(); rank++) {
          attending += portions[kind][rank] * quantiles.get(rank)[c];
        }
        chances.computeIfAbsent(coverages.get(c), coverage -> new double[count])[kind] =
            attending / share;
      }
    }
    if (neverTreated > 0) {
      shares[count - 1] = neverTreated;
    }
    return new Kinds(shares, chances);
  }

  private double[][] eachRankAlone() {
    double[][] portions = new double[weights.size()][weights.size()];
    for (int rank = 0; rank < weights.size(); rank++) {
      portions[rank][rank] = weights.get(rank);
    }
    return portions;
  }

  private double[][] gaussPortions(int most) {
    double total = weights.stream().mapToDouble(Double::doubleValue).sum();
    double[] meanChances =
        quantiles.stream().mapToDouble(own -> Arrays.stream(own).average().orElseThrow()).toArray();
    var rule =
        new GaussRule(
            meanChances, weights.stream().mapToDouble(weight -> weight / total).toArray(), most);
    return IntStream.range(0, rule.size()).mapToObj(rule::portions).toArray(double[][]::new);
  }
}
