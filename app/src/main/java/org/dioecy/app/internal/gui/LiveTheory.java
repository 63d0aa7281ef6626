package org.dioecy.app.internal.gui;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.dioecy.analysis.internal.comparison.VerdictRule;
import org.dioecy.charts.internal.Mark;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.model.Expectation;
import org.dioecy.model.Quantity;

/** The best theory for the run on screen, worked out ahead for twice as long as it has gone. */
final class LiveTheory {
  private static final long FIRST_HORIZON = 512;

  private final Point point;
  private final Clock clock;
  private final boolean wantsCohorts;
  private long horizon;
  private long stride;
  private BestTheory theory;

  /** The charted values at each step that has been asked for, as sums can be slow. */
  private final Map<Integer, Map<Quantity, Double>> known = new HashMap<>();

  LiveTheory(Point point) {
    this.point = point;
    clock = Clock.of(point);
    wantsCohorts = point.get(Runs.COHORT_THEORY) != Runs.CohortUse.NEVER;
    theory = solve(FIRST_HORIZON);
  }

  private BestTheory solve(long lastStep) {
    known.clear();
    horizon = lastStep;
    stride = lastStep / FIRST_HORIZON;
    return new BestTheory(
        point,
        wantsCohorts,
        LongStream.rangeClosed(0, FIRST_HORIZON).map(index -> index * stride).toArray());
  }

  /** Makes sure that it reaches a step. One that is out of reach is not tried again. */
  void reach(long step) {
    if (step > horizon && !clock.isSnapshot() && theory.kind() != BestTheory.Kind.SHORTCUT) {
      theory = solve(2 * Long.highestOneBit(step));
    }
  }

  BestTheory.Kind kind() {
    return theory.kind();
  }

  /** Returns whether the shortcut is worth a line of its own. */
  boolean differsFromShortcut() {
    return theory.isOfCohorts() || theory.kind() == BestTheory.Kind.SHORTCUT;
  }

  String name() {
    return theory.kind().inLegend(theory.isOfCohorts());
  }

  /** Returns what is expected at a step, or just before it. */
  Optional<Expectation> at(long step) {
    return theory.at((int) Math.min(FIRST_HORIZON, step / stride));
  }

  Optional<Expectation> shortcut(double meanBurden) {
    return theory.shortcut(meanBurden);
  }

  /** Returns a quantity's line up to a step. */
  List<Mark.Datum> line(Quantity quantity, long step) {
    if (clock.isSnapshot()) {
      double value = valueOf(quantity, at(0));
      return step == 0
          ? List.of()
          : List.of(new Mark.Datum(1, value), new Mark.Datum((double) step, value));
    }
    return LongStream.rangeClosed(0, Math.min(FIRST_HORIZON, step / stride))
        .mapToObj(
            index -> new Mark.Datum(clock.timeAt(index * stride), valueOf(quantity, (int) index)))
        .toList();
  }

  /**
   * Returns a quantity at a step, or NaN if there is only the shortcut. Between the steps that were
   * worked out it is interpolated.
   */
  double now(Quantity quantity, long step) {
    if (theory.kind() == BestTheory.Kind.SHORTCUT) {
      return Double.NaN;
    }
    if (clock.isSnapshot()) {
      return valueOf(quantity, at(0));
    }
    int index = (int) Math.min(FIRST_HORIZON, step / stride);
    double before = valueOf(quantity, index);
    return step % stride == 0 || index == FIRST_HORIZON
        ? before
        : before
            + (valueOf(quantity, index + 1) - before) * (double) (step % stride) / (double) stride;
  }

  private double valueOf(Quantity quantity, int index) {
    if (quantity == Quantity.MEAN_BURDEN) {
      return theory.meanBurden(index);
    }
    return known
        .computeIfAbsent(index, unused -> new EnumMap<>(Quantity.class))
        .computeIfAbsent(quantity, unused -> valueOf(quantity, theory.at(index)));
  }

  static double valueOf(Quantity quantity, Optional<Expectation> expected) {
    return expected
        .map(known -> VerdictRule.orMissing(() -> known.value(quantity)))
        .orElse(Double.NaN);
  }
}
