package org.dioecy.analysis.internal.results;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.analysis.internal.report.SweepCharts;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.internal.mechanisms.AgeGroups;
import org.dioecy.config.internal.mechanisms.StoolTest;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.Recording;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.model.Quantity;
import org.dioecy.tables.internal.text.Numbers;

/** {@code ages.csv}, and the chart of intensity by age at the runs' start and end. */
final class AgesFile extends EventsFile {
  /** A column of one age group, at the start or the end. */
  private record Cell(boolean atEnd, String column, double minAge, double maxAge) {}

  private record Profile(Point point, Map<Cell, SummaryStatistics> cells) {}

  private final Map<Integer, Profile> followed = new TreeMap<>();
  private final Map<String, String> labels = new LinkedHashMap<>();

  AgesFile(List<String> columns) {
    super(AgeGroups.TABLE, columns);
    labels.put("mean_burden", Labels.of(Quantity.MEAN_BURDEN));
  }

  @Override
  public void add(CurrentPoint at, RunRecord run, RowWriter rows) {
    super.add(at, run, rows);
    if (at.isFollowed() && run.status() == RunRecord.Status.FINISHED) {
      run.events(AgeGroups.TABLE).ifPresent(table -> keep(at, table));
    }
  }

  private void keep(CurrentPoint at, Recording.EventTable table) {
    StoolTest.findings(at.point()).stream()
        .filter(finding -> finding.name().equals("egg_count"))
        .forEach(
            count ->
                labels.merge(
                    count.name(),
                    count.label(),
                    (one, other) -> Labels.shared(count.name(), one, other)));
    Profile profile =
        followed.computeIfAbsent(
            at.point().index(), index -> new Profile(at.point(), new LinkedHashMap<>()));
    for (List<Object> row : table.rows()) {
      ToDoubleFunction<String> number =
          column ->
              table.columns().contains(column)
                  ? (Double) row.get(table.columns().indexOf(column))
                  : Double.NaN;
      long step = at.clock().stepAt(number.applyAsDouble("time"));
      if (step != 0 && step != at.clock().steps()) {
        continue;
      }
      for (String column : labels.keySet()) {
        var cell =
            new Cell(
                step > 0, column, number.applyAsDouble("min_age"), number.applyAsDouble("max_age"));
        SummaryStatistics values =
            profile.cells().computeIfAbsent(cell, unused -> new SummaryStatistics());
        DoubleStream.of(number.applyAsDouble(column))
            .filter(Double::isFinite)
            .forEach(values::addValue);
      }
    }
  }

  @Override
  public void tell(Report report) {
    if (followed.isEmpty()) {
      return;
    }
    List<String> groups =
        followed.values().stream()
            .flatMap(profile -> profile.cells().keySet().stream())
            .sorted(Comparator.comparingDouble(Cell::minAge).thenComparingDouble(Cell::maxAge))
            .map(AgesFile::group)
            .distinct()
            .toList();
    var panels = new ArrayList<Panel>();
    for (String column : labels.keySet()) {
      panels.add(panel(report.scenario(), groups, column, /* atEnd= */ false));
      panels.add(panel(report.scenario(), groups, column, /* atEnd= */ true));
    }
    report.show(
        Report.Place.MIDDLE,
        List.of(
            new Figure(
                "ages",
                "Intensity by age",
                "Means over the replicates that have a host in the group, with 95% intervals. ",
                panels)));
  }

  private static String group(Cell cell) {
    return Numbers.brief(cell.minAge())
        + (Double.isFinite(cell.maxAge()) ? "–" + Numbers.brief(cell.maxAge()) : "+");
  }

  private Panel panel(Scenario scenario, List<String> groups, String column, boolean atEnd) {
    var marks = new ArrayList<Mark>();
    int series = 0;
    for (Profile profile : followed.values()) {
      var dots = new ArrayList<Mark.Datum>();
      profile
          .cells()
          .forEach(
              (cell, values) -> {
                if (cell.atEnd() == atEnd && cell.column().equals(column)) {
                  dots.add(
                      SweepCharts.datum(
                          groups.indexOf(group(cell)),
                          Estimate.ofMean(
                                  values, Uncertainty.runsPerIndependentRun(profile.point()))
                              .atLeastZero()));
                }
              });
      String label = PointNames.of(scenario, profile.point());
      marks.add(new Mark.Line(series, label, Mark.Dash.OWN, Mark.Datum.withoutIntervals(dots)));
      marks.add(new Mark.Dots(series++, label, dots));
    }
    return new Panel(
        atEnd ? "At the end" : "At the start",
        Scale.named("age (years)", groups),
        Scale.linear(requireNonNull(labels.get(column))),
        marks);
  }
}
