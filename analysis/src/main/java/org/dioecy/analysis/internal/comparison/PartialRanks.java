package org.dioecy.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** Partial rank correlations: that of an outcome with each input, the other inputs held. */
public final class PartialRanks {
  /** A column of ranks with less than this share of its length left is explained by the others. */
  private static final double EXPLAINED = 1e-7;

  private PartialRanks() {}

  /**
   * Returns one for each input, over the cases whose values are all finite. The interval is
   * Fisher's, with the variance 1.06/(n − 3 − inputs held) of Fieller, Hartley and Pearson.
   *
   * @param inputs for each case, a value of each input
   * @param casesPerIndependent how many of the cases are worth one independent one
   */
  public static List<Estimate> of(
      List<double[]> inputs, double[] outcome, double casesPerIndependent) {
    int count = inputs.get(0).length;
    int[] cases = usableCases(inputs, outcome);
    int freedom = cases.length + 1 - fewestCases(count);
    if (freedom < 1) {
      return Collections.nCopies(count, Estimate.NONE);
    }
    double[] response = centredRanks(Arrays.stream(cases).mapToDouble(i -> outcome[i]).toArray());
    List<double[]> ranks = ranksOfInputs(inputs, cases);
    double independentFreedom = cases.length / casesPerIndependent + 1 - fewestCases(count);
    // With none left, the interval is all that a correlation can be.
    double half = Estimate.Z95 * Math.sqrt(1.06 / Math.max(0, independentFreedom));
    var estimates = new ArrayList<Estimate>();
    for (int input = 0; input < count; input++) {
      double r = partial(ranks, input, response);
      double z = StrictMath.log((1 + r) / (1 - r)) / 2;
      estimates.add(new Estimate(r, StrictMath.tanh(z - half), StrictMath.tanh(z + half)));
    }
    return estimates;
  }

  /** Returns the fewest cases from which so many inputs get an estimate. */
  public static int fewestCases(int inputs) {
    return inputs + 3;
  }

  /** Returns the places of the cases whose values are all finite. */
  public static int[] usableCases(List<double[]> inputs, double[] outcome) {
    return IntStream.range(0, outcome.length)
        .filter(
            i ->
                Double.isFinite(outcome[i])
                    && Arrays.stream(inputs.get(i)).allMatch(Double::isFinite))
        .toArray();
  }

  /** Returns each input's ranks among some cases, less their mean. */
  static List<double[]> ranksOfInputs(List<double[]> inputs, int[] cases) {
    return IntStream.range(0, inputs.get(0).length)
        .mapToObj(
            input ->
                centredRanks(Arrays.stream(cases).mapToDouble(i -> inputs.get(i)[input]).toArray()))
        .toList();
  }

  private static double[] centredRanks(double[] values) {
    return Arrays.stream(new NaturalRanking().rank(values))
        .map(rank -> rank - (values.length + 1) / 2.0)
        .toArray();
  }

  private static double partial(List<double[]> ranks, int input, double[] response) {
    var held = new ArrayList<double[]>();
    for (int other = 0; other < ranks.size(); other++) {
      if (other != input) {
        unitResidual(ranks.get(other), held).ifPresent(held::add);
      }
    }
    Optional<double[]> own = unitResidual(ranks.get(input), held);
    Optional<double[]> outcome = unitResidual(response, held);
    return own.isPresent() && outcome.isPresent()
        ? Math.max(-1, Math.min(1, dot(own.get(), outcome.get())))
        : Double.NaN;
  }

  /** Returns what is left of a column beside some orthonormal ones, scaled to length 1. */
  private static Optional<double[]> unitResidual(double[] column, List<double[]> basis) {
    double[] left = column.clone();
    for (double[] unit : basis) {
      double overlap = dot(left, unit);
      Arrays.setAll(left, i -> left[i] - overlap * unit[i]);
    }
    double length = Math.sqrt(dot(left, left));
    return length > EXPLAINED * Math.sqrt(dot(column, column))
        ? Optional.of(Arrays.stream(left).map(value -> value / length).toArray())
        : Optional.empty();
  }

  static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
