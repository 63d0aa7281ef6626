package org.dioecy.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * The hosts of one age and one kind of sanitation, as a few classes. Each has a mean Λ, and a
 * weight for each kind of {@link Attendance}.
 *
 * <p>A round doubles the classes. They are then merged onto Chebyshev nodes in ln(Λ + ε), by giving
 * each node its Lagrange polynomial's share of every class. So the average of any smooth function
 * of Λ stays as it was, though some weights are negative.
 */
final class Cohort {
  private static final int MOST_NODES = 64;
  private static final double[][] CHEBYSHEV = chebyshevNodes();

  private final int kinds;
  private double[] means;

  /** At kinds·class + kind. */
  private double[] weights;

  private double[] totals = {1};

  Cohort(double mean, double[] kindShares) {
    kinds = kindShares.length;
    means = new double[] {mean};
    weights = kindShares;
  }

  /** For each count, the extreme points of Chebyshev's polynomial, stretched to run from 0 to 1. */
  private static double[][] chebyshevNodes() {
    double[][] nodes = new double[MOST_NODES + 1][];
    for (int count = 2; count <= MOST_NODES; count++) {
      double angle = Math.PI / (count - 1);
      nodes[count] =
          IntStream.range(0, count).mapToDouble(i -> (1 - StrictMath.cos(i * angle)) / 2).toArray();
    }
    return nodes;
  }

  int classes() {
    return means.length;
  }

  /** Lets a share of the worms survive, and so many arrive. */
  void turnOver(double surviving, double arriving) {
    for (int i = 0; i < means.length; i++) {
      means[i] = means[i] * surviving + arriving;
    }
  }

  void addTo(MeanTable table, double weight) {
    for (int i = 0; i < means.length; i++) {
      table.add(means[i], weight * totals[i]);
    }
  }

  /**
   * Gives a round.
   *
   * @param chances that of each kind to attend
   * @param bend ε, the Λ below which the theory is nearly a polynomial
   * @param nodes those for a spread of one e-fold in Λ + ε
   */
  void treat(double[] chances, double efficacy, double bend, int nodes) {
    int before = means.length;
    means = Arrays.copyOf(means, 2 * before);
    weights = Arrays.copyOf(weights, 2 * before * kinds);
    for (int i = 0; i < before; i++) {
      means[before + i] = means[i] * (1 - efficacy);
      for (int kind = 0; kind < kinds; kind++) {
        double attending = weights[kinds * i + kind] * chances[kind];
        weights[kinds * (before + i) + kind] = attending;
        weights[kinds * i + kind] -= attending;
      }
    }
    merge(bend, nodes);
    sumKinds();
  }

  private void sumKinds() {
    totals = new double[means.length];
    for (int i = 0; i < weights.length; i++) {
      totals[i / kinds] += weights[i];
    }
  }

  /** As a round is forgotten its classes draw together, and fewer nodes will do. */
  void thin(double bend, int nodes) {
    int before = means.length;
    merge(bend, nodes);
    if (means.length < before) {
      sumKinds();
    }
  }

  private void merge(double bend, int usualNodes) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = 0;
    for (double mean : means) {
      lowest = Math.min(lowest, mean);
      highest = Math.max(highest, mean);
    }
    double unit = lowest + bend;
    double spread = FastMath.log1p((highest - lowest) / unit);
    int count = nodesFor(spread, usualNodes);
    if (means.length <= count) {
      return;
    }
    double[] nodes = CHEBYSHEV[count];
    double[] merged = new double[count * kinds];
    double[] portions = new double[count];
    for (int i = 0; i < means.length; i++) {
      lagrange(
          nodes, spread > 0 ? FastMath.log1p((means[i] - lowest) / unit) / spread : 0, portions);
      for (int node = 0; node < count; node++) {
        for (int kind = 0; kind < kinds; kind++) {
          merged[kinds * node + kind] += portions[node] * weights[kinds * i + kind];
        }
      }
    }
    weights = merged;
    means = new double[count];
    for (int node = 0; node < count; node++) {
      means[node] = lowest + unit * FastMath.expm1(spread * nodes[node]);
    }
  }

  /** The error falls as (spread/8)ⁿ with n nodes, while the spread is small. */
  private static int nodesFor(double spread, int usual) {
    double count =
        spread < 1 ? Math.ceil(usual * FastMath.log(8) / FastMath.log(8 / spread)) : usual + spread;
    return (int) Math.max(2, Math.min(MOST_NODES, count));
  }

  /** Fills in each node's Lagrange polynomial at a place, by the barycentric formula. */
  private static void lagrange(double[] nodes, double place, double[] values) {
    double sum = 0;
    for (int node = 0; node < nodes.length; node++) {
      double gap = place == nodes[node] ? 1e-100 : place - nodes[node];
      double size = node == 0 || node == nodes.length - 1 ? 0.5 : 1;
      values[node] = (node % 2 == 0 ? size : -size) / gap;
      sum += values[node];
    }
    double scale = 1 / sum;
    for (int node = 0; node < nodes.length; node++) {
      values[node] *= scale;
    }
  }
}
