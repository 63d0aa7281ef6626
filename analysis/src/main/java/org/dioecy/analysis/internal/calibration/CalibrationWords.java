package org.dioecy.analysis.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.analysis.internal.report.SomePoints;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.section.Ages;
import org.dioecy.config.internal.uncertain.Prior;

/** What a calibration found, and all that should make its user wary, in plain words. */
final class CalibrationWords {
  /** A posterior that keeps this much of its prior's spread is hardly narrowed. */
  private static final double HARDLY_NARROWED = 0.85;

  /** Three times what the prior puts in its outer twentieth. */
  private static final double PRESSING = 0.15;

  private static final double STRONG_RIDGE = 0.5;

  /** With fewer effective draws than this, the shape of a posterior says nothing. */
  private static final double LEAST_TO_JUDGE = 20;

  private static final int MOST_NAMED = 3;

  private final Question question;
  private final List<SiteFit> fits;
  private final List<String> sentences = new ArrayList<>();

  CalibrationWords(Question question, List<SiteFit> fits) {
    this.question = question;
    this.fits = fits;
  }

  List<String> sentences() {
    tellFit();
    if (fits.size() == 1 && fits.get(0).isFitted()) {
      sentences.add(
          "Given the surveys, "
              + fits.get(0).keys().stream()
                  .map(key -> key.prior().key() + " is " + key.middle().inWords(3))
                  .collect(Collectors.joining(" and "))
              + ", as medians with 95% intervals.");
    }
    double fewest =
        fits.stream().filter(SiteFit::isFitted).mapToDouble(SiteFit::effective).min().orElse(0);
    tell(
        fit -> fit.isFitted() && fit.effective() < question.goal.draws(),
        fit ->
            "too few effective draws were reached: "
                + (fits.size() > 1 ? "as few as " : "")
                + (long) fewest
                + " of "
                + question.goal.draws()
                + ". The draws repeat one another, so intervals and forecasts are too narrow. Raise --max-runs.");
    for (int prior = 0; prior < question.priors().size(); prior++) {
      tellKey(prior);
    }
    tellRidge();
    tellAges();
    if (fits.stream().anyMatch(SiteFit::isFitted)) {
      sentences.add("To forecast, run the scenario.toml of this folder.");
    }
    return sentences;
  }

  private void tellAges() {
    fits.stream()
        .filter(fit -> Ages.areOn(fit.point()))
        .flatMap(
            fit ->
                fit.site().surveys.stream()
                    .filter(
                        survey -> Double.isNaN(survey.minAge()) && Double.isNaN(survey.maxAge()))
                    .map(survey -> Reading.of(survey, fit.point())))
        .findFirst()
        .ifPresent(
            reading ->
                sentences.add(
                    "A survey without ages of its own is taken at the stool test's: from "
                        + Numbers.brief(reading.minAge())
                        + (Double.isFinite(reading.maxAge())
                            ? " to under " + Numbers.brief(reading.maxAge())
                            : " up")
                        + "."));
  }

  private void tellFit() {
    long good = fits.stream().filter(fit -> fit.isFitted() && fit.misfit().isEmpty()).count();
    if (good == fits.size()) {
      sentences.add(
          "The model reproduces the surveys"
              + (fits.size() > 1 ? " at all " + Numbers.count(fits.size(), "point") : "")
              + ".");
    } else if (good > 0) {
      sentences.add(
          "The model reproduces the surveys at "
              + good
              + " of the "
              + Numbers.count(fits.size(), "point")
              + ".");
    }
    tell(
        fit -> !fit.isFitted(),
        fit ->
            "the model CANNOT reproduce the surveys: no run could have given them, so there are no draws. Widen the priors, or check the history of treatment.");
    tell(
        fit -> fit.misfit().filter(misfit -> !misfit.isScatter()).isPresent(),
        fit ->
            "the model CANNOT reproduce the surveys: "
                + gap(fit)
                + " Do not rely on such a fit. Widen the priors, or check the history of treatment.");
    tell(
        fit -> fit.misfit().filter(Misfit::isScatter).isPresent(),
        fit ->
            "the model CANNOT reproduce how much the surveys of one time differ: "
                + gap(fit)
                + " The intervals are then too narrow. "
                + (question.goal.correlation() == 0
                    ? "Allow for it with --correlation."
                    : "Raise --correlation."));
  }

  private String gap(SiteFit fit) {
    Misfit misfit = fit.misfit().orElseThrow();
    return (fits.size() > 1 ? "at " + PointNames.of(question.scenario, fit.point()) + " " : "")
        + "it expects "
        + Numbers.rounded(100 * misfit.expected(), 2)
        + "%, against "
        + misfit.what()
        + ".";
  }

  private void tellKey(int index) {
    Prior prior = question.priors().get(index);
    String named = prior.key() + " presses on the ";
    String advice =
        " end of its prior, "
            + prior
            + ". The answer depends on that bound, so widen it unless it is known.";
    tell(
        fit -> canJudge(fit) && fit.keys().get(index).narrowing() > HARDLY_NARROWED,
        fit ->
            "the surveys hardly narrow "
                + prior.key()
                + ": what is found for it is mostly its prior.");
    tell(
        fit -> canJudge(fit) && fit.keys().get(index).atLowEnd() > PRESSING,
        fit -> "the posterior of " + named + "lower" + advice);
    tell(
        fit -> canJudge(fit) && fit.keys().get(index).atHighEnd() > PRESSING,
        fit -> "the posterior of " + named + "upper" + advice);
  }

  private static boolean canJudge(SiteFit fit) {
    return fit.effective() >= LEAST_TO_JUDGE;
  }

  private void tellRidge() {
    Function<SiteFit, Optional<List<Integer>>> pair =
        fit ->
            fit.ridge()
                .filter(ridge -> canJudge(fit) && Math.abs(ridge.correlation()) > STRONG_RIDGE)
                .map(ridge -> List.of(ridge.first(), ridge.second()));
    fits.stream()
        .flatMap(fit -> pair.apply(fit).stream())
        .distinct()
        .limit(MOST_NAMED)
        .forEach(
            keys ->
                tell(
                    fit -> pair.apply(fit).equals(Optional.of(keys)),
                    fit ->
                        "the keys "
                            + question.priors().get(keys.get(0)).key()
                            + " and "
                            + question.priors().get(keys.get(1)).key()
                            + " trade off along a ridge. Use the draws, and not the two medians together."));
  }

  /** Says once what holds at some points, in the words for the first of them. */
  private void tell(Predicate<SiteFit> holds, Function<SiteFit, String> words) {
    List<SiteFit> where = fits.stream().filter(holds).toList();
    if (!where.isEmpty()) {
      String sentence = place(where) + words.apply(where.get(0));
      sentences.add(Character.toUpperCase(sentence.charAt(0)) + sentence.substring(1));
    }
  }

  private String place(List<SiteFit> where) {
    if (fits.size() == 1) {
      return "";
    }
    var points = new SomePoints();
    where.forEach(fit -> points.add(fit.point()));
    return points.where(question.scenario);
  }
}
