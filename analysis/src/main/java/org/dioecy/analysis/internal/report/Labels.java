package org.dioecy.analysis.internal.report;

import java.util.Arrays;
import java.util.List;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.VerdictRule;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.Recording;
import org.dioecy.config.internal.point.RunAssembly;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.model.Quantity;

/** Quantities in words and symbols. */
public final class Labels {
  /** What every chart with a breakpoint must say of it. */
  public static final String REBOUND =
      "The breakpoint is a threshold only while the reservoir equals the mean burden and the aggregation is undisturbed: a round leaves the reservoir as it was, so worms can rebound from below it.";

  private Labels() {}

  public static String of(Quantity quantity) {
    return switch (quantity) {
      case MEAN_BURDEN -> "mean burden m (worms per host)";
      case PSI -> "output left by crowding ψ";
      case PHI -> "share of eggs fertilized φ";
      case MATING_PROBABILITY -> "share of females mated Φ";
      case MATED_FEMALES -> "mated females per host";
      case EGGS -> "eggs per host";
      case FERTILIZED_EGGS -> "fertilized eggs per host";
      case PREVALENCE -> "share of hosts infected";
    };
  }

  /**
   * Returns the words for a column of the results at a point, which are its own name if there are
   * no others.
   */
  public static String ofColumn(String column, Point point) {
    return ofColumn(column, RunAssembly.describe(point).recording());
  }

  public static String ofColumn(String column, Recording recording) {
    return Arrays.stream(Quantity.values())
        .filter(
            quantity ->
                Comparison.name(quantity)
                    .equals(column.replace("mating_fraction", "mating_probability")))
        .map(Labels::of)
        .findFirst()
        .or(
            () ->
                recording.columns().stream()
                    .filter(reading -> reading.name().equals(column))
                    .map(Recording.Reading::label)
                    .findFirst())
        .orElse(column)
        .replace('_', ' ');
  }

  /** Returns an axis's label as it stands in a sentence: without its unit or symbol. */
  public static String inSentence(String label) {
    return label.replaceAll(" \\(.*\\)$", "").replaceAll(" [mαπμτψφΦ]$", "");
  }

  public static Scale scale(Quantity quantity) {
    return VerdictRule.SHARES.contains(quantity)
        ? Scale.upTo(of(quantity), 1)
        : Scale.linear(of(quantity));
  }

  /** Returns the axis of time, in calendar years if the point has them. */
  public static Scale time(Point point) {
    return Scale.linear(Clock.of(point).start() > 0 ? "year" : "time t (years)");
  }

  /** Returns a label for a column that two points label differently, as when their units differ. */
  public static String shared(String column, String one, String other) {
    return one.equals(other) ? one : column + ", in each point's own unit";
  }

  /** Returns a series' words for a legend, which are none if it has no value to draw. */
  public static String ifDrawn(String label, List<Mark.Datum> data) {
    return data.stream().anyMatch(datum -> Double.isFinite(datum.y())) ? label : "";
  }

  /** Says in a caption that a chart has only some of the points, if that is so. */
  public static String someShown(int shown, long points) {
    return shown < points ? " " + shown + " of the " + points + " points are shown." : "";
  }

  /** Says in a caption that the theory is a changed one, if it is. */
  public static String against(Scenario scenario) {
    return scenario.comparedAgainst().isEmpty()
        ? ""
        : " The theory is that for "
            + String.join(", ", scenario.comparedAgainst())
            + ", which is not what the agents follow.";
  }

  public static double number(String value) {
    return value.matches("-?\\d[\\d.e-]*") ? Double.parseDouble(value) : Double.NaN;
  }
}
