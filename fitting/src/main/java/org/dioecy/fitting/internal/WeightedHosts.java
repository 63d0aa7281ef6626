package org.dioecy.fitting.internal;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dioecy.tables.internal.read.Counts;

/**
 * Hosts as weighted cells of equal counts. A bootstrap sample has the same cells with other
 * weights. Hosts in open classes are in no cell, and their worms in no sum.
 */
final class WeightedHosts {
  static final int NOT_COUNTED = -1;

  /** Where eggs were counted, several cells can have the same worms. */
  final List<Counts.Worms> cells;

  final int[] eggs;
  final double[] weights;
  final double hosts;
  final double hostsInOpenClasses;
  final double zeros;
  final double females;
  final double worms;

  /** The number of hosts with each exact burden above zero. */
  final NavigableMap<Integer, Double> infected = new TreeMap<>();

  /** The number of hosts in each open class, by its fewest worms. */
  final NavigableMap<Integer, Double> atLeast;

  private WeightedHosts(
      List<Counts.Worms> cells,
      int[] eggs,
      double[] weights,
      NavigableMap<Integer, Double> atLeast) {
    this.cells = cells;
    this.eggs = eggs;
    this.weights = weights;
    this.atLeast = atLeast;
    for (int i = 0; i < weights.length; i++) {
      if (cells.get(i).burden() > 0 && weights[i] > 0) {
        infected.merge(cells.get(i).burden(), weights[i], Double::sum);
      }
    }
    hostsInOpenClasses = atLeast.values().stream().mapToDouble(Double::doubleValue).sum();
    hosts = sum(cell -> 1) + hostsInOpenClasses;
    zeros = sum(cell -> cell.burden() == 0 ? 1 : 0);
    females = sum(Counts.Worms::females);
    worms = sum(Counts.Worms::burden);
  }

  static WeightedHosts of(Counts counts) {
    var atLeast = new TreeMap<Integer, Double>();
    counts.atLeast().forEach((fewest, hosts) -> atLeast.put(fewest, hosts.doubleValue()));
    var withoutEggs = new TreeMap<>(counts.hosts());
    counts.eggs().forEach((host, count) -> withoutEggs.merge(host.worms(), -count, Long::sum));
    withoutEggs.values().removeIf(count -> count == 0);
    return new WeightedHosts(
        Stream.concat(
                withoutEggs.keySet().stream(),
                counts.eggs().keySet().stream().map(Counts.WithEggs::worms))
            .toList(),
        IntStream.concat(
                withoutEggs.keySet().stream().mapToInt(worms -> NOT_COUNTED),
                counts.eggs().keySet().stream().mapToInt(Counts.WithEggs::eggs))
            .toArray(),
        Stream.concat(withoutEggs.values().stream(), counts.eggs().values().stream())
            .mapToDouble(Long::doubleValue)
            .toArray(),
        atLeast);
  }

  /** Returns the same cells and classes, with each number of hosts changed in turn. */
  WeightedHosts reweighted(DoubleUnaryOperator change) {
    double[] changed = Arrays.stream(weights).map(change).toArray();
    var open = new TreeMap<>(atLeast);
    open.replaceAll((fewest, count) -> change.applyAsDouble(count));
    open.values().removeIf(count -> count == 0);
    return new WeightedHosts(cells, eggs, changed, open);
  }

  boolean hasOpenClasses() {
    return !atLeast.isEmpty();
  }

  /** Returns the mean burden, with each host of an open class at its fewest worms. */
  double mean() {
    return fewestWorms() / hosts;
  }

  double fewestWorms() {
    return worms
        + atLeast.entrySet().stream().mapToDouble(open -> open.getKey() * open.getValue()).sum();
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
