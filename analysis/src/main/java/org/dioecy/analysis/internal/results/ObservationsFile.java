package org.dioecy.analysis.internal.results;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.journal.Observation;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.charts.internal.Figure;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.point.Point;
import org.dioecy.tables.internal.text.Numbers;

/** {@code observations.csv}: every observation of every run, and the charts through time. */
public final class ObservationsFile implements ResultFile {
  private final List<String> observed;
  private final Map<Integer, TimeSeries> followed = new TreeMap<>();

  ObservationsFile(SweepPlan plan) {
    observed = plan.columns();
  }

  /** Returns the file's text for one run alone. */
  public static String of(Point point, RunRecord run) {
    List<String> columns = run.columns().list();
    Clock clock = Clock.of(point);
    var csv = new StringBuilder("point,replicate,step,time," + String.join(",", columns) + "\n");
    for (Observation seen : run.observations()) {
      appendCells(
          csv.append(point.number()).append(',').append(run.replicate()).append(','),
          clock,
          seen,
          columns);
      csv.append('\n');
    }
    return csv.toString();
  }

  /** Appends the step, the time and some columns. */
  static void appendCells(StringBuilder csv, Clock clock, Observation seen, List<String> columns) {
    csv.append(seen.step()).append(',').append(Numbers.exact(clock.timeAt(seen.step())));
    for (String column : columns) {
      csv.append(',').append(Numbers.exact(seen.get(column)));
    }
  }

  @Override
  public String name() {
    return "observations.csv";
  }

  @Override
  public List<String> columns() {
    return Stream.concat(Stream.of("replicate", "step", "time"), observed.stream()).toList();
  }

  @Override
  public void add(CurrentPoint at, RunRecord run, RowWriter rows) {
    String prefix = at.prefix() + run.replicate() + ",";
    rows.addEach(
        run.observations(),
        (seen, csv) -> appendCells(csv.append(prefix), at.clock(), seen, observed));
    if (at.isFollowed()) {
      followed.computeIfAbsent(at.point().index(), index -> new TimeSeries(at.point())).add(run);
    }
  }

  @Override
  public void finish(CurrentPoint at, RowWriter rows) {
    Optional.ofNullable(followed.get(at.point().index())).ifPresent(TimeSeries::finish);
  }

  /** Takes the theory that is drawn beside the runs. */
  void drawBeside(Comparison row) {
    Optional.ofNullable(followed.get(row.point().index())).ifPresent(series -> series.add(row));
  }

  @Override
  public void tell(Report report) {
    var charts = new TimeCharts(report.scenario(), List.copyOf(followed.values()));
    List<Figure> figures = charts.figures();
    int leading =
        report.timeLeads() ? Math.min(figures.size(), report.scenario().size() > 1 ? 1 : 2) : 0;
    report.show(Report.Place.FIRST, figures.subList(0, leading));
    report.show(Report.Place.LAST, figures.subList(leading, figures.size()));
    if (report.scenario().size() == 1) {
      followed
          .values()
          .forEach(
              series ->
                  TimeCourseWords.of(series)
                      .forEach(sentence -> report.say(Report.Rank.OUTCOME, sentence)));
    }
  }
}
