package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.report.AffectedPoints;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.config.internal.mechanisms.Ages;
import org.dioecy.config.internal.scenario.FitCaution;
import org.dioecy.config.internal.uncertain.Prior;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.tables.internal.text.Numbers;

/** What a calibration found, and all that should make its user wary, in plain words. */
final class CalibrationWords {
  private static final double STRONG_RIDGE = 0.5;
  private static final int MOST_NAMED = 3;

  private final CalibrationProblem problem;
  private final List<SiteFit> fits;
  private final CautionFinder cautions;
  private final List<String> sentences = new ArrayList<>();

  CalibrationWords(CalibrationProblem problem, List<SiteFit> fits, CautionFinder cautions) {
    this.problem = problem;
    this.fits = fits;
    this.cautions = cautions;
  }

  /** Says where the model reproduces the surveys, and whether all its intervals are too narrow. */
  List<String> verdicts() {
    sentences.clear();
    tellFit();
    tellSitesWithoutCounts();
    cautions
        .correlation()
        .filter(shown -> cautions.usedTooLowACorrelation())
        .ifPresent(this::tellCorrelation);
    return List.copyOf(sentences);
  }

  List<String> cautions() {
    sentences.clear();
    cautions
        .correlation()
        .filter(shown -> !cautions.usedTooLowACorrelation())
        .ifPresent(this::tellCorrelation);
    if (fits.size() == 1 && fits.get(0).is(FitVerdict.Kind.FITS)) {
      sentences.add(
          "Given the surveys, "
              + fits.get(0).keys().stream()
                  .map(key -> key.prior().key() + " is " + key.middle().inWords(3))
                  .collect(Collectors.joining(" and "))
              + ", as medians with 95% intervals.");
    }
    tellFewDraws();
    problem.priors().forEach(this::tellKey);
    tellRidge();
    tellAges();
    return List.copyOf(sentences);
  }

  private void tellFit() {
    long good = fits.stream().filter(fit -> fit.is(FitVerdict.Kind.FITS)).count();
    long surveyed = fits.stream().filter(fit -> !fit.is(FitVerdict.Kind.UNSURVEYED)).count();
    String all = Numbers.count(surveyed, surveyed < fits.size() ? "surveyed point" : "point");
    if (good == surveyed) {
      sentences.add(
          "The model reproduces the surveys"
              + (surveyed > 1
                  ? " at " + (surveyed == 2 ? all.replace("2", "both") : "all " + all)
                  : "")
              + ".");
    } else if (good > 0) {
      sentences.add("The model reproduces the surveys at " + good + " of the " + all + ".");
    }
    String remedy = " Widen the priors, or check the history of treatment.";
    tell(
        fit -> fit.is(FitVerdict.Kind.IMPOSSIBLE),
        fit ->
            "the model CANNOT reproduce the surveys: no run could have given them, so there are no draws."
                + remedy);
    tell(
        fit -> fit.is(FitVerdict.Kind.MISFIT),
        fit ->
            "the model CANNOT reproduce the surveys: "
                + reason(fit)
                + ". Do not rely on such a fit."
                + remedy);
    tell(
        fit -> fit.is(FitVerdict.Kind.SCATTERED),
        fit ->
            "the model CANNOT reproduce how much the surveys of one time differ: "
                + reason(fit)
                + ". The intervals are then too narrow. "
                + (problem.settings.correlation() == 0
                    ? "Allow for it with --correlation auto."
                    : "Raise --correlation."));
    tell(
        fit -> fit.is(FitVerdict.Kind.UNSETTLED),
        fit ->
            "the fit is UNSETTLED: it rests on fewer than "
                + Uncertainty.FEWEST_TO_JUDGE
                + " effective draws, too few to say whether the model reproduces the surveys. Do not rely on it yet. "
                + (problem.settings.draws() < Uncertainty.FEWEST_TO_JUDGE
                    ? "Raise --draws."
                    : "Raise --max-runs. If that gains little, the model may need luck to give these surveys: check the history of treatment, and the correlation within rows."));
  }

  private String reason(SiteFit fit) {
    return placeOf(fit) + fit.verdict().reason();
  }

  private String placeOf(SiteFit fit) {
    return fits.size() > 1 ? "at " + PointNames.orNumber(problem.scenario, fit.point()) + " " : "";
  }

  private void tellSitesWithoutCounts() {
    tell(
        fit -> fit.is(FitVerdict.Kind.UNSURVEYED),
        fit ->
            "no survey is fitted, so the draws are from the priors"
                + (problem.plan.pools() ? " and the pool." : " alone."));
    List<String> lost = problem.lostSites();
    if (!lost.isEmpty()) {
      sentences.add(
          "There is no fit for "
              + AffectedPoints.listed(lost)
              + ", since no row there can be used. With --pool, such a site is forecast from the others.");
    }
  }

  private void tellCorrelation(Estimate shown) {
    double used = problem.settings.correlation();
    String opening =
        "The rows of one site, time and ages differ as if the people of a row correlate by "
            + shown.inWords(2)
            + ". The fit took "
            + Numbers.brief(used);
    if (cautions.usedTooLowACorrelation()) {
      sentences.add(
          opening
              + ", which is too low, so its intervals are TOO NARROW. Calibrate again with --correlation auto.");
    } else if (used == 0 && shown.value() > 0) {
      sentences.add(
          opening + ", which these rows do not rule out. --correlation auto takes the estimate.");
    } else {
      sentences.add(opening + ".");
    }
  }

  private void tellFewDraws() {
    Predicate<SiteFit> hasFew = has(new FitCaution(FitCaution.Kind.FEW_DRAWS));
    double fewest = fits.stream().filter(hasFew).mapToDouble(SiteFit::effective).min().orElse(0);
    tell(
        hasFew,
        fit ->
            "too few effective draws were reached: "
                + (fits.size() > 1 ? "as few as " : "")
                + (long) fewest
                + " of "
                + problem.settings.draws()
                + ". The draws repeat one another, so the ends of their ranges are rough. Raise --max-runs.");
  }

  private Predicate<SiteFit> has(FitCaution caution) {
    return fit -> cautions.of(fit).contains(caution);
  }

  private void tellKey(Prior prior) {
    String name = prior.key().name();
    String presses = "the posterior of " + name + " presses on the ";
    String advice =
        " end of its prior, "
            + prior
            + ". The answer depends on that bound, so widen it unless it is known.";
    tell(
        has(new FitCaution(FitCaution.Kind.HARDLY_NARROWED, name)),
        fit -> "the surveys hardly narrow " + name + ": what is found for it is mostly its prior.");
    tell(
        has(new FitCaution(FitCaution.Kind.AT_LOWER_BOUND, name)),
        fit -> presses + "lower" + advice);
    tell(
        has(new FitCaution(FitCaution.Kind.AT_UPPER_BOUND, name)),
        fit -> presses + "upper" + advice);
  }

  private void tellRidge() {
    Function<SiteFit, Optional<List<Integer>>> pair =
        fit ->
            fit.ridge()
                .filter(ridge -> fit.isSettled() && Math.abs(ridge.correlation()) > STRONG_RIDGE)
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
                            + problem.priors().get(keys.get(0)).key()
                            + " and "
                            + problem.priors().get(keys.get(1)).key()
                            + " trade off along a ridge. Use the draws, and not the two medians together."));
  }

  private void tellAges() {
    fits.stream()
        .filter(fit -> Ages.areOn(fit.point()))
        .flatMap(
            fit ->
                fit.site().surveys.stream()
                    .filter(
                        survey -> Double.isNaN(survey.minAge()) && Double.isNaN(survey.maxAge()))
                    .map(survey -> SurveyedGroup.of(survey, fit.point())))
        .findFirst()
        .ifPresent(
            reading ->
                sentences.add(
                    "A survey without ages of its own is taken at the stool test's: "
                        + reading.agesInWords()
                        + "."));
    tell(
        fit -> fit.firstWidenedRow().isPresent(),
        fit -> {
          int row = fit.firstWidenedRow().orElseThrow();
          return "the simulated village has fewer than "
              + AgeWindows.FEW_HOSTS
              + " hosts of some surveyed ages, so hosts of nearby ages stand in for them. For the ages "
              + SurveyedGroup.of(fit.site().surveys.get(row), fit.point()).agesInWords()
              + ", they are those "
              + fit.readingOf(row).agesInWords()
              + ". surveys-fit.csv lists them all. For narrower bands, raise run.hosts.";
        });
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
    var points = new AffectedPoints();
    where.forEach(fit -> points.add(fit.point()));
    return points.where(problem.scenario);
  }
}
