package org.dioecy.analysis.internal.results;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.config.internal.mechanisms.CensusColumn;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.ScenarioFacts;
import org.dioecy.config.internal.mechanisms.Target;
import org.dioecy.config.internal.mechanisms.Transmission;
import org.dioecy.config.internal.point.Point;

/** The numbers by which runs are set against one another: those of {@code runs.csv}. */
final class RunOutcomes {
  static final String ELIMINATED = "eliminated";

  private final List<String> columns;
  private final List<String> totals;
  private final boolean hasElimination;

  RunOutcomes(SweepPlan plan) {
    columns = plan.columns();
    hasElimination = plan.totals().contains(Transmission.ELIMINATED_SINCE);
    totals =
        plan.totals().stream()
            .filter(
                total ->
                    !total.equals(Transmission.ELIMINATED_SINCE)
                        && !total.equals(ScenarioFacts.WORM_FREE))
            .toList();
  }

  /** Returns the column that a point's user most likely cares about. */
  static String main(Point point) {
    if (Target.isOn(point)) {
      return point.get(Target.QUANTITY);
    }
    return (Infection.isSnapshot(point) ? CensusColumn.PHI : CensusColumn.MEAN_BURDEN).header();
  }

  /** Names a column's value at the end of a point's runs, for a sentence. */
  static String inWords(String column, Point point) {
    return (Infection.isSnapshot(point) ? "" : "final ")
        + Labels.inSentence(Labels.ofColumn(column, point));
  }

  List<String> names() {
    return Stream.of(columns, totals, hasElimination ? List.of(ELIMINATED) : List.<String>of())
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Returns a value for each name. One that the run lacks is NaN, as are all if it failed. A run
   * that stopped as unbounded has no final values and no whole totals, but was not eliminated.
   */
  double[] of(RunRecord run) {
    DoubleStream last =
        columns.stream()
            .mapToDouble(column -> run.last().map(seen -> seen.get(column)).orElse(Double.NaN));
    boolean isWhole = run.status() == RunRecord.Status.FINISHED;
    DoubleStream all =
        DoubleStream.concat(last, totals.stream().mapToDouble(run::total))
            .map(value -> isWhole ? value : Double.NaN);
    if (!hasElimination) {
      return all.toArray();
    }
    boolean hadWormsToClear =
        run.totals().containsKey(Transmission.ELIMINATED_SINCE) && !run.startedWormFree();
    double eliminated = run.isEliminated() ? 1 : 0;
    return DoubleStream.concat(all, DoubleStream.of(hadWormsToClear ? eliminated : Double.NaN))
        .toArray();
  }
}
