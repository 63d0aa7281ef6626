package org.dioecy.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * Gauss's rule for weights that lie on many places. Lanczos' recurrence gives the orthonormal
 * polynomials, and its matrix's eigenvalues are the nodes.
 */
final class GaussRule {
  /** Below this length, the polynomials so far span all the places. */
  private static final double EXHAUSTED = 1e-6;

  private final List<double[]> basis = new ArrayList<>();
  private final double total;
  private final double centre;
  private final EigenDecomposition eigen;

  /** Finds at most so many nodes. */
  GaussRule(double[] places, double[] weights, int most) {
    total = Arrays.stream(weights).sum();
    centre = dot(places, weights) / total;
    basis.add(Arrays.stream(weights).map(weight -> Math.sqrt(weight / total)).toArray());
    double[] diagonal = new double[most];
    double[] beside = new double[most];
    for (int degree = 0; degree < basis.size(); degree++) {
      double[] last = basis.get(degree);
      double[] next = new double[places.length];
      Arrays.setAll(next, i -> (places[i] - centre) * last[i]);
      diagonal[degree] = dot(next, last);
      removeOverlaps(next);
      removeOverlaps(next);
      double length = Math.sqrt(dot(next, next));
      beside[degree] = length;
      if (basis.size() < most && length > EXHAUSTED) {
        basis.add(Arrays.stream(next).map(value -> value / length).toArray());
      }
    }
    eigen =
        new EigenDecomposition(Arrays.copyOf(diagonal, size()), Arrays.copyOf(beside, size() - 1));
  }

  /** Rounding leaves a little overlap behind, so this is done twice. */
  private void removeOverlaps(double[] vector) {
    for (double[] earlier : basis) {
      double overlap = dot(vector, earlier);
      Arrays.setAll(vector, i -> vector[i] - overlap * earlier[i]);
    }
  }

  int size() {
    return basis.size();
  }

  double place(int node) {
    return centre + eigen.getRealEigenvalue(node);
  }

  /** Returns what each place gives to a node: its weight times that node's Lagrange polynomial. */
  double[] portions(int node) {
    double[] vector = eigen.getEigenvector(node).toArray();
    double[] first = basis.get(0);
    double[] portions = new double[first.length];
    for (int degree = 0; degree < size(); degree++) {
      for (int i = 0; i < portions.length; i++) {
        portions[i] += total * vector[0] * vector[degree] * basis.get(degree)[i] * first[i];
      }
    }
    return portions;
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
