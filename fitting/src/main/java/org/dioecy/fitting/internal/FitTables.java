package org.dioecy.fitting.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.tables.internal.text.Csv;

/** The CSV files of a fit. With groups, each row starts with its group. */
final class FitTables {
  private final List<GroupFit> fits;
  private final List<String> groupColumns;

  /** What the fitted counts were divided by. Unless it is 1, it ends each row. */
  private final double multiplier;

  private final Path folder;

  private FitTables(
      List<GroupFit> fits, List<String> groupColumns, double multiplier, Path folder) {
    this.multiplier = multiplier;
    this.fits = fits;
    this.groupColumns = groupColumns;
    this.folder = folder;
  }

  static void write(
      List<GroupFit> fits,
      List<String> groupColumns,
      CountedColumns counted,
      double eggMultiplier,
      Path folder)
      throws IOException {
    var tables = new FitTables(fits, groupColumns, 1, folder);
    var ofEggs = new FitTables(fits, groupColumns, eggMultiplier, folder);
    (counted.hasWorms() ? tables : ofEggs)
        .write(
            "fits.csv",
            "distribution,hosts,mean,mean_low,mean_high,k,k_low,k_high,zero_probability,zero_probability_low,zero_probability_high,log_likelihood,aic,boundary,fit_p_value",
            fit ->
                fit.burdens().stream()
                    .map(
                        each ->
                            String.join(
                                ",",
                                each.distribution().word(),
                                Csv.numbers(fit.sample().hosts),
                                each.mean().cells(),
                                each.k().cells(),
                                each.zeroProbability().cells(),
                                Csv.numbers(each.logLikelihood(), each.aic()),
                                Csv.text(each.boundary()),
                                Csv.numbers(fit.pValue(each)))));
    if (!counted.hasWorms()) {
      return;
    }
    if (counted.hasEggs()) {
      ofEggs.write(
          "fits-eggs.csv",
          "form,hosts,intrinsic,intrinsic_low,intrinsic_high,gamma,gamma_low,gamma_high,k,k_low,k_high,log_likelihood,aic",
          fit -> fit.eggs().stream().flatMap(FitTables::eggRows));
    }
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
                            + fit.reproduction().get(i).cells()));
    if (counted.isSexed()) {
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
                              each.togetherness().cells(),
                              Csv.numbers(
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
    var text =
        new StringBuilder(
            line(
                "group",
                header,
                groupColumns.stream().map(column -> "group_" + column.strip()).toList(),
                "egg_multiplier"));
    for (GroupFit fit : fits) {
      rows.apply(fit)
          .forEach(
              row -> text.append(line(fit.name(), row, fit.labels(), Csv.numbers(multiplier))));
    }
    Files.writeString(folder.resolve(file), text);
  }

  /** Groups that are made of several columns have each of those too, at the end. */
  private String line(String group, String cells, List<String> parts, String multiplierCell) {
    return (groupColumns.isEmpty() ? "" : Csv.text(group) + ",")
        + cells
        + (parts.size() < 2
            ? ""
            : parts.stream().map(part -> "," + Csv.text(part)).collect(Collectors.joining()))
        + (multiplier == 1 ? "" : "," + multiplierCell)
        + "\n";
  }

  private static Stream<String> eggRows(EggFits eggs) {
    return eggs.ranked.stream()
        .map(
            row ->
                String.join(
                    ",",
                    row.fit().form().word(),
                    Long.toString(eggs.hosts),
                    row.intrinsic().cells(),
                    row.gamma().cells(),
                    row.k().cells(),
                    Csv.numbers(row.fit().top().value, row.fit().aic())));
  }
}
