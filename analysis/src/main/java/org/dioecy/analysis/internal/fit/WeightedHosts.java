package org.dioecy.analysis.internal.fit;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.dioecy.config.internal.Counts;

/**
 * Hosts as weighted cells of equal counts, in order of burden. A bootstrap sample has the same
 * cells with other weights.
 */
final class WeightedHosts {
  final List<Counts.Worms> cells;
  final double[] weights;
  final double hosts;
  final double zeros;
  final double females;
  final double worms;

  /** The number of hosts with each burden above zero. */
  final NavigableMap<Integer, Double> infected = new TreeMap<>();

  WeightedHosts(List<Counts.Worms> cells, double[] weights) {
    this.cells = cells;
    this.weights = weights;
    for (int i = 0; i < weights.length; i++) {
      if (cells.get(i).burden() > 0 && weights[i] > 0) {
        infected.merge(cells.get(i).burden(), weights[i], Double::sum);
      }
    }
    hosts = sum(cell -> 1);
    zeros = sum(cell -> cell.burden() == 0 ? 1 : 0);
    females = sum(Counts.Worms::females);
    worms = sum(Counts.Worms::burden);
  }

  static WeightedHosts of(Counts counts) {
    return new WeightedHosts(
        List.copyOf(counts.hosts().keySet()),
        counts.hosts().values().stream().mapToDouble(Long::doubleValue).toArray());
  }

  double mean() {
    return worms / hosts;
  }

  boolean hasBothSexes() {
    return females > 0 && females < worms;
  }

  double sum(ToDoubleFunction<Counts.Worms> ofHost) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] == 0 ? 0 : weights[i] * ofHost.applyAsDouble(cells.get(i));
    }
    return sum;
  }
}
