package org.dioecy.model;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The law of Q(a) among the eggs that feed the reservoir, on a few nodes. Hundreds of ages have
 * much the same Q, and the theory is smooth in ln Q, so each stretch of it gets a Gauss rule of its
 * own.
 */
final class SteadyBurdens {
  /** The width of a stretch, in ln Q. */
  private static final double STRETCH = 1;

  private static final int MOST_NODES = 7;

  /** A value of Q, and its weight. */
  record Node(double burden, double weight) {}

  private SteadyBurdens() {}

  /** Takes nodes whose weights make 1. */
  static List<Node> fewer(List<Node> all) {
    double top = log(all.stream().mapToDouble(Node::burden).max().orElseThrow());
    Map<Long, List<Node>> stretches =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    node -> (long) ((top - log(node.burden())) / STRETCH),
                    TreeMap::new,
                    Collectors.toList()));
    var nodes = new ArrayList<Node>();
    for (List<Node> stretch : stretches.values()) {
      double[] weights = stretch.stream().mapToDouble(Node::weight).toArray();
      double[] places = stretch.stream().mapToDouble(node -> log(node.burden())).toArray();
      // A light stretch needs fewer digits, and each node gives about two.
      int count =
          (int)
              Math.max(
                  2, Math.ceil(MOST_NODES + StrictMath.log10(Arrays.stream(weights).sum()) / 2));
      var rule = new GaussRule(places, weights, Math.min(MOST_NODES, count));
      for (int node = 0; node < rule.size(); node++) {
        nodes.add(new Node(exp(rule.place(node)), Arrays.stream(rule.portions(node)).sum()));
      }
    }
    return nodes;
  }
}
