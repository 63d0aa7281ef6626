package org.dioecy.analysis.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.key.Key;

/** How some points of a sweep lie: as a few named cases, on a grid, or scattered. */
public final class SweepLayout {
  private static final int MOST_CASES = 12;

  /** Points that differ in the key {@code x} alone, in rising order of it. */
  public record Series(VariedKey x, String label, List<Point> points) {}

  final Scenario scenario;
  final List<Point> points;

  /** The keys that vary; the first suits the x axis, and the second tells lines apart. */
  final List<VariedKey> varied;

  public SweepLayout(Scenario scenario, List<Point> points) {
    this.scenario = scenario;
    this.points = points;
    var keys =
        new ArrayList<>(
            scenario.differingKeys().stream()
                .map(key -> VariedKey.of(key, points))
                .filter(each -> each.values().size() > 1)
                .toList());
    keys.sort(
        Comparator.comparing((VariedKey each) -> !each.isNumeric())
            .thenComparing(each -> -each.values().size())
            .thenComparing(each -> !each.key().equals(Burdens.MEAN)));
    if (keys.size() > 2) {
      keys.subList(1, keys.size()).sort(Comparator.comparing(VariedKey::isNumeric));
    }
    varied = keys;
  }

  double gridSize() {
    return varied.stream().mapToDouble(each -> each.values().size()).reduce(1, (a, b) -> a * b);
  }

  /**
   * Returns whether they are few, and have labels or are no grid. Such points are compared by name.
   */
  boolean isOfCases() {
    return areFew() && (scenario.isLabelled() || points.size() != gridSize());
  }

  /** Returns whether they are few, and no key has enough numbers to draw a line along. */
  boolean lacksALine() {
    return areFew()
        && varied.stream().noneMatch(each -> each.isNumeric() && each.values().size() > 3);
  }

  private boolean areFew() {
    return points.size() > 1 && points.size() <= MOST_CASES;
  }

  boolean isScattered() {
    return varied.size() > 1 && gridSize() > 2.0 * points.size();
  }

  /** A map needs more than a few points, nearly every cell, and no two points in one. */
  boolean suitsAMap() {
    return points.size() > MOST_CASES
        && groups(points, varied).size() == points.size()
        && points.size() > 0.75 * gridSize();
  }

  static Map<List<String>, List<Point>> groups(List<Point> points, List<VariedKey> by) {
    return points.stream()
        .collect(
            Collectors.groupingBy(
                point -> by.stream().map(each -> point.text(each.key())).toList(),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  static String label(List<VariedKey> by, List<Point> group) {
    return PointNames.of(by.stream().<Key<?>>map(VariedKey::key).toList(), group.get(0));
  }

  List<Series> along(VariedKey x) {
    List<VariedKey> others = varied.stream().filter(each -> !each.equals(x)).toList();
    return groups(points, others).values().stream()
        .map(group -> group.stream().sorted(Comparator.comparingDouble(x::position)).toList())
        .map(line -> new Series(x, label(others, line), line))
        .toList();
  }

  /** Returns the sweep's lines, or none if it has no numeric key or is no grid. */
  public List<Series> series() {
    return varied.isEmpty() || !varied.get(0).isNumeric() || isScattered() || isOfCases()
        ? List.of()
        : along(varied.get(0));
  }
}
