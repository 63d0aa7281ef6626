package org.dioecy.analysis.internal.comparison;

import java.util.List;
import java.util.Locale;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.point.Point;
import org.dioecy.model.Quantity;

/** A row of {@code comparison.csv}. The time is NaN for pooled snapshots. */
public record Comparison(
    Point point,
    double time,
    Quantity quantity,
    Estimate observed,
    double standardError,
    double expected,
    Verdict verdict) {
  public static final List<String> COLUMNS =
      List.of(
          "time",
          "quantity",
          "observed",
          "standard_error",
          "low",
          "high",
          "expected",
          "z_score",
          "verdict");

  public static String name(Quantity quantity) {
    return quantity.name().toLowerCase(Locale.ROOT);
  }

  public double zScore() {
    return standardError > 0 ? (observed.value() - expected) / standardError : Double.NaN;
  }

  public void appendTo(StringBuilder csv) {
    csv.append(Numbers.exact(time)).append(',').append(name(quantity));
    for (double value :
        new double[] {
          observed.value(), standardError, observed.low(), observed.high(), expected, zScore()
        }) {
      csv.append(',').append(Numbers.exact(value));
    }
    csv.append(',').append(verdict.word());
  }
}
