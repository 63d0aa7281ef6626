package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.report.TextTable;
import org.dioecy.config.internal.uncertain.Uncertainty;

/** Says how good the forecast of the held-out surveys was, and claims no more than that shows. */
final class HoldOutWords {
  private static final int MOST_VARIANTS_TOLD = 3;

  private HoldOutWords() {}

  /** Returns the first lines of the report. */
  static List<String> headlines(List<HoldOutScore> scores) {
    var sentences = new ArrayList<String>();
    scores.stream()
        .sorted(Comparator.comparing(score -> !score.failsToBeatAGuess()))
        .limit(MOST_VARIANTS_TOLD)
        .forEach(score -> tell(score, sentences));
    if (scores.size() > MOST_VARIANTS_TOLD) {
      sentences.add("The report's table has the scores of all " + scores.size() + " variants.");
    }
    return sentences;
  }

  private static void tell(HoldOutScore score, List<String> sentences) {
    String opening = score.variant().isEmpty() ? "On" : "With " + score.variant() + ", on";
    HoldOutScore.Errors errors = score.errors();
    if (errors.count() == 0) {
      sentences.add(
          opening
              + " the held-out surveys the model has no score, since it has no forecast for any of them.");
      return;
    }
    sentences.add(opening + " the held-out surveys, " + comparison(score));
    sentences.add(
        "Its bias was "
            + signed(errors.bias())
            + " points, and "
            + score.inside()
            + " of "
            + errors.count()
            + " surveys lay inside their 95% intervals."
            + (score.hasTooNarrowIntervals()
                ? " That is too few: its intervals are TOO NARROW."
                : ""));
  }

  private static String comparison(HoldOutScore score) {
    List<HoldOutScore.Rival> rivals = score.rivals();
    String error =
        " Its mean absolute error was " + points(score.errors().absolute()) + " percentage points";
    if (rivals.isEmpty()) {
      return "no plain guess could be set beside the model, since those sites have no other survey."
          + error
          + ".";
    }
    String figures =
        rivals.stream()
            .map(rival -> inWords(rival, score.errors().count()))
            .collect(Collectors.joining(" and ", error + ", against ", "."));
    if (!rivals.stream().allMatch(HoldOutScore.Rival::isBeaten)) {
      return "the model did NO BETTER than a plain guess." + figures;
    }
    if (score.failsToBeatAGuess()) {
      return "the model did NO BETTER than a plain guess, beyond what chance could give." + figures;
    }
    return "the model did better than "
        + (rivals.size() == 1 ? "the one plain guess that could be made." : "both plain guesses.")
        + figures;
  }

  private static String inWords(HoldOutScore.Rival rival, int scored) {
    int count = rival.guess().count();
    return points(rival.guess().absolute())
        + " for "
        + rival.name()
        + (count == scored
            ? ""
            : " (on the "
                + count
                + " that it can guess, where the model has "
                + points(rival.model().absolute())
                + ")");
  }

  /** Returns what a reader needs to weigh the scores. */
  static List<String> details(List<HoldOutScore> scores, CountryPlan plan) {
    if (scores.isEmpty()) {
      return List.of();
    }
    List<PlainGuesses.Guess> all =
        scores.stream().flatMap(score -> score.guesses().stream()).toList();
    long lost = all.stream().filter(guess -> !guess.time().isForecast()).count();
    long unsettled =
        all.stream()
            .filter(guess -> guess.time().isForecast() && !guess.time().isSettled())
            .count();
    var sentences = new ArrayList<String>();
    sentences.add(
        plan.folds() == 0
            ? "The draws of this folder have not seen the held-out rows. Before you plan, calibrate again without --hold-out."
            : "The scores are from "
                + plan.folds()
                + " fits, each without the held-out rows of one group of sites. The draws of this folder are fitted to all rows.");
    if (all.stream().anyMatch(PlainGuesses.Guess::usesHeldOutRows)) {
      sentences.add(
          "The other sites' ratio of change uses their held-out rows, which the model did not see."
              + (plan.folds() == 0 ? " With --folds, it can do without them." : ""));
    }
    if (lost > 0) {
      sentences.add(
          "The scores leave out "
              + lost
              + " of the "
              + all.size()
              + " held-out surveys, for which the model has no forecast. So they flatter it.");
    }
    if (unsettled > 0) {
      sentences.add(
          "The forecast rests on fewer than "
              + Uncertainty.FEWEST_TO_JUDGE
              + " effective draws for "
              + unsettled
              + " of the "
              + all.size()
              + " held-out surveys.");
    }
    return sentences;
  }

  static TextTable table(List<HoldOutScore> scores) {
    var rows = new ArrayList<List<String>>();
    for (HoldOutScore score : scores) {
      String variant = score.variant().isEmpty() ? "" : score.variant() + ": ";
      rows.add(
          row(
              variant + "the model",
              score.errors(),
              score.inside() + " of " + score.errors().count(),
              ""));
      for (HoldOutScore.Rival rival : score.rivals()) {
        Estimate gain = rival.gain();
        rows.add(
            row(
                variant + rival.name(),
                rival.guess(),
                "",
                signed(gain.value())
                    + (Double.isNaN(gain.low())
                        ? ""
                        : " (" + signed(gain.low()) + " to " + signed(gain.high()) + ")")));
      }
    }
    return new TextTable(
        List.of(
            "forecast",
            "surveys",
            "mean absolute error",
            "bias",
            "inside the 95% interval",
            "the model's gain per site (95% interval)"),
        rows);
  }

  private static List<String> row(
      String name, HoldOutScore.Errors errors, String inside, String gain) {
    return List.of(
        name,
        Integer.toString(errors.count()),
        points(errors.absolute()),
        signed(errors.bias()),
        inside,
        gain);
  }

  private static String points(double value) {
    return Double.isNaN(value) ? "missing" : String.format(Locale.ROOT, "%.1f", value);
  }

  private static String signed(double value) {
    return (value >= 0 ? "+" : "") + points(value);
  }
}
