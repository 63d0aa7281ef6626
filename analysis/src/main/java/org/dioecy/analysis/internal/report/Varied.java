package org.dioecy.analysis.internal.report;

import java.util.Comparator;
import java.util.List;
import org.dioecy.analysis.internal.chart.Scale;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.section.Burdens;
import org.dioecy.config.internal.section.Runs;
import org.dioecy.config.key.Key;

/**
 * A key and the values that it takes among some points: rising if they are numbers, else as they
 * come.
 */
public record Varied(Key<?> key, List<String> values, boolean isNumeric) {
  static Varied of(Key<?> key, List<Point> points) {
    List<String> values = points.stream().map(point -> point.text(key)).distinct().toList();
    boolean numeric =
        !key.equals(Runs.SEED)
            && key.kind() != Key.Kind.TEXT
            && values.stream().noneMatch(value -> Double.isNaN(Labels.number(value)));
    return new Varied(
        key,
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
    double middle = Labels.number(values.get(values.size() / 2));
    boolean wide = low() > 0 && high() / low() >= 20;
    return wide && (middle < high() / 3 || (key.equals(Burdens.MEAN) && high() / low() >= 100))
        ? Scale.logarithmic(key.label())
        : Scale.linear(key.label());
  }

  Scale named() {
    return Scale.named(
        key.label(),
        values.stream()
            .map(
                value ->
                    isNumeric
                        ? Numbers.rounded(Labels.number(value), Labels.number(value) < 1000 ? 3 : 6)
                        : value
                            .replace("zero-inflated", "ZI")
                            .replace("negative-binomial", "NB")
                            .replace("-poisson", "-P"))
            .toList());
  }
}
