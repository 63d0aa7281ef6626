package org.dioecy.analysis.internal.plan;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.StoolTest;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.Recording;
import org.dioecy.config.internal.point.RunAssembly;
import org.dioecy.config.internal.scenario.RunLimits;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.model.Quantity;

/**
 * The size and layout of a sweep.
 *
 * @param exactRows the comparisons, over all points, in which theory is tested
 * @param columns what some point observes through time, in the order of the result files
 * @param totals what some point records at its end
 * @param events the columns of each table of events, by its name
 * @param bytesPerRun the heap that the largest run takes
 * @param mostObservations in any one run
 */
public record SweepPlan(
    Scenario scenario,
    long runs,
    long exactRows,
    List<String> columns,
    List<String> totals,
    Map<String, List<String>> events,
    double bytesPerRun,
    long mostObservations) {
  /** The columns of format 1. They keep their places, and all others follow them. */
  public static final List<String> FIRST_COLUMNS =
      List.of(
          "mean_burden",
          "females",
          "males",
          "burden_variance",
          "prevalence",
          "mated_females",
          "eggs",
          "fertilized_eggs",
          "mating_fraction",
          "psi",
          "phi",
          "reservoir",
          "egg_prevalence",
          "heavy_prevalence");

  public static SweepPlan of(Scenario scenario) {
    long runs = 0;
    long exactRows = 0;
    double bytes = 0;
    long observations = 0;
    var columns = new LinkedHashSet<String>();
    var totals = new LinkedHashSet<String>();
    var events = new LinkedHashMap<String, List<String>>();
    for (int index = 0; index < scenario.size(); index++) {
      Point point = scenario.point(index);
      Clock clock = Clock.of(point);
      RunAssembly assembly = RunAssembly.describe(point);
      runs += Runs.replicates(point);
      if (BestTheory.planned(point, assembly, scenario.wantsCohortTheory())
          == BestTheory.Kind.EXACT) {
        long quantities = Quantity.values().length + (long) StoolTest.findings(point).size();
        exactRows += quantities * (clock.isSnapshot() ? 1 : clock.observations());
      }
      bytes = Math.max(bytes, RunLimits.bytesPerRun(point));
      observations = Math.max(observations, RunLimits.rows(point));
      assembly.recording().columns().forEach(column -> columns.add(column.name()));
      assembly.recording().totals().forEach(total -> totals.add(total.name()));
      assembly.recording().events().forEach(table -> addTable(events, table));
    }
    if (!Collections.disjoint(columns, totals)) {
      totals.retainAll(columns);
      throw new BadInputException(totals + " is a column at some points and a total at others.");
    }
    List<String> ordered =
        Stream.concat(FIRST_COLUMNS.stream().filter(columns::contains), columns.stream())
            .distinct()
            .toList();
    return new SweepPlan(
        scenario, runs, exactRows, ordered, List.copyOf(totals), events, bytes, observations);
  }

  /** A table's columns may differ between points, and its file has them all. */
  private static void addTable(Map<String, List<String>> events, Recording.EventTable table) {
    events.merge(
        table.name(),
        table.columns(),
        (known, more) -> Stream.concat(known.stream(), more.stream()).distinct().toList());
  }
}
