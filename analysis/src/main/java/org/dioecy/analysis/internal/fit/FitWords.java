package org.dioecy.analysis.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.report.TextTable;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.scenario.Keys;
import org.dioecy.config.internal.scenario.Point;

/** What a fit found, in plain words and small tables. */
final class FitWords {
  private static final int FEW_HOSTS = 30;

  private FitWords() {}

  static List<String> findings(GroupFit fit, boolean sexed) {
    WeightedHosts sample = fit.sample();
    String hosts = Numbers.count((long) sample.hosts, "host");
    if (sample.worms == 0) {
      return List.of(
          "No worm was found in "
              + hosts
              + ", so no distribution can be fitted, and psi, phi and the mating probability are not defined.");
    }
    var words = new ArrayList<String>();
    BurdenFit best = fit.burdens().get(0);
    List<String> close =
        fit.burdens().stream()
            .skip(1)
            .filter(other -> other.aic() < best.aic() + 2)
            .map(other -> other.distribution().word())
            .toList();
    words.add(
        "The burdens of "
            + hosts
            + " are best fitted by "
            + best.distribution().word()
            + ", with mean "
            + best.mean().inWords()
            + (best.distribution().hasK() ? " and k " + best.k().inWords() : "")
            + "."
            + (close.isEmpty() ? "" : " Within 2 of its AIC: " + String.join(", ", close) + "."));
    if (!best.boundary().isEmpty()) {
      words.add("That fit lies on a boundary: " + best.boundary() + ".");
    }
    addCautions(sample, words);
    if (!fit.bySex().isEmpty()) {
      addSexes(fit, words);
    } else if (sexed) {
      words.add(
          "Only "
              + (sample.females > 0 ? "females" : "males")
              + " were found, so no female was mated, and the sample says nothing of together or separate. No psi, phi or mating probability is given.");
      return words;
    }
    if (fit.bySex().isEmpty()
        && !fit.point().get(Keys.DISTRIBUTION).equals(best.distribution().word())) {
      words.add(
          "What --set assumes does not go with that distribution, so the best of the others is used below.");
    }
    List<Estimate> values = fit.reproduction();
    words.add(
        "For "
            + fit.point().get(Keys.DISTRIBUTION)
            + " with the sexes "
            + fit.point().get(Keys.SEXES)
            + ": psi = "
            + values.get(0).inWords()
            + ", phi = "
            + values.get(1).inWords()
            + ", mating probability = "
            + values.get(2).inWords()
            + "."
            + (Double.isNaN(values.get(0).low())
                ? " Too few hosts are infected for bootstrap intervals."
                : ""));
    return words;
  }

  private static void addCautions(WeightedHosts sample, List<String> words) {
    if (sample.hosts == 1) {
      words.add(
          "One host says nothing of how worms are spread over hosts, so this is only its count.");
      return;
    }
    if (sample.hosts < FEW_HOSTS) {
      words.add("With so few hosts, the ranking and the intervals are rough.");
    }
    if (sample.sum(cell -> Math.pow(cell.burden() - sample.mean(), 2)) < sample.worms) {
      words.add(
          "The variance is below the mean: the worms are spread more evenly than at random, which only a hurdle can partly follow.");
    }
    if (sample.infected.lastKey() > 0.5 * sample.worms) {
      words.add(
          "One host carries "
              + Math.round(100 * sample.infected.lastKey() / sample.worms)
              + "% of the worms, so the fit rests largely on it. Check its count.");
    }
  }

  private static void addSexes(GroupFit fit, List<String> words) {
    Optional<Estimate> togetherness = fit.fit("partial").map(SexFit::togetherness);
    String verdict =
        togetherness
            .map(
                tau ->
                    tau.low() == 0 && tau.high() == 1
                        ? "These counts cannot tell together from separate"
                        : tau.high() == 1
                            ? "The counts fit the sexes together, and reject separate sexes"
                            : tau.low() == 0
                                ? "The counts fit separate sexes, and reject together"
                                : "The sexes are partly together, and both extremes are rejected")
            .orElse(
                "The sexes are best fitted as "
                    + fit.bySex().get(0).sexes()
                    + "; the burdens are too heavy to fit partial togetherness");
    words.add(
        verdict
            + togetherness.map(tau -> ": the togetherness is " + tau.inWords()).orElse("")
            + ". The female fraction is "
            + fit.femaleFraction().inWords()
            + ".");
    words.add(
        "The observed share of females that are mated is "
            + Numbers.brief(fit.observedMatingFraction())
            + "; "
            + fit.bySex().stream()
                .map(
                    each ->
                        each.sexes()
                            + " predicts "
                            + Numbers.brief(fit.predictedMatingFraction(each)))
                .collect(Collectors.joining(", "))
            + ".");
  }

  static String assumptions(Point settings, boolean sexesFitted) {
    List<String> assumed =
        settings.keys().stream()
            .filter(
                key ->
                    key.name().matches("fecundity\\.(z|gamma|form|crowding)|parasite\\.mating")
                        || (!sexesFitted
                            && key.name()
                                .matches(
                                    "parasite\\.female_fraction|infection\\.(sexes|togetherness)")))
            .map(key -> key + " = " + settings.text(key))
            .toList();
    return "Counts say nothing of crowding. Assumed, and changed with --set: "
        + String.join(", ", assumed)
        + ". Intervals are 95%.";
  }

  static TextTable ranking(GroupFit fit) {
    return new TextTable(
        List.of("distribution", "k", "zero probability", "AIC", "boundary"),
        fit.burdens().stream()
            .map(
                each ->
                    List.of(
                        each.distribution().word(),
                        cell(each.k()),
                        cell(each.zeroProbability()),
                        twoDecimals(each.aic()),
                        each.boundary().replaceAll(":[^;]*", "")))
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

  static TextTable groups(List<GroupFit> fits) {
    return new TextTable(
        List.of("group", "hosts", "mean", "best fit", "phi"),
        fits.stream()
            .map(
                fit ->
                    List.of(
                        fit.name().replaceAll("\\p{Cntrl}", " "),
                        Numbers.exact(fit.sample().hosts),
                        Numbers.brief(fit.sample().mean()),
                        fit.best().isEmpty()
                            ? "none: no worm"
                            : fit.bySex().isEmpty()
                                ? fit.point().get(Keys.DISTRIBUTION)
                                : "sexes " + fit.point().get(Keys.SEXES),
                        fit.reproduction().isEmpty() ? "" : cell(fit.reproduction().get(1))))
            .toList());
  }

  private static String cell(Estimate estimate) {
    return Double.isNaN(estimate.value()) ? "" : estimate.inWords();
  }

  private static String twoDecimals(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }
}
