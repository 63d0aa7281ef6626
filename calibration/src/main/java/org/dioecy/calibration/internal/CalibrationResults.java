package org.dioecy.calibration.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.folder.ResultFolder;
import org.dioecy.analysis.internal.folder.WholeFile;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.report.HtmlPage;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.analysis.internal.report.StoredLabels;
import org.dioecy.analysis.internal.results.CommandSummary;
import org.dioecy.config.internal.scenario.FittedHistory;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.uncertain.DrawTable;
import org.dioecy.config.internal.uncertain.Prior;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Numbers;

/** Gathers the sites' fits, and writes their files and their report. */
final class CalibrationResults {

  private final CalibrationProblem problem;
  private final Scenario scenario;
  private final Map<Integer, SiteFit> fits = new TreeMap<>();
  private final List<PoolFit> pools = new ArrayList<>();
  private final List<HeldOutTime> heldOut = new ArrayList<>();
  private final CountryFiles countryFiles;
  private long runs;
  private long failed;
  private String firstFailure = "";

  CalibrationResults(CalibrationProblem problem) {
    this.problem = problem;
    scenario = problem.scenario;
    countryFiles = new CountryFiles(problem);
  }

  List<String> names() {
    return HtmlPage.filesWith(
        Stream.of(StoredLabels.fileNamesWith(scenario), FitFiles.NAMES, countryFiles.names())
            .flatMap(Collection::stream)
            .toList(),
        "draws.csv",
        ResultFolder.CALIBRATION);
  }

  void count(RunRecord run) {
    runs++;
    if (run.hasFailed() && failed++ == 0) {
      firstFailure = run.reason();
    }
  }

  void add(SiteFit fit) {
    fits.put(fit.point().index(), fit);
  }

  void addPool(PoolFit pool) {
    pools.add(pool);
  }

  void addHeldOut(List<HeldOutTime> forecasts) {
    heldOut.addAll(forecasts);
  }

  CommandSummary write(Path folder, int threads) throws IOException {
    List<SiteFit> all = List.copyOf(fits.values());
    List<SiteFit> fitted = all.stream().filter(SiteFit::isFitted).toList();
    pools.sort(Comparator.comparingInt(pool -> pool.points().get(0).index()));
    List<HoldOutScore> scores = HoldOutScore.allOf(problem, fits, heldOut);
    var cautions = new CautionFinder(problem, failed > 0, scores);

    new FitFiles(problem, all).write(folder);
    countryFiles.write(folder, pools, scores);
    if (!fitted.isEmpty()) {
      WholeFile.writeAll(folder, fittedScenario(fitted, cautions));
    }
    Files.writeString(
        folder.resolve(ResultFolder.CALIBRATION),
        CalibrationIdentity.of(problem, CalibrationIdentity.FORMAT));
    var report = new CalibrationReport(problem, all, pools, scores, cautions, failures());
    report.writePage(folder, runs, threads);
    return new CommandSummary(report.summary(), fitted.isEmpty() ? runs : 0, 0);
  }

  private Optional<String> failures() {
    return failed == 0
        ? Optional.empty()
        : Optional.of(
            failed
                + " of "
                + Numbers.count(runs, "run")
                + " failed, and have no weight. The first: "
                + firstFailure);
  }

  private Map<String, String> fittedScenario(List<SiteFit> fitted, CautionFinder cautions) {
    var draws =
        new DrawTable(
            problem.siteHeader,
            scenario.variedKeys(),
            problem.priors().stream().<Key<?>>map(Prior::key).toList());
    var histories = new ArrayList<FittedHistory>();
    for (SiteFit fit : fitted) {
      if (draws.add(fit.point(), fit.draws())) {
        FittedHistory last = fit.lastSurvey().orElseThrow();
        histories.add(new FittedHistory(last.year(), last.fingerprints(), cautions.of(fit)));
      }
    }
    var unfitted = new ArrayList<>(problem.lostSites());
    fits.values().stream()
        .filter(fit -> !fit.isFitted())
        .forEach(fit -> unfitted.add(PointNames.orNumber(scenario, fit.point())));
    return scenario.fittedFiles(
        fitted.stream().map(SiteFit::point).toList(), draws, histories, unfitted);
  }
}
