package org.dioecy.analysis.internal.report;

import java.util.List;
import java.util.stream.Collectors;
import org.dioecy.analysis.internal.chart.Scale;
import org.dioecy.analysis.internal.comparison.Judge;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.section.Burdens;
import org.dioecy.config.internal.section.Clock;
import org.dioecy.config.internal.section.Infection;
import org.dioecy.config.internal.section.Parasite;
import org.dioecy.config.internal.section.Runs;
import org.dioecy.config.internal.section.Species;
import org.dioecy.config.key.Key;
import org.dioecy.model.Quantity;

/** Quantities and points in words and symbols. */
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

  public static Scale scale(Quantity quantity) {
    return Judge.SHARES.contains(quantity)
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

  /** Names a value for a legend. */
  static String of(Key<?> key, String value) {
    boolean speaksForItself =
        key.equals(Runs.SITE)
            || key.equals(Species.KEY)
            || key.equals(Burdens.DISTRIBUTION)
            || key.equals(Parasite.MATING)
            || key.equals(Infection.PROCESS);
    return speaksForItself
        ? value
        : key.label()
            + (key.choices().isEmpty() ? " = " : " ")
            + (value.isEmpty() ? "none" : brief(value));
  }

  public static String of(List<Key<?>> keys, Point point) {
    return keys.stream().map(key -> of(key, point.text(key))).collect(Collectors.joining(", "));
  }

  /** Names a point in the scenario's own keys. */
  public static String assignments(List<Key<?>> keys, Point point) {
    String text =
        keys.stream()
            .map(
                key ->
                    key
                        + "="
                        + (key.kind() == Key.Kind.TEXT ? point.text(key) : brief(point.text(key))))
            .collect(Collectors.joining(" "));
    return text.length() > 70 ? text.substring(0, 67) + "..." : text;
  }

  /** Says in a caption that the theory is a changed one, if it is. */
  public static String against(Scenario scenario) {
    return scenario.comparedAgainst().isEmpty()
        ? ""
        : " The theory is that for "
            + String.join(", ", scenario.comparedAgainst())
            + ", which is not what the agents follow.";
  }

  /** Names a point by its number and its varied keys. */
  public static String where(Scenario scenario, Point point) {
    String values = assignments(scenario.variedKeys(), point);
    return "point " + point.number() + (values.isEmpty() ? "" : " (" + values + ")");
  }

  static String brief(String value) {
    return Double.isNaN(number(value)) ? value : Numbers.year(number(value));
  }

  public static double number(String value) {
    return value.matches("-?\\d[\\d.e-]*") ? Double.parseDouble(value) : Double.NaN;
  }
}
