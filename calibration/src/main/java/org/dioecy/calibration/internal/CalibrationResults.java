package org.dioecy.calibration.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.folder.ResultFolder;
import org.dioecy.analysis.internal.folder.WholeFile;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.report.ChartedPoints;
import org.dioecy.analysis.internal.report.HtmlPage;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.analysis.internal.report.StoredLabels;
import org.dioecy.analysis.internal.report.TextTable;
import org.dioecy.analysis.internal.results.CommandSummary;
import org.dioecy.charts.internal.Figure;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.scenario.FittedHistory;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.uncertain.DrawTable;
import org.dioecy.config.internal.uncertain.Prior;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.read.Survey;
import org.dioecy.tables.internal.text.Csv;
import org.dioecy.tables.internal.text.Numbers;

/** Gathers the sites' fits, and writes their files and their report. */
final class CalibrationResults {
  private static final int MOST_SUMMARY_ROWS = 12;
  private static final int MOST_SHOWN = 3;
  private static final int MOST_PAGE_ROWS = 100;

  private final CalibrationProblem problem;
  private final Scenario scenario;
  private final Map<Integer, SiteFit> fits = new TreeMap<>();
  private long runs;
  private long failed;
  private String firstFailure = "";

  CalibrationResults(CalibrationProblem problem) {
    this.problem = problem;
    scenario = problem.scenario;
  }

  List<String> names() {
    return HtmlPage.filesWith(
        StoredLabels.fileNamesWith(scenario),
        "draws.csv",
        "posterior.csv",
        "evidence.csv",
        "surveys-fit.csv",
        ResultFolder.CALIBRATION);
  }

  void count(RunRecord run) {
    runs++;
    if (run.hasFailed() && failed++ == 0) {
      firstFailure = run.reason();
    }
  }

  void add(ImportanceSampler sampler) {
    var posteriors = new Posteriors(sampler, problem.priors(), problem.settings.draws());
    sampler.sites.forEach(site -> fits.put(site.point.index(), posteriors.of(site)));
  }

  CommandSummary write(Path folder, int threads) throws IOException {
    List<SiteFit> all = List.copyOf(fits.values());
    List<SiteFit> fitted = all.stream().filter(SiteFit::isFitted).toList();
    writeTable(
        folder.resolve("evidence.csv"),
        "runs,effective_draws,log_evidence,verdict,correlation",
        fit -> Stream.of(evidenceRow(fit)));
    writeTable(
        folder.resolve("posterior.csv"),
        "key,mean,sd,median,low,high,prior_low,prior_high",
        fit -> fit.keys().stream().map(CalibrationResults::posteriorRow));
    writeTable(
        folder.resolve("surveys-fit.csv"),
        "time,examined,positive,median,low,high,hosts_min_age,hosts_max_age",
        fit -> IntStream.range(0, fit.site().surveys.size()).mapToObj(i -> surveyRow(fit, i)));
    var cautions = new CautionFinder(problem, failed > 0);
    if (!fitted.isEmpty()) {
      WholeFile.writeAll(folder, fittedScenario(fitted, cautions));
    }
    Files.writeString(
        folder.resolve(ResultFolder.CALIBRATION), problem.identity(CalibrationProblem.FORMAT));

    var sentences = new ArrayList<>(new CalibrationWords(problem, all, cautions).sentences());
    if (failed > 0) {
      sentences.add(
          failed
              + " of "
              + Numbers.count(runs, "run")
              + " failed, and have no weight. The first: "
              + firstFailure);
    }
    var page =
        new HtmlPage(
            HtmlPage.title(scenario),
            "Calibrated on "
                + Numbers.count(runs, "run")
                + ". Surveys are data; all else is simulated.");
    page.conclusion(sentences);
    List<Figure> figures = new CalibrationCharts(problem, fitted, threads).figures();
    figures.stream().limit(MOST_SHOWN).forEach(page::figure);
    page.table("Posterior medians, with 95% intervals", table(all, MOST_PAGE_ROWS));
    page.folded(figures.stream().skip(MOST_SHOWN).toList());
    tellOfInput(page);
    page.scenario(scenario).write(folder, threads);

    sentences.add("");
    sentences.addAll(table(all, MOST_SUMMARY_ROWS).lines());
    return new CommandSummary(sentences, fitted.isEmpty() ? runs : 0, 0);
  }

  private void tellOfInput(HtmlPage page) {
    if (!problem.data.remarks().warnings().isEmpty()
        || !problem.data.sitesWithoutCounts().isEmpty()) {
      page.heading("How the surveys were read");
      problem.data.remarks().warnings().stream().limit(MOST_PAGE_ROWS).forEach(page::paragraph);
    }
    if (!problem.data.sitesWithoutCounts().isEmpty()) {
      page.paragraph(
          "Sites with no usable row: "
              + String.join("; ", problem.data.sitesWithoutCounts())
              + ".");
    }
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
    var unfitted = new ArrayList<>(problem.data.sitesWithoutCounts());
    fits.values().stream()
        .filter(fit -> !fit.isFitted())
        .forEach(fit -> unfitted.add(PointNames.orNumber(scenario, fit.point())));
    return scenario.fittedFiles(
        fitted.stream().map(SiteFit::point).toList(), draws, histories, unfitted);
  }

  private static String evidenceRow(SiteFit fit) {
    return String.join(
        ",",
        Csv.numbers(fit.runs(), fit.effective(), fit.logEvidence()),
        fit.verdict().word(),
        Csv.numbers(
            RowCorrelation.of(fit.site().surveys).map(RowCorrelation::value).orElse(Double.NaN)));
  }

  private static String posteriorRow(SiteFit.KeyFit key) {
    return String.join(
        ",",
        Csv.quote(key.prior().key().name()),
        Csv.numbers(key.mean(), key.sd()),
        key.middle().cells(),
        Csv.numbers(key.prior().quantile(0.025), key.prior().quantile(0.975)));
  }

  private static String surveyRow(SiteFit fit, int index) {
    Survey survey = fit.site().surveys.get(index);
    return Csv.numbers(survey.time(), survey.examined(), survey.positive())
        + ","
        + (fit.isFitted() ? fit.expected().get(index) : Estimate.NONE).cells()
        + ","
        + Csv.numbers(fit.readingOf(index).minAge(), fit.readingOf(index).maxAge());
  }

  private void writeTable(Path file, String columns, Function<SiteFit, Stream<String>> rows)
      throws IOException {
    try (var csv = Files.newBufferedWriter(file)) {
      csv.write("point,");
      for (Key<?> key : scenario.variedKeys()) {
        csv.write(
            Csv.quote(
                    key.equals(Runs.SITE) && !problem.siteHeader.isEmpty()
                        ? problem.siteHeader
                        : key.name())
                + ",");
      }
      csv.write(columns + "\n");
      for (SiteFit fit : fits.values()) {
        String prefix =
            fit.point().number()
                + ","
                + scenario.variedKeys().stream()
                    .map(key -> fit.point().cell(key) + ",")
                    .collect(Collectors.joining());
        for (String row : rows.apply(fit).toList()) {
          csv.write(prefix + row + "\n");
        }
      }
    }
  }

  private TextTable table(List<SiteFit> all, int most) {
    List<SiteFit> shown = ChartedPoints.evenly(all, most);
    var header =
        new ArrayList<>(
            List.of(
                shown.size() < all.size()
                    ? "point (" + shown.size() + " of " + all.size() + ")"
                    : "point"));
    problem.priors().forEach(prior -> header.add(prior.key().name()));
    header.addAll(List.of("effective draws", "verdict"));
    var rows = new ArrayList<List<String>>();
    for (SiteFit fit : shown) {
      var row =
          new ArrayList<>(
              List.of(fit.point().number() + " " + PointNames.of(scenario, fit.point())));
      fit.keys().forEach(key -> row.add(key.middle().inWords(3)));
      row.addAll(Collections.nCopies(problem.priors().size() - fit.keys().size(), "no fit"));
      row.addAll(List.of(Long.toString((long) fit.effective()), fit.verdict().word()));
      rows.add(row);
    }
    return new TextTable(header, rows);
  }
}
