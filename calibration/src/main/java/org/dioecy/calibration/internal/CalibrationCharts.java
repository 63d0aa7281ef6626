package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.report.ChartedPoints;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.analysis.internal.report.SweepCharts;
import org.dioecy.analysis.internal.work.OrderedPool;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Transmission;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.uncertain.DrawTable;
import org.dioecy.config.internal.uncertain.Prior;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.read.Survey;
import org.dioecy.tables.internal.text.Numbers;

/** The charts of a calibration: of each point if there are few, and else of all at a glance. */
final class CalibrationCharts {
  static final int MOST_IN_DETAIL = 4;
  private static final int MOST_REPLAYED = 60;
  private static final int MOST_TIMES = 120;
  private static final int MOST_DOTS = 300;
  private static final int MOST_RANKED = 50;
  private static final int MOST_KEYS = 9;
  private static final int BINS = 16;

  private final CalibrationProblem problem;
  private final List<SiteFit> fits;
  private final List<SiteFit> detailed;
  private final int threads;

  /** Takes the points that have surveys and draws. */
  CalibrationCharts(CalibrationProblem problem, List<SiteFit> fits, int threads) {
    this.problem = problem;
    this.fits = fits;
    this.threads = threads;
    detailed = ChartedPoints.evenly(fits, MOST_IN_DETAIL);
  }

  List<Figure> figures() {
    if (fits.isEmpty()) {
      return List.of();
    }
    var figures = new ArrayList<Figure>();
    String some = Labels.someShown(detailed.size(), fits.size());
    if (fits.size() > detailed.size()) {

      figures.add(
          new Figure(
              "sites",
              "The keys, point by point",
              "Posterior medians with 95% intervals, each panel in its own rising order. Dotted lines hold the middle 95% of the prior."
                  + Labels.someShown(Math.min(MOST_RANKED, fits.size()), fits.size()),
              eachKey(this::acrossSites)));
    }
    figures.add(
        new Figure(
            "surveys",
            "The surveys over the fitted band",
            "Lines are the median, and bands the middle 95%, of up to "
                + MOST_REPLAYED
                + " draws, at the ages of the first survey. Dots are the surveys of those ages, pooled by time, with Wilson's 95% interval for "
                + (problem.settings.correlation() == 0
                    ? "independent people."
                    : "people who correlate by "
                        + Numbers.brief(problem.settings.correlation())
                        + " within a row.")
                + some,
            detailed.stream().map(this::throughTime).toList()));
    figures.add(
        new Figure(
            "posterior",
            "Priors against posteriors",
            "Where the two are alike, the surveys have said little." + some,
            eachKey(this::priorAndPosterior)));
    ridge().ifPresent(figures::add);
    return figures;
  }

  private List<Panel> eachKey(IntFunction<Panel> panel) {
    return IntStream.range(0, Math.min(MOST_KEYS, problem.priors().size()))
        .mapToObj(panel)
        .toList();
  }

  private String label(SiteFit fit) {
    return PointNames.of(problem.scenario, fit.point());
  }

  private static Scale scale(Prior prior) {
    return prior.isLogarithmic()
        ? Scale.logarithmic(prior.key().label())
        : Scale.linear(prior.key().label());
  }

  /** Returns the places of a site's surveys, gathered by reading. */
  private static Collection<List<Integer>> together(SiteFit fit) {
    return IntStream.range(0, fit.site().readings.length)
        .boxed()
        .collect(
            Collectors.groupingBy(i -> fit.site().readings[i], TreeMap::new, Collectors.toList()))
        .values();
  }

  private static Estimate pooled(SiteFit fit, List<Integer> places) {
    List<Survey> surveys = places.stream().map(fit.site().surveys::get).toList();
    return Estimate.wilson(
        surveys.stream().mapToLong(Survey::positive).sum(),
        surveys.stream().mapToLong(Survey::examined).sum(),
        BetaBinomial.designEffect(
            surveys.stream().mapToInt(Survey::examined).toArray(), fit.site().correlation));
  }

  private Panel acrossSites(int key) {
    Prior prior = problem.priors().get(key);
    List<Estimate> rising =
        fits.stream()
            .map(fit -> fit.keys().get(key).middle())
            .sorted(Comparator.comparingDouble(Estimate::value))
            .toList();
    List<Mark.Datum> dots =
        IntStream.range(0, rising.size())
            .mapToObj(i -> SweepCharts.datum(i + 1.0, rising.get(i)))
            .toList();
    return new Panel(
        "",
        Scale.linear("points, by rank"),
        scale(prior),
        List.of(
            new Mark.Dots(0, "", ChartedPoints.evenly(dots, MOST_RANKED)),
            new Mark.Level(Mark.NEUTRAL, "", prior.quantile(0.025)),
            new Mark.Level(Mark.NEUTRAL, "", prior.quantile(0.975))));
  }

  private Panel throughTime(SiteFit fit) {
    Point point = fit.point();
    Clock clock = Clock.of(point);
    SurveyedGroup first = fit.readingOf(0);
    long last =
        fit.site().surveys.stream()
            .mapToLong(survey -> clock.stepAt(survey.time()))
            .max()
            .orElseThrow();
    var dots = new ArrayList<Mark.Datum>();
    var steps = new TreeSet<Long>();
    LongStream.rangeClosed(0, MOST_TIMES).forEach(i -> steps.add(last * i / MOST_TIMES));
    for (List<Integer> places : together(fit)) {
      SurveyedGroup reading = fit.readingOf(places.get(0));
      if (reading.ages().equals(first.ages())) {
        dots.add(SweepCharts.datum(clock.timeAt(reading.step()), pooled(fit, places)));
        steps.add(reading.step());
      }
    }
    List<SurveyedGroup> readings =
        steps.stream()
            .map(step -> new SurveyedGroup(step, first.minAge(), first.maxAge()))
            .toList();
    List<RunRecord> runs = replay(fit, readings);
    List<Mark.Datum> band =
        IntStream.range(0, readings.size())
            .mapToObj(i -> spread(clock.timeAt(readings.get(i).step()), runs, i))
            .toList();
    return new Panel(
        label(fit),
        Labels.time(point),
        Scale.linear("share with eggs in their stool"),
        List.of(
            new Mark.Line(0, "fitted draws", Mark.Dash.SOLID, band),
            new Mark.Dots(1, "surveys", dots)));
  }

  private List<RunRecord> replay(SiteFit fit, List<SurveyedGroup> readings) {
    var runs = new ArrayList<RunRecord>();
    try (var pool = new OrderedPool<List<RunRecord>>(threads, 2 * threads, runs::addAll)) {
      for (DrawTable.Draw draw :
          fit.draws().subList(0, Math.min(MOST_REPLAYED, fit.draws().size()))) {
        var batch =
            new HistoryBatch(
                fit.point().index(),
                readings,
                new long[] {draw.seed().orElseThrow()},
                new double[][] {draw.values()});
        pool.submit(() -> batch.records(problem.scenario));
      }
      pool.finish();
    }
    return runs;
  }

  private static Mark.Datum spread(double year, List<RunRecord> runs, int reading) {
    return Mark.Datum.spreadOf(
        year,
        runs.stream()
            .filter(run -> reading < run.observations().size())
            .mapToDouble(
                run ->
                    run.observations()
                        .get(reading)
                        .get(SurveyedGroup.VALUES.get(SurveyedGroup.EGGS))));
  }

  private Panel priorAndPosterior(int key) {
    Prior prior = problem.priors().get(key);
    double low = prior.quantile(0.001);
    double high = prior.quantile(0.999);
    double[] edges =
        IntStream.rangeClosed(0, BINS)
            .mapToDouble(i -> (double) i / BINS)
            .map(
                part ->
                    prior.isLogarithmic()
                        ? low * StrictMath.pow(high / low, part)
                        : low + (high - low) * part)
            .toArray();
    var marks = new ArrayList<Mark>();
    for (SiteFit fit : detailed) {
      DoubleUnaryOperator below =
          edge ->
              (double) fit.draws().stream().filter(draw -> draw.values()[key] < edge).count()
                  / fit.draws().size();
      marks.add(
          new Mark.Line(
              marks.size(),
              label(fit).isEmpty() ? "posterior" : label(fit),
              Mark.Dash.SOLID,
              stairs(edges, below)));
    }
    marks.add(
        new Mark.Line(Mark.NEUTRAL, "prior", Mark.Dash.DASHED, stairs(edges, prior::shareBelow)));
    return new Panel("", scale(prior), Scale.linear("share of draws"), marks);
  }

  /** The outer bins take all that lies beyond them. */
  private static List<Mark.Datum> stairs(double[] edges, DoubleUnaryOperator shareBelow) {
    var line = new ArrayList<Mark.Datum>();
    for (int bin = 0; bin < BINS; bin++) {
      double share =
          (bin == BINS - 1 ? 1 : shareBelow.applyAsDouble(edges[bin + 1]))
              - (bin == 0 ? 0 : shareBelow.applyAsDouble(edges[bin]));
      line.add(new Mark.Datum(edges[bin], share));
      line.add(new Mark.Datum(edges[bin + 1], share));
    }
    return line;
  }

  /** R₀ and k if both are uncertain, and else the two keys that trade off most. */
  private Optional<Figure> ridge() {
    List<Key<?>> keys = problem.priors().stream().<Key<?>>map(Prior::key).toList();
    boolean hasBoth = keys.contains(Transmission.R0) && keys.contains(Burdens.K);
    Optional<SiteFit.Ridge> pair =
        hasBoth
            ? Optional.of(
                new SiteFit.Ridge(
                    keys.indexOf(Transmission.R0), keys.indexOf(Burdens.K), Double.NaN))
            : detailed.get(0).ridge();
    return pair.map(
        ridge -> {
          var marks = new ArrayList<Mark>();
          for (SiteFit fit : detailed) {
            List<Mark.Datum> dots =
                fit.draws().stream()
                    .limit(MOST_DOTS)
                    .map(
                        draw ->
                            new Mark.Datum(
                                draw.values()[ridge.first()], draw.values()[ridge.second()]))
                    .toList();
            marks.add(new Mark.Dots(marks.size(), label(fit), dots));
          }
          return new Figure(
              "ridge",
              "How two keys trade off",
              "Each dot is a draw. Along a ridge the surveys fit alike, though the forecasts can differ widely.",
              List.of(
                  new Panel(
                      "",
                      scale(problem.priors().get(ridge.first())),
                      scale(problem.priors().get(ridge.second())),
                      marks)));
        });
  }
}
