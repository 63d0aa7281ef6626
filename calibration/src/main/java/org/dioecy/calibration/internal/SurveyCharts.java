package org.dioecy.calibration.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.report.SweepCharts;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.charts.internal.Scale;
import org.dioecy.tables.internal.text.Numbers;

/** The charts that set every site's surveys beside what the model says of them. */
final class SurveyCharts {
  /** More dots than this are drawn small, and without intervals. */
  private static final int MOST_WITH_BARS = 300;

  private SurveyCharts() {}

  /** Returns nothing if no site has both surveys and draws. */
  static Optional<Figure> observedAgainstFitted(List<SiteFit> fits) {
    Map<Boolean, List<Mark.Datum>> byVerdict =
        fits.stream()
            .filter(SiteFit::isFitted)
            .collect(
                Collectors.partitioningBy(
                    fit -> fit.is(FitVerdict.Kind.FITS),
                    Collectors.flatMapping(
                        fit ->
                            fit.times().stream()
                                .map(
                                    time ->
                                        SweepCharts.datum(time.surveyed().share(), time.fitted())),
                        Collectors.toList())));
    long without = fits.stream().filter(fit -> !fit.isFitted() || fit.times().isEmpty()).count();
    return figure(
        "fit",
        "Observed against fitted",
        "the median of the draws",
        "the draws' 95% interval, which leaves out the survey's own chance",
        "share that the draws expect",
        new Group("the site fits", requireNonNull(byVerdict.get(true))),
        new Group("it has another verdict", requireNonNull(byVerdict.get(false))),
        without == 0
            ? ""
            : " Without a survey or without a fit, and so without a dot: "
                + Numbers.count(without, "point")
                + ".");
  }

  static Optional<Figure> heldOut(List<HoldOutScore> scores) {
    Map<Boolean, List<Mark.Datum>> byOutcome =
        scores.stream()
            .flatMap(score -> score.scored().stream())
            .map(PlainGuesses.Guess::time)
            .collect(
                Collectors.partitioningBy(
                    HeldOutTime::isInside,
                    Collectors.mapping(
                        time -> SweepCharts.datum(time.held().share(), time.forecast()),
                        Collectors.toList())));
    return figure(
        "hold-out",
        "Held out against forecast",
        "the mean forecast made without them",
        "the 95% interval for what would be counted",
        "share that was forecast",
        new Group("inside its interval", requireNonNull(byOutcome.get(true))),
        new Group("outside it", requireNonNull(byOutcome.get(false))),
        "");
  }

  private record Group(String label, List<Mark.Datum> dots) {}

  private static Optional<Figure> figure(
      String name,
      String title,
      String value,
      String interval,
      String axis,
      Group good,
      Group bad,
      String more) {
    List<Mark.Datum> all = Stream.concat(good.dots().stream(), bad.dots().stream()).toList();
    if (all.isEmpty()) {
      return Optional.empty();
    }
    double top = all.stream().mapToDouble(dot -> Math.max(dot.x(), dot.y())).max().orElseThrow();
    var marks =
        new ArrayList<Mark>(
            List.of(
                new Mark.Line(
                    Mark.NEUTRAL,
                    "equal",
                    Mark.Dash.DASHED,
                    List.of(new Mark.Datum(0, 0), new Mark.Datum(top, top)))));
    boolean hasBars = all.size() <= MOST_WITH_BARS;
    if (!good.dots().isEmpty()) {
      marks.add(
          hasBars ? new Mark.Dots(0, good.label(), good.dots()) : new Mark.Cloud(good.dots()));
    }
    if (!bad.dots().isEmpty()) {
      marks.add(
          new Mark.Dots(
              1, bad.label(), hasBars ? bad.dots() : Mark.Datum.withoutIntervals(bad.dots())));
    }
    return Optional.of(
        new Figure(
            name,
            title,
            "Each dot is one site's surveys of one time, summed, against "
                + value
                + ". "
                + (hasBars ? "Bars are " + interval + "." : "Faint dots: " + good.label() + ".")
                + more,
            List.of(
                new Panel(
                    "",
                    Scale.linear("share positive in the surveys"),
                    Scale.linear(axis),
                    marks))));
  }
}
