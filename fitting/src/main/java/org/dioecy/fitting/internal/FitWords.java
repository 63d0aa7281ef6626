package org.dioecy.fitting.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.tables.internal.text.Numbers;

/** What a fit found, in plain words. */
final class FitWords {
  private static final int FEW_HOSTS = 30;
  private static final double REJECTED_BELOW = 0.05;

  private FitWords() {}

  static List<String> findings(GroupFit fit, CountedColumns counted) {
    if (!counted.hasWorms()) {
      return EggWords.alone(fit);
    }
    WeightedHosts sample = fit.sample();
    String hosts = Numbers.count((long) sample.hosts, "host");
    if (sample.worms == 0) {
      return List.of(
          "No worm was found in "
              + hosts
              + ", so no distribution can be fitted, and psi, phi and the mating probability are not defined.");
    }
    var words = new ArrayList<>(bestDistribution(fit, "burdens"));
    BurdenFit best = fit.burdens().get(0);
    addCautions(sample, words);
    if (!fit.bySex().isEmpty()) {
      addSexes(fit, words);
    } else if (counted.isSexed()) {
      words.add(
          "Only "
              + onlySex(sample)
              + " were found, so no female was mated, and the sample says nothing of together or separate. No psi, phi or mating probability is given, and no scenario, which would have to invent the other sex.");
      return words;
    }
    if (fit.bySex().isEmpty()
        && !fit.point().text(Burdens.DISTRIBUTION).equals(best.distribution().word())) {
      words.add(
          "What --set assumes does not go with that distribution, so the best of the others is used below.");
    }
    BurdenFit used =
        fit.burdens().stream()
            .filter(
                each -> each.distribution().word().equals(fit.point().text(Burdens.DISTRIBUTION)))
            .findFirst()
            .orElseThrow();
    if (!used.equals(best) && isRejected(fit, used)) {
      words.add(
          "The values below rest on "
              + used.distribution().word()
              + ", which fits the burdens badly ("
              + test(fit, used)
              + ").");
    }
    fit.eggs().map(EggWords::crowding).ifPresent(words::addAll);
    List<Estimate> values = fit.reproduction();
    words.add(
        "For "
            + fit.point().text(Burdens.DISTRIBUTION)
            + " with the sexes "
            + fit.point().text(Infection.SEXES)
            + ": psi = "
            + values.get(0).inWords()
            + ", phi = "
            + values.get(1).inWords()
            + ", mating probability = "
            + values.get(2).inWords()
            + "."
            + (Double.isNaN(values.get(0).low())
                ? " Too few hosts "
                    + (fit.crowding().isPresent() ? "have worms and eggs" : "are infected")
                    + " for bootstrap intervals."
                : ""));
    return words;
  }

  /** Says which distribution fits some counts best, and whether it fits them well. */
  static List<String> bestDistribution(GroupFit fit, String counts) {
    var words = new ArrayList<String>();
    BurdenFit best = fit.burdens().get(0);
    List<String> close =
        fit.burdens().stream()
            .skip(1)
            .filter(other -> other.aic() < best.aic() + 2)
            .map(other -> other.distribution().word())
            .toList();
    words.add(
        "The "
            + counts
            + " of "
            + Numbers.count((long) fit.sample().hosts, "host")
            + " are best fitted by "
            + best.distribution().word()
            + ", with mean "
            + best.mean().inWords()
            + (best.distribution().hasK() ? " and k " + best.k().inWords() : "")
            + "."
            + (close.isEmpty() ? "" : " Within 2 of its AIC: " + String.join(", ", close) + "."));
    if (isRejected(fit, best)) {
      words.add(
          "Even that one fits BADLY ("
              + test(fit, best)
              + "), so its intervals are too sure. The hosts may be of several kinds, which --by can part.");
    } else if (!Double.isNaN(fit.pValue(best))) {
      words.add("A test of fit does not reject it (" + test(fit, best) + ").");
    } else if (fit.sample().hosts > 1) {
      words.add("Its tail is too long for the test of fit.");
    }
    if (!best.boundary().isEmpty()) {
      words.add("That fit lies on a boundary: " + best.boundary() + ".");
    }
    return words;
  }

  private static boolean isRejected(GroupFit fit, BurdenFit burden) {
    return fit.pValue(burden) < REJECTED_BELOW;
  }

  private static String test(GroupFit fit, BurdenFit burden) {
    double p = fit.pValue(burden);
    return (p * (GoodnessOfFit.MOST_SAMPLES + 1) < 1.5 ? "p <= " : "p = ") + Numbers.rounded(p, 2);
  }

  /** Says of the groups together what {@link #findings} says of each in the report. */
  static List<String> overview(List<GroupFit> fits, CountedColumns counted) {
    var words = new ArrayList<String>();
    String kind = counted.isSexed() ? "both sexes" : "worms";
    String scenario =
        fits.stream().anyMatch(GroupFit::givesAScenario)
            ? " Those with " + kind + " are the points of scenario.toml, in this order."
            : " None has " + kind + ", so there is no scenario.";
    words.add(
        "Each of "
            + Numbers.count(fits.size(), "group")
            + " was fitted on its own."
            + (counted.hasWorms() ? scenario : ""));
    addGroups(
        fits,
        fit -> isRejected(fit, fit.burdens().get(0)),
        "even the best distribution fits BADLY (p < 0.05, which 1 in 20 good fits also gives)",
        words);
    addGroups(
        fits,
        fit -> fit.eggs().isPresent() && fit.crowding().isEmpty(),
        "there are too few eggs to fit crowding, so it is assumed",
        words);
    List<EggFits> eggs = fits.stream().flatMap(fit -> fit.eggs().stream()).toList();
    long unmated = eggs.stream().mapToLong(each -> each.unmated).sum();
    if (unmated > 0) {
      words.add(
          "Left out of the eggs' fits: "
              + Numbers.count(unmated, "host")
              + " that can have no mated layer, of which "
              + eggs.stream().mapToLong(each -> each.unmatedWithEggs).sum()
              + " had eggs.");
    }
    addGroups(
        fits,
        fit -> fit.sample().hosts < FEW_HOSTS,
        "the hosts are so few that the ranking and the intervals are rough",
        words);
    addGroups(
        fits,
        fit -> fit.sample().hasOpenClasses(),
        "an open class makes the mean rest on the fitted tail",
        words);
    addGroups(
        fits,
        fit -> !fit.best().isEmpty() && !fit.burdens().get(0).boundary().isEmpty(),
        "the best distribution lies on a boundary, which the report explains",
        words);
    return words;
  }

  private static void addGroups(
      List<GroupFit> fits, Predicate<GroupFit> applies, String caution, List<String> words) {
    long groups = fits.stream().filter(applies).count();
    if (groups > 0) {
      words.add("In " + Numbers.count(groups, "group") + ", " + caution + ".");
    }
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
    if (sample.hasOpenClasses()) {
      words.add(
          "The worms of "
              + Numbers.count((long) sample.hostsInOpenClasses, "host")
              + " are known only as an open class, and are fitted as censored. So the mean is not counted: it rests on the distribution's tail.");
      return;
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
    Optional<Estimate> togetherness = fit.togetherness();
    String verdict =
        togetherness
            .map(tau -> SexVerdict.of(tau).sentence)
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

  static String assumptions(Point settings, CountedColumns counted, List<GroupFit> fits) {
    boolean sexesFitted = counted.isSexed();
    boolean crowdingFitted =
        fits.stream().filter(GroupFit::givesAScenario).allMatch(fit -> fit.crowding().isPresent());
    String ofAll =
        "fecundity\\.crowding|parasite\\.mating"
            + (crowdingFitted ? "" : "|fecundity\\.(z|gamma|form)");
    List<String> assumed =
        settings.keys().stream()
            .filter(
                key ->
                    key.name().matches(ofAll)
                        || (Theory.hasAddedBiology(settings)
                            && settings.catalogue().servesAddedChoice(key))
                        || (!sexesFitted
                            && key.name()
                                .matches(
                                    "parasite\\.female_fraction|infection\\.(sexes|togetherness)")))
            .map(key -> key + " = " + settings.text(key))
            .toList();
    return (counted.hasEggs() ? "" : "Worm counts say nothing of crowding; --eggs can fit it. ")
        + "Assumed, and changed with --set: "
        + String.join(", ", assumed)
        + ". Intervals are 95%.";
  }

  /** Says which of the fits lie on a boundary, and on which. */
  static List<String> boundaries(GroupFit fit) {
    return fit.burdens().stream()
        .filter(each -> !each.boundary().isEmpty())
        .map(
            each ->
                "The "
                    + each.distribution().word()
                    + " fit lies on a boundary: "
                    + each.boundary()
                    + ".")
        .toList();
  }

  static String onlySex(WeightedHosts sample) {
    return sample.females > 0 ? "females" : "males";
  }
}
