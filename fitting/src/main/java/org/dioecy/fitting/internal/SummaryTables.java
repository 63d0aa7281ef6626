package org.dioecy.fitting.internal;

import java.util.List;
import java.util.Locale;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.report.TextTable;
import org.dioecy.config.internal.mechanisms.BurdenDistribution;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.tables.internal.text.Numbers;

/** What a fit found, in tables that fit a terminal. */
final class SummaryTables {
  private SummaryTables() {}

  static TextTable ranking(GroupFit fit) {
    return new TextTable(
        List.of("distribution", "k", "zero probability", "AIC", "fit p"),
        fit.burdens().stream()
            .map(
                each ->
                    List.of(
                        each.distribution().word(),
                        cell(each.k()),
                        cell(each.zeroProbability()),
                        twoDecimals(each.aic()),
                        Double.isNaN(fit.pValue(each)) ? "" : Numbers.rounded(fit.pValue(each), 2)))
            .toList());
  }

  static TextTable sexes(GroupFit fit) {
    return new TextTable(
        List.of("sexes", "togetherness", "k", "female fraction", "AIC", "predicted share mated"),
        fit.bySex().stream()
            .map(
                each ->
                    List.of(
                        each.sexes(),
                        cell(each.togetherness()),
                        Numbers.brief(BurdenFit.shownK(each.parameters().k())),
                        Numbers.brief(each.parameters().alpha()),
                        twoDecimals(each.aic()),
                        Numbers.brief(fit.predictedMatingFraction(each))))
            .toList());
  }

  static TextTable groups(List<GroupFit> fits, CountedColumns counted) {
    if (!counted.hasWorms()) {
      return new TextTable(
          List.of("group", "hosts", "with eggs", "mean count", "k of the eggs"),
          fits.stream()
              .map(
                  fit ->
                      List.of(
                          name(fit),
                          Numbers.exact(fit.sample().hosts),
                          Numbers.exact(fit.sample().hosts - fit.sample().zeros),
                          Numbers.brief(fit.mean()),
                          fit.best().isEmpty()
                              ? ""
                              : cell(fit.burden(BurdenDistribution.NEGATIVE_BINOMIAL).k())))
              .toList());
    }
    return new TextTable(
        List.of("group", "hosts", "mean", "best fit", "phi"),
        fits.stream()
            .map(
                fit ->
                    List.of(
                        name(fit),
                        Numbers.exact(fit.sample().hosts),
                        Numbers.brief(fit.mean()),
                        bestFit(fit, counted.isSexed()),
                        fit.reproduction().isEmpty() ? "" : cell(fit.reproduction().get(1))))
            .toList());
  }

  private static String name(GroupFit fit) {
    return fit.name().replaceAll("\\p{Cntrl}", " ");
  }

  private static String bestFit(GroupFit fit, boolean sexed) {
    if (fit.best().isEmpty()) {
      return "none: no worm";
    }
    if (!sexed) {
      return fit.point().text(Burdens.DISTRIBUTION);
    }
    if (fit.bySex().isEmpty()) {
      return "none: only " + FitWords.onlySex(fit.sample());
    }
    return fit.togetherness()
        .map(tau -> SexVerdict.of(tau).cell)
        .orElse("sexes " + fit.point().text(Infection.SEXES) + ", untested");
  }

  private static String cell(Estimate estimate) {
    return Double.isNaN(estimate.value()) ? "" : estimate.inWords(3);
  }

  static String twoDecimals(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }
}
