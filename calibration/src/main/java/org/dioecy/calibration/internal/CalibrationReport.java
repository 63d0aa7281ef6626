package org.dioecy.calibration.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.report.HtmlPage;
import org.dioecy.analysis.internal.report.TextTable;
import org.dioecy.charts.internal.Figure;
import org.dioecy.tables.internal.text.Numbers;

/** The report of a calibration: its summary for a terminal, and its page. */
final class CalibrationReport {
  private static final int MOST_SHOWN = 3;
  private static final int MOST_WARNINGS = 100;

  private final CalibrationProblem problem;
  private final List<SiteFit> fits;
  private final List<PoolFit> pools;
  private final List<HoldOutScore> scores;
  private final VerdictTable sites;

  /** What a reader must know first: how good the forecast was, and whether the model fits. */
  private final List<String> headlines = new ArrayList<>();

  private final List<String> details = new ArrayList<>();

  /** Takes what is to be said of runs that failed. */
  CalibrationReport(
      CalibrationProblem problem,
      List<SiteFit> fits,
      List<PoolFit> pools,
      List<HoldOutScore> scores,
      CautionFinder cautions,
      Optional<String> failures) {
    this.problem = problem;
    this.fits = fits;
    this.pools = pools;
    this.scores = scores;
    sites = new VerdictTable(problem, fits);
    var words = new CalibrationWords(problem, fits, cautions);
    headlines.addAll(HoldOutWords.headlines(scores));
    headlines.addAll(words.verdicts());
    details.addAll(HoldOutWords.details(scores, problem.plan));
    details.addAll(words.cautions());
    details.addAll(new CountryWords(problem, fits, pools).sentences());
    failures.ifPresent(details::add);
    if (fits.stream().anyMatch(SiteFit::isFitted)) {
      details.add("To forecast, run the scenario.toml of this folder.");
    }
  }

  List<String> summary() {
    return Stream.of(headlines, details, List.of(""), sites.inBrief().lines())
        .flatMap(List::stream)
        .toList();
  }

  void writePage(Path folder, long runs, int threads) throws IOException {
    var page =
        new HtmlPage(
            HtmlPage.title(problem.scenario),
            "Calibrated on "
                + Numbers.count(runs, "run")
                + ". The surveys are as they were given; all else is simulated.");
    List<SiteFit> charted =
        fits.stream().filter(fit -> fit.isFitted() && !fit.times().isEmpty()).toList();
    List<Figure> figures = new CalibrationCharts(problem, charted, threads).figures();
    if (problem.hasSeveralSites() || fits.size() > CalibrationCharts.MOST_IN_DETAIL) {
      page.conclusion(headlines);
      addSites(page);
      SurveyCharts.observedAgainstFitted(fits).ifPresent(page::figure);
      addScores(page);
      page.heading("What else to know");
      details.forEach(page::paragraph);
      figures.stream().limit(MOST_SHOWN).forEach(page::figure);
    } else {
      page.conclusion(Stream.concat(headlines.stream(), details.stream()).toList());
      addScores(page);
      figures.stream().limit(MOST_SHOWN).forEach(page::figure);
      addSites(page);
    }
    page.folded(figures.stream().skip(MOST_SHOWN).toList());
    addWarnings(page);
    page.scenario(problem.scenario).write(folder, threads);
  }

  private void addSites(HtmlPage page) {
    TextTable table = sites.inFull(pools);
    int rows = table.rows().size();
    page.longTable(
        (rows == 1 ? "The verdict" : "All " + rows + " verdicts")
            + ", and posterior medians with 95% intervals",
        table);
  }

  private void addScores(HtmlPage page) {
    if (!scores.isEmpty()) {
      page.table("Hold-out scores, in percentage points", HoldOutWords.table(scores));
      SurveyCharts.heldOut(scores).ifPresent(page::figure);
    }
  }

  private void addWarnings(HtmlPage page) {
    List<String> warnings = problem.data.remarks().warnings();
    if (!warnings.isEmpty()) {
      page.heading("How the surveys were read");
      warnings.stream().limit(MOST_WARNINGS).forEach(page::paragraph);
    }
  }
}
