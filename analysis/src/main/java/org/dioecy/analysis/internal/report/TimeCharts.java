package org.dioecy.analysis.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.chart.Figure;
import org.dioecy.analysis.internal.chart.Mark;
import org.dioecy.analysis.internal.chart.Panel;
import org.dioecy.analysis.internal.chart.Scale;
import org.dioecy.analysis.internal.comparison.Judge;
import org.dioecy.analysis.internal.runs.Column;
import org.dioecy.analysis.internal.runs.Plan;
import org.dioecy.config.internal.scenario.Key;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.model.Quantity;
import org.jspecify.annotations.Nullable;

/** Charts of a few points through time. */
final class TimeCharts {
  private static final Scale TIME = Scale.linear("time t (years)");
  private static final int MOST_DOTS = 26;
  private static final int MOST_ROUNDS = 200;
  static final String REBOUND =
      "The breakpoint is a threshold only while the reservoir equals the mean burden and the aggregation is undisturbed: a round leaves the reservoir as it was, so worms can rebound from below it.";

  private final List<Course> courses;
  private final List<Key<?>> keys;
  private final String note;

  TimeCharts(Scenario scenario, List<Course> courses) {
    this.courses = courses;
    keys = scenario.variedKeys();
    note =
        Labels.against(scenario)
            + (courses.size() < scenario.size()
                ? " " + courses.size() + " of the " + scenario.size() + " points are shown."
                : "");
  }

  List<Figure> figures() {
    if (courses.isEmpty()) {
      return List.of();
    }
    if (courses.stream().allMatch(course -> Plan.isExact(course.point()))) {
      return Stream.concat(
              Stream.of(
                  new Figure(
                      "time",
                      "Through time",
                      "Lines are the theory, and points the agents with their 95% intervals."
                          + note,
                      Stream.of(
                              Quantity.MEAN_BURDEN,
                              Quantity.FERTILIZED_EGGS,
                              Quantity.PSI,
                              Quantity.PHI)
                          .map(this::againstTheory)
                          .toList())),
              stool().stream())
          .toList();
    }
    var panels = new ArrayList<Panel>();
    Panel burden =
        bands(Column.MEAN_BURDEN, Labels.scale(Quantity.MEAN_BURDEN), Quantity.MEAN_BURDEN);
    double[] breakpoints =
        courses.stream().mapToDouble(course -> Judge.breakpoint(course.point())).toArray();
    for (int series = 0; series < breakpoints.length; series++) {
      double level = breakpoints[series];
      boolean shared = Arrays.stream(breakpoints).allMatch(other -> other == level);
      if (level > 0) {
        burden
            .marks()
            .add(
                new Mark.Level(
                    shared ? Mark.NEUTRAL : series,
                    shared ? "breakpoint" : "breakpoint, in its line's colour",
                    level));
      }
    }
    panels.add(burden);
    OptionalDouble highest = Arrays.stream(breakpoints).filter(level -> level > 0).max();
    IntStream.range(0, breakpoints.length)
        .filter(
            i ->
                courses.get(i).band(Column.MEAN_BURDEN).stream()
                    .anyMatch(median -> median.y() < 2 * breakpoints[i]))
        .mapToDouble(i -> breakpoints[i])
        .max()
        .ifPresent(
            level ->
                panels.add(
                    new Panel(
                        "",
                        TIME,
                        Scale.upTo("mean burden m, near the breakpoint", 2.5 * level),
                        burden.marks())));
    panels.add(
        bands(
            Column.FERTILIZED_EGGS,
            Labels.scale(Quantity.FERTILIZED_EGGS),
            Quantity.FERTILIZED_EGGS));
    panels.add(
        bands(
            Column.MATING_FRACTION,
            Labels.scale(Quantity.MATING_PROBABILITY),
            Quantity.MATING_PROBABILITY));
    String caption =
        bandCaption()
            + (courses.stream().anyMatch(course -> !course.point().hasAgesOrTreatment())
                ? " Dashed lines are the mean-burden model."
                : "")
            + (highest.isPresent() ? " Dotted lines are breakpoints. " + REBOUND : "");
    return Stream.concat(
            Stream.of(new Figure("time", "Through time", caption, panels)), stool().stream())
        .toList();
  }

  private String bandCaption() {
    boolean cut = courses.stream().anyMatch(course -> course.replicates() > Course.MOST_REPLICATES);
    boolean lone = courses.stream().allMatch(course -> course.replicates() <= 1);
    boolean sparse =
        courses.stream().anyMatch(course -> course.point().hasTreatment() && course.skipsSteps());
    return (lone
            ? "Each solid line is one run."
            : "Solid lines are medians over "
                + (cut ? "the first " + Course.MOST_REPLICATES : "the")
                + " replicates, and bands hold the middle 95% of them.")
        + (sparse
            ? " Lines join observations that are several steps apart, each made just before any round, so the drop at a round is deeper than it looks."
            : "")
        + (courses.stream().anyMatch(Course::isCutShort)
            ? " A line ends where its first replicate stopped as unbounded."
            : "")
        + note;
  }

  private Optional<Figure> stool() {
    List<Panel> panels =
        Stream.of(Column.EGG_PREVALENCE, Column.HEAVY_PREVALENCE)
            .filter(column -> courses.stream().anyMatch(course -> column.appliesTo(course.point())))
            .map(
                column ->
                    bands(
                        column,
                        Scale.linear(
                            column == Column.EGG_PREVALENCE
                                ? "share with eggs in their stool"
                                : "share heavily infected"),
                        null))
            .toList();
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(new Figure("stool", "What a stool survey would find", bandCaption(), panels));
  }

  private Panel againstTheory(Quantity quantity) {
    var marks = new ArrayList<Mark>();
    for (int series = 0; series < courses.size(); series++) {
      String label = Labels.of(keys, courses.get(series).point());
      Course course = courses.get(series);
      marks.add(
          new Mark.Line(
              series,
              label.isEmpty() ? "theory" : label,
              Mark.Dash.OWN,
              course.expected(quantity)));
      marks.add(
          new Mark.Dots(
              series,
              label.isEmpty() ? "agents" : label,
              Selection.evenly(course.observed(quantity), MOST_DOTS)));
    }
    return new Panel("", TIME, Labels.scale(quantity), marks);
  }

  private Panel bands(Column column, Scale scale, @Nullable Quantity solved) {
    List<List<Mark.Datum>> bands = courses.stream().map(course -> course.band(column)).toList();
    var marks = new ArrayList<Mark>();
    for (int series = 0; series < courses.size(); series++) {
      Course course = courses.get(series);
      String label = Labels.of(keys, course.point());
      marks.add(
          new Mark.Line(
              series, label.isEmpty() ? "agents" : label, Mark.Dash.SOLID, bands.get(series)));
      if (solved != null && !course.point().hasAgesOrTreatment()) {
        marks.add(
            new Mark.Line(
                Mark.NEUTRAL, "mean-burden model", Mark.Dash.DASHED, course.expected(solved)));
      }
    }
    List<Double> rounds =
        courses.stream()
            .flatMap(course -> course.point().roundTimes().stream())
            .distinct()
            .limit(MOST_ROUNDS)
            .toList();
    if (!rounds.isEmpty()) {
      marks.add(new Mark.Moments("treatment round", rounds));
    }
    return new Panel(
        "",
        TIME,
        scale.suiting(bands.stream().flatMap(List::stream).mapToDouble(Mark.Datum::y)),
        marks);
  }
}
