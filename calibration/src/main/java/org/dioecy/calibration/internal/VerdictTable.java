package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.dioecy.analysis.internal.report.ChartedPoints;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.analysis.internal.report.TextTable;
import org.dioecy.tables.internal.text.Numbers;

/** The table of the sites, with a verdict for each. */
final class VerdictTable {
  private static final int MOST_SUMMARY_ROWS = 12;
  private static final int MOST_KEYS_IN_SUMMARY = 2;

  private final CalibrationProblem problem;
  private final List<SiteFit> fits;

  VerdictTable(CalibrationProblem problem, List<SiteFit> fits) {
    this.problem = problem;
    this.fits = fits;
  }

  /** Returns a few of the points, for a terminal, which has no room for many keys. */
  TextTable inBrief() {
    List<SiteFit> shown = ChartedPoints.evenly(fits, MOST_SUMMARY_ROWS);
    var header =
        new ArrayList<>(
            List.of(
                shown.size() < fits.size()
                    ? "point (" + shown.size() + " of " + fits.size() + ")"
                    : "point"));
    boolean hasRoom = fits.size() == 1 || problem.priors().size() <= MOST_KEYS_IN_SUMMARY;
    header.addAll(hasRoom ? keyNames() : List.of("last survey", "positive", "fitted"));
    header.addAll(List.of("effective draws", "verdict"));
    var rows = new ArrayList<List<String>>();
    for (SiteFit fit : shown) {
      var row =
          new ArrayList<>(
              List.of(fit.point().number() + " " + PointNames.of(problem.scenario, fit.point())));
      row.addAll(hasRoom ? keys(fit) : lastSurvey(fit));
      row.addAll(List.of(Long.toString((long) fit.effective()), fit.verdict().word()));
      rows.add(row);
    }
    return new TextTable(header, rows);
  }

  /** Returns every point, and every site that has none. */
  TextTable inFull(List<PoolFit> pools) {
    Set<Integer> hot =
        pools.stream()
            .flatMap(pool -> pool.sites().stream())
            .filter(PoolFit.Standing::isHotSpot)
            .map(site -> site.point().index())
            .collect(Collectors.toSet());
    var header =
        new ArrayList<>(
            List.of(problem.siteHeader.isEmpty() ? "point" : problem.siteHeader, "verdict"));
    if (problem.plan.pools()) {
      header.add("pool");
    }
    header.addAll(List.of("last survey", "positive", "fitted"));
    header.addAll(keyNames());
    header.add("effective draws");

    var rows = new ArrayList<List<String>>();
    for (SiteFit fit : fits) {
      var row =
          new ArrayList<>(
              List.of(PointNames.orNumber(problem.scenario, fit.point()), fit.verdict().word()));
      if (problem.plan.pools()) {
        row.add(
            problem.poolOf(fit.point()) + (hot.contains(fit.point().index()) ? ", hot spot" : ""));
      }
      row.addAll(lastSurvey(fit));
      row.addAll(keys(fit));
      row.add(Long.toString((long) fit.effective()));
      rows.add(row);
    }
    for (String site : problem.lostSites()) {
      var row = new ArrayList<>(List.of(site, "no usable row"));
      row.addAll(Collections.nCopies(header.size() - row.size(), ""));
      rows.add(row);
    }
    return new TextTable(header, rows);
  }

  private static List<String> lastSurvey(SiteFit fit) {
    if (fit.times().isEmpty()) {
      return List.of("none", "", "");
    }
    SiteFit.FittedTime last = fit.times().get(fit.times().size() - 1);
    return List.of(
        Numbers.year(last.surveyed().time()),
        Percent.of(last.surveyed().share()) + " of " + last.surveyed().examined(),
        fit.isFitted() ? Percent.of(last.fitted()) : "no fit");
  }

  private List<String> keyNames() {
    return problem.priors().stream().map(prior -> prior.key().name()).toList();
  }

  private List<String> keys(SiteFit fit) {
    return fit.isFitted()
        ? fit.keys().stream().map(key -> key.middle().inWords(3)).toList()
        : Collections.nCopies(problem.priors().size(), "no fit");
  }
}
