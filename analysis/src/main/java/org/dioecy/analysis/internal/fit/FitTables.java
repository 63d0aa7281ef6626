package org.dioecy.analysis.internal.fit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.internal.Csv;
import org.dioecy.config.internal.Numbers;

/** The CSV files of a fit. With groups, each row starts with its group. */
final class FitTables {
  private final List<GroupFit> fits;
  private final boolean grouped;
  private final Path folder;

  private FitTables(List<GroupFit> fits, boolean grouped, Path folder) {
    this.fits = fits;
    this.grouped = grouped;
    this.folder = folder;
  }

  static void write(List<GroupFit> fits, boolean grouped, boolean sexed, Path folder)
      throws IOException {
    var tables = new FitTables(fits, grouped, folder);
    tables.write(
        "fits.csv",
        "distribution,hosts,mean,mean_low,mean_high,k,k_low,k_high,zero_probability,zero_probability_low,zero_probability_high,log_likelihood,aic,boundary",
        fit ->
            fit.burdens().stream()
                .map(
                    each ->
                        String.join(
                            ",",
                            each.distribution().word(),
                            cells(fit.sample().hosts),
                            cells(each.mean()),
                            cells(each.k()),
                            cells(each.zeroProbability()),
                            cells(each.logLikelihood(), each.aic()),
                            Csv.text(each.boundary()))));
    tables.write(
        "reproduction.csv",
        "quantity,estimate,low,high",
        fit ->
            IntStream.range(
                    0,
                    fit.bySex().isEmpty()
                        ? Math.min(GroupFit.REPORTED.size(), fit.reproduction().size())
                        : fit.reproduction().size())
                .mapToObj(
                    i ->
                        (i < GroupFit.REPORTED.size()
                                ? Comparison.name(GroupFit.REPORTED.get(i))
                                : "female_fraction")
                            + ","
                            + cells(fit.reproduction().get(i))));
    if (sexed) {
      tables.write(
          "fits-by-sex.csv",
          "sexes,togetherness,togetherness_low,togetherness_high,mean,k,female_fraction,log_likelihood,aic,mating_probability,observed_mating_fraction",
          fit ->
              fit.bySex().stream()
                  .map(
                      each ->
                          String.join(
                              ",",
                              each.sexes(),
                              cells(each.togetherness()),
                              cells(
                                  each.mean(),
                                  BurdenFit.shownK(each.parameters().k()),
                                  each.parameters().alpha(),
                                  each.logLikelihood(),
                                  each.aic(),
                                  fit.predictedMatingFraction(each),
                                  fit.observedMatingFraction()))));
    }
  }

  private void write(String file, String header, Function<GroupFit, Stream<String>> rows)
      throws IOException {
    Files.writeString(
        folder.resolve(file),
        fits.stream()
            .flatMap(
                fit ->
                    rows.apply(fit)
                        .map(row -> (grouped ? Csv.text(fit.name()) + "," : "") + row + "\n"))
            .collect(Collectors.joining("", (grouped ? "group," : "") + header + "\n", "")));
  }

  private static String cells(Estimate estimate) {
    return cells(estimate.value(), estimate.low(), estimate.high());
  }

  private static String cells(double... values) {
    return Arrays.stream(values).mapToObj(Numbers::exact).collect(Collectors.joining(","));
  }
}
