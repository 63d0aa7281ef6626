package org.dioecy.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Inputs that move together, so that {@link PartialRanks} cannot tell their effects apart. An input
 * is tied to others if they explain over 90% of the variance of its ranks, which is a variance
 * inflation factor above 10.
 *
 * @param places those of the inputs, rising
 * @param isExact whether the others explain each one of them wholly
 */
public record TiedInputs(List<Integer> places, boolean isExact) {
  private static final double LEAST_OWN_SHARE = 0.1;
  private static final double ROUNDING = 1e-12;

  /** Returns the groups of tied inputs among some cases. No input is in two of them. */
  public static List<TiedInputs> among(List<double[]> inputs, int[] cases) {
    List<double[]> ranks = PartialRanks.ranksOfInputs(inputs, cases);
    double[][] products = new double[ranks.size()][ranks.size()];
    for (int i = 0; i < products.length; i++) {
      for (int j = 0; j <= i; j++) {
        products[i][j] = PartialRanks.dot(ranks.get(i), ranks.get(j));
        products[j][i] = products[i][j];
      }
    }
    var groups = new ArrayList<Set<Integer>>();
    for (int input = 0; input < products.length; input++) {
      var group = new TreeSet<>(explainers(products, input));
      if (!group.isEmpty()) {
        group.add(input);
        List<Set<Integer>> touched =
            groups.stream().filter(other -> !Collections.disjoint(other, group)).toList();
        groups.removeAll(touched);
        touched.forEach(group::addAll);
        groups.add(group);
      }
    }
    return groups.stream()
        .map(
            group ->
                new TiedInputs(
                    List.copyOf(group),
                    group.stream()
                        .allMatch(
                            input ->
                                ownShare(products, input, othersThan(input, products)) < ROUNDING)))
        .toList();
  }

  private static List<Integer> othersThan(int input, double[][] products) {
    return IntStream.range(0, products.length).filter(other -> other != input).boxed().toList();
  }

  /**
   * Returns the inputs that explain one, or none if it is not tied. Those that it can do without
   * are dropped, the least correlated first.
   */
  private static List<Integer> explainers(double[][] products, int input) {
    List<Integer> others = othersThan(input, products);
    if (products[input][input] == 0 || ownShare(products, input, others) >= LEAST_OWN_SHARE) {
      return List.of();
    }
    Comparator<Integer> leastCorrelatedFirst =
        Comparator.comparingDouble(other -> -ownShare(products, input, List.of(other)));
    var needed = new ArrayList<>(others);
    for (Integer other : others.stream().sorted(leastCorrelatedFirst).toList()) {
      needed.remove(other);
      if (ownShare(products, input, needed) >= LEAST_OWN_SHARE) {
        needed.add(other);
      }
    }
    return needed;
  }

  /** Returns 1 − R² for an input's regression on some others, by Gaussian elimination. */
  private static double ownShare(double[][] products, int input, List<Integer> held) {
    double[][] left = Arrays.stream(products).map(double[]::clone).toArray(double[][]::new);
    for (int pivot : held) {
      double[] pivotRow = left[pivot].clone();
      if (pivotRow[pivot] > ROUNDING * products[pivot][pivot]) {
        for (double[] row : left) {
          double factor = row[pivot] / pivotRow[pivot];
          Arrays.setAll(row, column -> row[column] - factor * pivotRow[column]);
        }
      }
    }
    return left[input][input] / products[input][input];
  }
}
