package org.dioecy.analysis.internal.results;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.report.ChartedPoints;
import org.dioecy.analysis.internal.report.ChartedQuantity;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.analysis.internal.report.SweepCharts;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Target;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.tables.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** {@code target.csv}: the chance of being under the target, and from when it is high enough. */
final class TargetFile implements ResultFile {
  private static final int MOST_SENTENCES = 6;
  private static final int MOST_TIMES = 400;

  private final Map<Integer, TargetAnswer> charted = new TreeMap<>();
  private final Map<Integer, List<Mark.Datum>> followed = new TreeMap<>();
  private @Nullable TargetProgress current;
  private @Nullable TargetAnswer soonest;
  private long points;
  private long pointsMet;
  private boolean hasTooFewRuns;

  @Override
  public String name() {
    return "target.csv";
  }

  @Override
  public List<String> columns() {
    return List.of("time", "replicates", "met", "probability", "low", "high");
  }

  @Override
  public void add(CurrentPoint at, RunRecord run, RowWriter rows) {
    if (current == null && Target.isOn(at.point())) {
      current = new TargetProgress(at.point());
    }
    if (current != null) {
      current.add(run);
    }
  }

  @Override
  public void finish(CurrentPoint at, RowWriter rows) {
    TargetProgress progress = current;
    current = null;
    if (progress == null || progress.share(0).outcomes() == 0) {
      return;
    }
    List<Integer> times = IntStream.range(0, progress.times()).boxed().toList();
    rows.addEach(
        times,
        (index, csv) ->
            csv.append(at.prefix())
                .append(Numbers.exact(progress.year(index)))
                .append(',')
                .append(progress.share(index).cells()));
    TargetAnswer answer = progress.answer();
    count(answer);
    if (at.isCharted() || at.isFollowed()) {
      charted.put(at.point().index(), answer);
    }
    if (at.isFollowed()) {
      followed.put(
          at.point().index(),
          ChartedPoints.evenly(times, MOST_TIMES).stream()
              .map(index -> SweepCharts.datum(progress.year(index), progress.share(index).chance()))
              .toList());
    }
  }

  private void count(TargetAnswer answer) {
    points++;
    hasTooFewRuns |= answer.hasTooFewRuns();
    if (answer.isMet()) {
      pointsMet++;
      soonest = soonest == null || answer.year() < soonest.year() ? answer : soonest;
    }
  }

  private TargetAnswer at(int point) {
    return requireNonNull(charted.get(point));
  }

  @Override
  public void tell(Report report) {
    if (charted.isEmpty()) {
      return;
    }
    tellAnswers(report);
    if (hasTooFewRuns) {
      report.say(
          Report.Rank.FINDING,
          "There are too few replicates to be sure of the target's confidence. "
              + (report.scenario().uncertainty().table().isPresent()
                  ? "Use more draws, as calibrate --draws gives them."
                  : "Raise run.replicates."));
    }
    report.tabulate(
        "target holds from",
        point ->
            Optional.ofNullable(charted.get(point.index())).map(TargetAnswer::cell).orElse(""));
    if (followed.size() < charted.size() && pointsMet > 0) {
      report.show(Report.Place.ANSWER, acrossSweep(report));
    }
    if (!followed.isEmpty()) {
      report.show(Report.Place.ANSWER, List.of(throughTime(report.scenario())));
    }
  }

  private void tellAnswers(Report report) {
    List<String> goals = charted.values().stream().map(TargetAnswer::goal).distinct().toList();
    String named = goals.size() == 1 ? "the target (" + goals.get(0) + ") " : "the target ";
    if (points == charted.size() && points <= MOST_SENTENCES) {
      Comparator<TargetAnswer> soonestFirst =
          Comparator.comparingDouble(
              answer -> answer.isMet() ? answer.year() : Double.POSITIVE_INFINITY);
      for (TargetAnswer answer : charted.values().stream().sorted(soonestFirst).toList()) {
        report.sayOf(Report.Rank.ANSWER, answer.point(), named + answer.inWords() + ".");
        named = "the target ";
      }
      return;
    }
    report.say(
        Report.Rank.ANSWER,
        "By the end of their runs, "
            + named
            + "holds at "
            + (pointsMet == 0 ? "none" : pointsMet)
            + " of the "
            + Numbers.count(points, "point")
            + ".");
    if (soonest != null) {
      report.say(
          Report.Rank.ANSWER,
          "It is met no sooner than with "
              + PointNames.orNumber(report.scenario(), soonest.point())
              + ", where it "
              + soonest.inWords()
              + ".");
    }
  }

  private List<Figure> acrossSweep(Report report) {
    var years =
        ChartedQuantity.observedOnly(
            "target-years",
            Scale.linear("years until the target holds"),
            point -> {
              TargetAnswer answer = at(point.index());
              return answer.isMet()
                  ? new Estimate(answer.year() - Clock.of(point).start(), Double.NaN, Double.NaN)
                  : Estimate.NONE;
            });
    return report
        .charts(point -> charted.containsKey(point.index()))
        .figures(
            "When the target is met",
            "The years from the start until it holds for good. A point that does not meet it is left out.",
            List.of(years));
  }

  private Figure throughTime(Scenario scenario) {
    var marks = new ArrayList<Mark>();
    var confidences = new TreeSet<Double>();
    followed.forEach(
        (index, line) -> {
          Point point = at(index).point();
          String label = PointNames.of(scenario, point);
          marks.add(
              new Mark.Line(
                  marks.size(),
                  label.isEmpty() ? "runs under the level" : label,
                  Mark.Dash.OWN,
                  line));
          confidences.add(point.get(Target.CONFIDENCE));
        });
    confidences.forEach(
        level -> marks.add(new Mark.Level(Mark.NEUTRAL, "confidence asked for", level)));
    String shown = Labels.someShown(followed.size(), points);
    return new Figure(
        "target",
        "The chance of meeting the target",
        "The share of runs that are under the target's level, with Wilson's 95% interval. An observation comes before any round at the same time."
            + shown,
        List.of(
            new Panel(
                "",
                Labels.time(scenario.point(0)),
                Scale.upTo("share of runs under the level", 1),
                marks)));
  }
}
