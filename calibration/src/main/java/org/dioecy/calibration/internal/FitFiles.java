package org.dioecy.calibration.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.read.Survey;
import org.dioecy.tables.internal.text.Csv;

/**
 * Writes the files that every calibration has: the evidence, the posteriors and the fitted surveys.
 */
final class FitFiles {
  static final List<String> NAMES = List.of("evidence.csv", "posterior.csv", "surveys-fit.csv");

  private final CalibrationProblem problem;
  private final Scenario scenario;
  private final List<SiteFit> fits;

  FitFiles(CalibrationProblem problem, List<SiteFit> fits) {
    this.problem = problem;
    this.fits = fits;
    scenario = problem.scenario;
  }

  void write(Path folder) throws IOException {
    writeTable(
        folder.resolve("evidence.csv"),
        "runs,effective_draws,log_evidence,verdict,correlation",
        fit -> Stream.of(evidenceRow(fit)));
    writeTable(
        folder.resolve("posterior.csv"),
        "key,mean,sd,median,low,high,prior_low,prior_high",
        fit -> fit.keys().stream().map(FitFiles::posteriorRow));
    writeTable(
        folder.resolve("surveys-fit.csv"),
        "time,examined,positive,median,low,high,hosts_min_age,hosts_max_age",
        fit -> IntStream.range(0, fit.site().surveys.size()).mapToObj(i -> surveyRow(fit, i)));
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
      for (SiteFit fit : fits) {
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
}
