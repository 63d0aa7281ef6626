package org.dioecy.calibration.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.key.Key;

/**
 * How well one variant's held-out surveys were forecast. Errors are in percentage points, and each
 * site's rows of one time count once.
 *
 * @param variant its name, or nothing if there is only one
 */
record HoldOutScore(String variant, List<Point> points, List<PlainGuesses.Guess> guesses) {
  private static final double PROMISED_COVERAGE = 0.95;

  /** The chance that honest intervals are called too narrow. */
  private static final double FALSE_ALARM = 0.01;

  /** The mean absolute error and the mean error of some forecasts. */
  record Errors(int count, double absolute, double bias) {}

  /**
   * A plain guess beside the model, on the surveys that both forecast.
   *
   * @param gain by how much the model's absolute error is the smaller, as a mean over sites
   */
  record Rival(String name, Errors guess, Errors model, Estimate gain) {
    boolean isSurelyBeaten() {
      return gain.low() > 0 && isBeaten();
    }

    boolean isBeaten() {
      return model.absolute() < guess.absolute();
    }
  }

  /** Returns a score for each variant. */
  static List<HoldOutScore> allOf(
      CalibrationProblem problem, Map<Integer, SiteFit> fits, List<HeldOutTime> heldOut) {
    Map<Integer, List<HeldOutTime>> byPoint =
        heldOut.stream().collect(Collectors.groupingBy(time -> time.point().index()));
    List<List<Point>> variants = heldOut.isEmpty() ? List.of() : problem.variants();
    List<Key<?>> keys =
        problem.scenario.variedKeys().stream().filter(key -> !key.equals(Runs.SITE)).toList();
    return variants.stream()
        .map(
            points ->
                new HoldOutScore(
                    variants.size() == 1 ? "" : PointNames.of(keys, points.get(0)),
                    points,
                    PlainGuesses.of(
                        points.stream()
                            .map(point -> requireNonNull(fits.get(point.index())))
                            .toList(),
                        points.stream()
                            .flatMap(
                                point -> byPoint.getOrDefault(point.index(), List.of()).stream())
                            .toList())))
        .filter(score -> !score.guesses().isEmpty())
        .toList();
  }

  /** Returns those for which the model has a forecast. */
  List<PlainGuesses.Guess> scored() {
    return guesses.stream().filter(guess -> guess.time().isForecast()).toList();
  }

  Errors errors() {
    return errors(scored(), HoldOutScore::byModel);
  }

  int inside() {
    return (int) scored().stream().filter(guess -> guess.time().isInside()).count();
  }

  boolean hasTooNarrowIntervals() {
    int count = scored().size();
    return count > 0
        && new BinomialDistribution(null, count, PROMISED_COVERAGE).cumulativeProbability(inside())
            < FALSE_ALARM;
  }

  /** Returns the plain guesses that could be made. */
  List<Rival> rivals() {
    return Stream.of(
            rival("no change", PlainGuesses.Guess::noChange),
            rival("the other sites' ratio of change", PlainGuesses.Guess::byRatio))
        .filter(rival -> rival.guess().count() > 0)
        .toList();
  }

  boolean failsToBeatAGuess() {
    return !rivals().stream().allMatch(Rival::isSurelyBeaten);
  }

  private static double byModel(PlainGuesses.Guess guess) {
    return guess.time().forecast().value();
  }

  /**
   * A site's errors at several times go together, so the interval takes one gain from each site.
   */
  private Rival rival(String name, ToDoubleFunction<PlainGuesses.Guess> plain) {
    List<PlainGuesses.Guess> both =
        scored().stream().filter(guess -> !Double.isNaN(plain.applyAsDouble(guess))).toList();
    var gains = new SummaryStatistics();
    both.stream()
        .collect(
            Collectors.groupingBy(
                guess -> guess.time().point().index(), TreeMap::new, Collectors.toList()))
        .values()
        .forEach(
            site ->
                gains.addValue(
                    errors(site, plain).absolute()
                        - errors(site, HoldOutScore::byModel).absolute()));
    return new Rival(
        name, errors(both, plain), errors(both, HoldOutScore::byModel), Estimate.ofMean(gains));
  }

  private static Errors errors(
      List<PlainGuesses.Guess> some, ToDoubleFunction<PlainGuesses.Guess> forecast) {
    double[] errors =
        some.stream()
            .mapToDouble(
                guess -> 100 * (forecast.applyAsDouble(guess) - guess.time().held().share()))
            .toArray();
    return new Errors(
        errors.length,
        Arrays.stream(errors).map(Math::abs).average().orElse(Double.NaN),
        Arrays.stream(errors).average().orElse(Double.NaN));
  }
}
