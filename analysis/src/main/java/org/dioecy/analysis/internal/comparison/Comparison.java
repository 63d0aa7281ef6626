package org.dioecy.analysis.internal.comparison;

import java.util.List;
import java.util.Locale;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.model.Quantity;
import org.dioecy.tables.internal.text.Numbers;

/**
 * A row of {@code comparison.csv}. The time is NaN for pooled snapshots.
 *
 * @param quantity the {@link #name} of a {@link Quantity}, or a column of the stool test
 * @param theory what gave the expected value
 * @param shortcut the paper's formula at the observed mean burden
 */
public record Comparison(
    Point point,
    double time,
    String quantity,
    Estimate observed,
    double standardError,
    double expected,
    Verdict verdict,
    BestTheory.Kind theory,
    double shortcut) {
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
          "verdict",
          "theory",
          "shortcut");

  public static String name(Quantity quantity) {
    return quantity.name().toLowerCase(Locale.ROOT);
  }

  public boolean isOf(Quantity other) {
    return quantity.equals(name(other));
  }

  public double zScore() {
    return standardError > 0 ? (observed.value() - expected) / standardError : Double.NaN;
  }

  public void appendTo(StringBuilder csv) {
    csv.append(Numbers.exact(time)).append(',').append(quantity);
    for (double value :
        new double[] {
          observed.value(), standardError, observed.low(), observed.high(), expected, zScore()
        }) {
      csv.append(',').append(Numbers.exact(value));
    }
    csv.append(',')
        .append(verdict.word())
        .append(',')
        .append(theory.word())
        .append(',')
        .append(Numbers.exact(shortcut));
  }
}
