package org.dioecy.analysis.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.point.Point;
import org.dioecy.tables.internal.text.Numbers;

/**
 * Says how an outcome differs between a sweep's points. Two points surely differ if their intervals
 * stay apart when widened for the number of points, so that chance gives such a claim in at most
 * about one report in twenty.
 */
public final class PointDifferences {
  private static final int MOST_KEYS = 3;

  /** Ends a sentence of doubt where the runs are paired. */
  public static final String SEE_PAIRS =
      "; differences.csv compares programmes run by run, which is sharper.";

  /**
   * Two points of a line, in its order, and by how much the second is surely above or below the
   * first.
   */
  private record Gap(SweepLayout.Series line, Point from, Point to, double surely) {}

  private final SweepLayout design;
  private final String outcome;
  private final Map<Integer, Estimate> values = new HashMap<>();
  private final List<Point> known;
  private final double widening;
  private final boolean hasPairs;

  /**
   * Takes the outcome's name as it stands in a sentence. A point without a value is left out.
   *
   * @param hasPairs whether differences.csv compares the runs in pairs, and so may be sure of a gap
   *     that the points' own intervals leave open
   */
  public PointDifferences(
      SweepLayout design, String outcome, Function<Point, Estimate> value, boolean hasPairs) {
    this.design = design;
    this.hasPairs = hasPairs;
    this.outcome = outcome;
    design.points.forEach(point -> values.put(point.index(), value.apply(point)));
    known = design.points.stream().filter(point -> Double.isFinite(at(point).value())).toList();
    widening =
        new NormalDistribution(null, 0, 1)
                .inverseCumulativeProbability(1 - 0.025 / Math.max(1, known.size() - 1))
            / Estimate.Z95;
  }

  private Estimate at(Point point) {
    return requireNonNull(values.get(point.index()));
  }

  public List<String> sentences() {
    if (known.size() < 2) {
      return List.of();
    }
    Point lowest = Collections.min(known, Comparator.comparingDouble(point -> at(point).value()));
    Point highest = Collections.max(known, Comparator.comparingDouble(point -> at(point).value()));
    if (at(lowest).value() == at(highest).value()) {
      return List.of(
          "The "
              + outcome
              + " is "
              + Numbers.rounded(at(lowest).value(), 3)
              + " at "
              + allKnown()
              + ".");
    }
    if (design.isScattered() && !design.isOfCases()) {
      return List.of(
          "The "
              + outcome
              + " ranges from "
              + at(lowest).inWords(3)
              + " to "
              + at(highest).inWords(3)
              + " over "
              + known.size()
              + " points"
              + leftOut()
              + ".");
    }
    List<String> byKey = design.isOfCases() ? List.of() : effects();
    return byKey.isEmpty() ? List.of(extremes(lowest, highest)) : byKey;
  }

  private String allKnown() {
    if (!leftOut().isEmpty()) {
      return known.size() + " points" + leftOut();
    }
    return known.size() == 2 ? "both points" : "all " + known.size() + " points";
  }

  private String leftOut() {
    return known.size() < design.scenario.size() ? " of the " + design.scenario.size() : "";
  }

  private String extremes(Point lowest, Point highest) {
    String doubt = "";
    if (Double.isNaN(at(lowest).low() + at(highest).low())) {
      doubt = " That may be chance: there are too few runs or hosts to tell.";
    } else if (surely(lowest, highest) == 0) {
      doubt =
          hasPairs
              ? " Those intervals alone leave room for chance" + SEE_PAIRS
              : " That may be chance: it takes more runs to be sure.";
    }
    String among =
        leftOut().isEmpty() ? "The " : "Among " + known.size() + " points" + leftOut() + ", the ";
    return among
        + outcome
        + " is lowest with "
        + PointNames.orNumber(design.scenario, lowest)
        + ", at "
        + at(lowest).inWords(3)
        + ", and highest with "
        + PointNames.orNumber(design.scenario, highest)
        + ", at "
        + at(highest).inWords(3)
        + "."
        + doubt;
  }

  /**
   * Returns the least by which the second is above the first, or minus that by which it is below,
   * or else 0.
   */
  private double surely(Point first, Point second) {
    double rise = bound(second, Estimate::low) - bound(first, Estimate::high);
    double fall = bound(first, Estimate::low) - bound(second, Estimate::high);
    if (rise > 0) {
      return rise;
    }
    return fall > 0 ? -fall : 0;
  }

  private double bound(Point point, ToDoubleFunction<Estimate> end) {
    Estimate value = at(point);
    return value.value() + widening * (end.applyAsDouble(value) - value.value());
  }

  /**
   * Returns a sentence for each key that surely matters, and one for the others. The largest effect
   * is first, but that of the mean burden, which nobody doubts, is last.
   */
  private List<String> effects() {
    var gaps = new LinkedHashMap<VariedKey, List<Gap>>();
    design.varied.forEach(
        key -> gaps.put(key, design.along(key).stream().flatMap(this::widestGaps).toList()));
    var sentences =
        new ArrayList<>(
            gaps.values().stream()
                .filter(own -> !own.isEmpty())
                .sorted(
                    Comparator.comparing(
                            (List<Gap> own) -> own.get(0).line().x().key().equals(Burdens.MEAN))
                        .thenComparingDouble(own -> -Math.abs(widest(own).surely())))
                .limit(MOST_KEYS)
                .map(this::effect)
                .toList());
    List<String> unsure =
        design.varied.stream()
            .filter(key -> requireNonNull(gaps.get(key)).isEmpty())
            .map(key -> Labels.inSentence(key.label()))
            .toList();
    if (!sentences.isEmpty() && !unsure.isEmpty()) {
      String keys = String.join(" or ", unsure);
      sentences.add(
          hasPairs
              ? "The points' intervals alone show no sure effect of " + keys + SEE_PAIRS
              : "These runs show no sure effect of " + keys + ".");
    }
    return sentences;
  }

  /** Returns a line's widest sure rise and its widest sure fall, where it has them. */
  private Stream<Gap> widestGaps(SweepLayout.Series line) {
    var rise = new Gap(line, line.points().get(0), line.points().get(0), 0);
    Gap fall = rise;
    // Of the points so far, the one that is most surely low, and the one that is most surely high.
    Point low = line.points().get(0);
    Point high = low;
    for (Point to : line.points()) {
      rise = surely(low, to) > rise.surely() ? new Gap(line, low, to, surely(low, to)) : rise;
      fall = surely(high, to) < fall.surely() ? new Gap(line, high, to, surely(high, to)) : fall;
      low =
          Double.isNaN(bound(low, Estimate::high))
                  || bound(to, Estimate::high) < bound(low, Estimate::high)
              ? to
              : low;
      high =
          Double.isNaN(bound(high, Estimate::low))
                  || bound(to, Estimate::low) > bound(high, Estimate::low)
              ? to
              : high;
    }
    return Stream.of(rise, fall).filter(gap -> gap.surely() != 0);
  }

  private static Gap widest(List<Gap> gaps) {
    return Collections.max(gaps, Comparator.comparingDouble(gap -> Math.abs(gap.surely())));
  }

  private String effect(List<Gap> gaps) {
    Gap widest = widest(gaps);
    VariedKey x = widest.line().x();
    String key = Labels.inSentence(x.label());
    String where =
        widest.line().label().isEmpty()
            ? ": it is "
            : ". The gap is clearest with " + widest.line().label() + ": ";
    return "The "
        + outcome
        + " "
        + trend(x, gaps)
        + " "
        + key
        + where
        + valueAt(x, widest.from())
        + " and "
        + valueAt(x, widest.to())
        + ".";
  }

  private String valueAt(VariedKey x, Point point) {
    return at(point).inWords(3)
        + (x.isNumeric() ? " at " : " for ")
        + PointNames.value(x.key(), point);
  }

  private static String trend(VariedKey x, List<Gap> gaps) {
    if (!x.isNumeric()) {
      return "differs by";
    }
    if (gaps.stream().map(gap -> gap.line().label()).distinct().count() < gaps.size()) {
      return "goes up and down with";
    }
    if (gaps.stream().allMatch(gap -> gap.surely() > 0)) {
      return "rises with";
    }
    return gaps.stream().allMatch(gap -> gap.surely() < 0) ? "falls with" : "can rise or fall with";
  }
}
