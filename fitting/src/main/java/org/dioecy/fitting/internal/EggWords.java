package org.dioecy.fitting.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.report.TextTable;
import org.dioecy.config.internal.mechanisms.BurdenDistribution;
import org.dioecy.tables.internal.text.Numbers;

/** What egg counts show, in plain words and a small table. */
final class EggWords {
  private EggWords() {}

  /** Says what the eggs of hosts with counted worms show of crowding. */
  static List<String> crowding(EggFits eggs) {
    var words = new ArrayList<String>();
    String hosts = Numbers.count(eggs.hosts, "host");
    if (eggs.isFitted()) {
      words.add("The eggs of " + hosts + " " + bestForm(eggs));
      addDoubts(eggs, words);
    } else {
      words.add(
          "Crowding cannot be fitted, and is assumed: "
              + (eggs.hosts < EggFits.FEWEST_HOSTS
                  ? "it takes "
                      + EggFits.FEWEST_HOSTS
                      + " hosts with an egg count that can have a mated layer, and there "
                      + (eggs.hosts == 1 ? "is 1." : "are " + eggs.hosts + ".")
                  : "none of the " + hosts + " that can have a mated layer had eggs."));
    }
    if (eggs.unmated > 0) {
      words.add(
          "Left out of the eggs' fit: "
              + Numbers.count(eggs.unmated, "host")
              + " that can have no mated layer, of which "
              + eggs.unmatedWithEggs
              + " had eggs."
              + (eggs.unmatedWithEggs > 0
                  ? " So worms were missed, or unmated ones lay too. Missed worms make crowding seem stronger."
                  : ""));
    }
    if (eggs.uncounted() > 0) {
      words.add(
          "Left out of the eggs' fit for want of an egg count or an exact worm count: "
              + Numbers.count(eggs.uncounted(), "host")
              + ".");
    }
    return words;
  }

  private static String bestForm(EggFits eggs) {
    EggFits.Row best = eggs.ranked.get(0);
    String close =
        eggs.ranked.stream()
            .skip(1)
            .filter(row -> row.fit().aic() < best.fit().aic() + 2)
            .map(row -> row.fit().form().word())
            .collect(Collectors.joining(", "));
    String layer = "an uncrowded layer gives " + best.intrinsic().inWords() + " eggs in a count";
    if (best.fit().form() == CrowdingForm.NONE) {
      double most = eggs.row(CrowdingForm.EXPONENTIAL).gamma().high();
      return "show no clear crowding: "
          + layer
          + "."
          + (Double.isInfinite(most)
              ? ""
              : " They allow an exponential gamma of up to " + Numbers.brief(most) + ".");
    }
    return "are best fitted by "
        + best.fit().form().word()
        + " crowding, with gamma "
        + best.gamma().inWords()
        + "; "
        + layer
        + "."
        + (close.isEmpty() ? "" : " Within 2 of its AIC: " + close + ".");
  }

  private static void addDoubts(EggFits eggs, List<String> words) {
    EggFits.Row used = eggs.used();
    if (used.fit().form() != eggs.ranked.get(0).fit().form()) {
      words.add(
          "As --set asks, the "
              + used.fit().form().word()
              + " form is used below, with gamma "
              + used.gamma().inWords()
              + ".");
    }
    Estimate gamma =
        used.fit().form() == CrowdingForm.NONE
            ? eggs.row(CrowdingForm.EXPONENTIAL).gamma()
            : used.gamma();
    if (Double.isInfinite(gamma.high())) {
      words.add(
          "These hosts put no upper bound on crowding, so psi and phi can lie outside their intervals. Hosts with both few and many worms are needed.");
    }
  }

  /** Describes egg counts that have no worms beside them. */
  static List<String> alone(GroupFit fit) {
    WeightedHosts sample = fit.sample();
    long positive = (long) (sample.hosts - sample.zeros);
    Estimate share = Estimate.wilson(positive, (long) sample.hosts);
    var words = new ArrayList<String>();
    words.add(
        "Eggs were found in "
            + positive
            + " of "
            + Numbers.count((long) sample.hosts, "host")
            + ": "
            + new Estimate(100 * share.value(), 100 * share.low(), 100 * share.high()).inWords(3)
            + " percent.");
    if (positive > 0 && sample.hosts > 1) {
      BurdenFit aggregated = fit.burden(BurdenDistribution.NEGATIVE_BINOMIAL);
      words.add(
          "The mean count is "
              + aggregated.mean().inWords()
              + " eggs, and their aggregation k is "
              + aggregated.k().inWords()
              + ". That is not the worms' k.");
      words.addAll(FitWords.bestDistribution(fit, "egg counts"));
    }
    return words;
  }

  /** Says which unit the fitted eggs are in, unless they are alone and as the table has them. */
  static Optional<String> unit(CountedColumns counted, double multiplier) {
    if (multiplier == 1) {
      return Optional.of(
              "The eggs of a layer, fecundity.intrinsic, are in the unit of the table's egg counts.")
          .filter(words -> counted.hasWorms());
    }
    String by = Numbers.exact(multiplier);
    return Optional.of(
        "The table's egg counts were divided by "
            + by
            + (counted.hasWorms()
                ? ", so the eggs of a layer, fecundity.intrinsic, are per sample as counted. A stool test gives the table's unit with diagnostic.multiplier = "
                : ", so the mean and the fits are of eggs per sample as counted. For the table's unit, multiply the mean by ")
            + by
            + ".");
  }

  /** Says what to do with egg counts alone. */
  static String pointer(List<GroupFit> fits) {
    WeightedHosts first = fits.get(0).sample();
    String survey =
        fits.size() > 1
            ? "--surveys FILE"
            : "--survey YEAR:" + (long) (first.hosts - first.zeros) + "/" + (long) first.hosts;
    return "Eggs alone give no psi, phi or mating probability. To learn of the worms behind them, use dioecy calibrate SCENARIO "
        + survey
        + ". Intervals are 95%.";
  }

  static TextTable ranking(EggFits eggs) {
    return new TextTable(
        List.of("crowding", "gamma", "eggs of a layer", "AIC"),
        eggs.ranked.stream()
            .map(
                row ->
                    List.of(
                        row.fit().form().word(),
                        row.gamma().inWords(3),
                        row.intrinsic().inWords(3),
                        SummaryTables.twoDecimals(row.fit().aic())))
            .toList());
  }
}
