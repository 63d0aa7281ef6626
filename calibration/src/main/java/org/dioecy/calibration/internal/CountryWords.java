package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.report.AffectedPoints;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Trend;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.uncertain.Prior;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.read.TableRemarks;
import org.dioecy.tables.internal.text.Numbers;

/** Says in plain words what the pools, the trend and the reading of the tables come to. */
final class CountryWords {
  private static final int MOST_READINGS = 20;

  private final CalibrationProblem problem;
  private final List<SiteFit> fits;
  private final List<PoolFit> pools;
  private final List<String> sentences = new ArrayList<>();

  CountryWords(CalibrationProblem problem, List<SiteFit> fits, List<PoolFit> pools) {
    this.problem = problem;
    this.fits = fits;
    this.pools = pools;
  }

  List<String> sentences() {
    tellTrend();
    if (problem.plan.pools()) {
      tellPools();
    }
    tellTables();
    return sentences;
  }

  private void tellTrend() {
    int key = problem.priors().stream().<Key<?>>map(Prior::key).toList().indexOf(Trend.DECLINE);
    if (!problem.scenario.point(0).catalogue().hasOwn(Trend.DECLINE)) {
      return;
    }
    List<Point> withTrend =
        fits.stream().map(SiteFit::point).filter(point -> key >= 0 || Trend.isOn(point)).toList();
    if (withTrend.isEmpty()) {
      return;
    }
    double end =
        withTrend.stream()
            .mapToDouble(
                point ->
                    Math.min(
                        Clock.of(point).end(),
                        point.find(Trend.UNTIL).orElse(Double.POSITIVE_INFINITY)))
            .max()
            .orElseThrow();
    Clock clock = Clock.of(withTrend.get(0));
    double begin =
        withTrend.stream()
            .mapToDouble(point -> point.find(Trend.FROM).orElse(Clock.of(point).start()))
            .min()
            .orElseThrow();
    if (clock.stepAt(end) <= clock.stepAt(begin)) {
      sentences.add(
          "The trend has no effect, since it ends where it begins, in year "
              + Numbers.year(end)
              + ". It needs fitted surveys of a later year.");
      return;
    }
    String last = "the last fitted survey, of year " + Numbers.year(problem.lastSurvey);
    sentences.add(
        "The trend is a yearly fall in exposure that the scenario does not explain"
            + (key < 0 ? "" : decline(key))
            + ". It stands for all that the scenario lacks, unrecorded treatment included, and is no evidence that exposure goes on falling. "
            + (clock.stepAt(end) > clock.stepAt(problem.lastSurvey)
                ? "Yet trend.until carries it PAST " + last + ", to " + Numbers.year(end) + "."
                : "Forecasts end it by " + last + "."));
  }

  private String decline(int key) {
    List<Estimate> sites =
        fits.stream().filter(SiteFit::isFitted).map(fit -> fit.keys().get(key).middle()).toList();
    if (fits.stream().noneMatch(SiteFit::isSettled)) {
      return "";
    }
    if (sites.size() == 1) {
      return ": " + Percent.of(sites.get(0));
    }
    if (pools.size() == 1) {
      return ": " + Percent.of(pools.get(0).keys().get(key).centre()) + " at the pool's centre";
    }
    DoubleSummaryStatistics medians =
        sites.stream().mapToDouble(Estimate::value).summaryStatistics();
    return ": its medians run from "
        + Percent.of(medians.getMin())
        + " to "
        + Percent.of(medians.getMax());
  }

  private void tellPools() {
    if (pools.stream().allMatch(pool -> pool.points().size() == 1)) {
      sentences.add("Each pool has only one site, so pooling changes nothing.");
      return;
    }
    long names = pools.stream().map(PoolFit::name).distinct().count();
    sentences.add(
        "The sites learn from each other, in "
            + (names == 1 ? "one pool" : names + " pools")
            + ". That takes a pool's sites to be alike but for their surveys and histories, and draws one with few data towards the others.");
    List<String> hot =
        pools.stream()
            .flatMap(pool -> pool.sites().stream())
            .filter(PoolFit.Standing::isHotSpot)
            .sorted(Comparator.comparingDouble(site -> site.poolMean() - site.prevalence().value()))
            .map(site -> PointNames.orNumber(problem.scenario, site.point()))
            .toList();
    String meaning =
        "egg prevalence in "
            + Numbers.year(problem.lastSurvey)
            + " lies above the mean of its pool in "
            + Percent.of(PoolFit.SURE)
            + " of the draws or more";
    sentences.add(
        hot.isEmpty()
            ? "No hot spot is found: among the sites with enough draws, there is none whose "
                + meaning
                + ". With few data there may still be some."
            : "A hot spot is a site whose "
                + meaning
                + ". "
                + (hot.size() == 1
                    ? "There is one: "
                    : "There are " + hot.size() + ", the farthest above first: ")
                + AffectedPoints.listed(hot)
                + ".");
    tellUnjudged();
  }

  private void tellUnjudged() {
    long unjudged =
        pools.stream()
            .flatMap(pool -> pool.sites().stream())
            .filter(site -> !site.isSettled())
            .count();
    if (unjudged > 0) {
      sentences.add(
          "Too few draws count to look for a hot spot at "
              + Numbers.count(unjudged, "point")
              + ".");
    }
  }

  private void tellTables() {
    TableRemarks remarks = problem.data.remarks();
    remarks.readings().stream().limit(MOST_READINGS).forEach(sentences::add);
    int left = remarks.leftOut().size();
    if (left > 0) {
      sentences.add(
          Numbers.count(left, "row")
              + " of the tables could not be used. "
              + CountryFiles.LEFT_OUT
              + " gives the reason for each.");
    }
  }
}
