package org.dioecy.analysis.internal.report;

import java.util.Comparator;
import java.util.List;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.key.Key;

/**
 * A key and the values that it takes among some points: rising if they are numbers, else as they
 * come.
 */
public record VariedKey(Key<?> key, String label, List<String> values, boolean isNumeric) {
  static VariedKey of(Key<?> key, List<Point> points) {
    List<String> values = points.stream().map(point -> point.text(key)).distinct().toList();
    boolean numeric =
        !key.equals(Runs.SEED)
            && key.kind() != Key.Kind.TEXT
            && values.stream().noneMatch(value -> Double.isNaN(Labels.number(value)));
    return new VariedKey(
        key,
        points.isEmpty() ? key.label() : PointNames.ofKey(key, points.get(0)),
        numeric
            ? values.stream().sorted(Comparator.comparingDouble(Labels::number)).toList()
            : values,
        numeric);
  }

  public double position(Point point) {
    return isNumeric ? Labels.number(point.text(key)) : values.indexOf(point.text(key));
  }

  double low() {
    return Labels.number(values.get(0));
  }

  double high() {
    return Labels.number(values.get(values.size() - 1));
  }

  /**
   * A scale is logarithmic if the values crowd towards the low end, or are mean burdens over two
   * decades.
   */
  Scale scale() {
    if (!isNumeric) {
      return named();
    }
    return isWide() ? Scale.logarithmic(label) : Scale.linear(label);
  }

  private boolean isWide() {
    double middle = Labels.number(values.get(values.size() / 2));
    return low() > 0
        && high() / low() >= 20
        && (middle < high() / 3 || (key.equals(Burdens.MEAN) && high() / low() >= 100));
  }

  /** Returns a scale on which each value has a cell. */
  Scale named() {
    return isNumeric
        ? Scale.cells(label, values)
        : Scale.named(
            label,
            values.stream()
                .map(
                    value ->
                        value
                            .replace("zero-inflated", "ZI")
                            .replace("negative-binomial", "NB")
                            .replace("-poisson", "-P"))
                .toList());
  }
}
