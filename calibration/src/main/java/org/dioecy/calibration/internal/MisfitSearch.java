package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.function.LongPredicate;
import java.util.function.ToDoubleFunction;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.tables.internal.text.Numbers;

/**
 * Judges a site's rows together, by simulating its surveys again from the weighted histories. It
 * asks whether one time follows from the others, whether one count lies far out, and whether all
 * the counts together do.
 *
 * <p>Where few histories carry the weight, even the best may lie far from the surveys only because
 * few were tried. The surveys are then taken as if they were smaller, until enough histories count.
 * What is still wrong then is the model's fault.
 */
final class MisfitSearch {
  /** The chance of a false alarm from all the forecasts of one time from the others. */
  private static final double ALARM_BY_TIME = 0.005;

  /**
   * The level of the other two tests. They use the surveys twice, which makes alarms rarer still.
   */
  private static final double ALARM_BY_COUNT = 0.002;

  private static final double SHRINKING_STEP = 0.7;
  private static final int MOST_SHRINKING_STEPS = 60;

  private final SitePosterior posterior;
  private final ImportanceSampler sampler;
  private final List<PooledCount> counts;
  private final CountSampler countSampler = new CountSampler();

  /** For each step at which the site was surveyed, each history's log-likelihood of those rows. */
  private final NavigableMap<Long, double[]> logLikelihoods = new TreeMap<>();

  /** The share of their real size at which the surveys are taken. */
  private double shrinkage = 1;

  private MisfitSearch(Site site, SitePosterior posterior) {
    this.posterior = posterior;
    sampler = posterior.sampler();
    counts = PooledCount.allOf(site);
    for (Site.Term term : site.terms) {
      double[] logs =
          logLikelihoods.computeIfAbsent(
              stepOf(term.counts().reading()), step -> new double[sampler.draws.size()]);
      Arrays.setAll(
          logs,
          draw -> logs[draw] + Site.orImpossible(site.logKernel(term, sampler.draws.get(draw))));
    }
  }

  /** Says what the model cannot reproduce at a site, if there is surely anything. */
  static Optional<String> find(Site site, SitePosterior posterior) {
    return new MisfitSearch(site, posterior).find();
  }

  private Optional<String> find() {
    ImportanceWeights weights = given(step -> true);
    for (int tries = 0; weights.effective() < Uncertainty.FEWEST_TO_JUDGE; tries++) {
      if (tries == MOST_SHRINKING_STEPS) {
        return Optional.empty();
      }
      shrinkage *= SHRINKING_STEP;
      weights = given(step -> true);
    }
    ImportanceWeights fitted = weights;
    return unforeseenTime().or(() -> outlyingCount(fitted)).or(() -> poorOverall(fitted));
  }

  private long stepOf(int reading) {
    return sampler.readings.get(reading).step();
  }

  /** Returns the weights that the rows of some steps give. */
  private ImportanceWeights given(LongPredicate steps) {
    double[] logs = new double[sampler.draws.size()];
    logLikelihoods.forEach(
        (step, own) -> {
          if (steps.test(step)) {
            Arrays.setAll(logs, draw -> logs[draw] + shrinkage * own[draw]);
          }
        });
    return posterior.weightsFor(draw -> logs[draw]);
  }

  /**
   * Each time is held out in turn. So is all from each time on, since a lasting change shows best
   * so.
   */
  private Optional<String> unforeseenTime() {
    List<Long> latestFirst = List.copyOf(logLikelihoods.descendingKeySet());
    if (latestFirst.size() < 2) {
      return Optional.empty();
    }
    var heldOut = new ArrayList<LongPredicate>();
    for (long one : latestFirst) {
      heldOut.add(step -> step == one);
    }
    for (int place = 1; place < latestFirst.size() - 2; place++) {
      long from = latestFirst.get(place);
      heldOut.add(step -> step >= from);
    }
    double chancePerTail = ALARM_BY_TIME / (2 * heldOut.size());
    return heldOut.stream().flatMap(steps -> unforeseen(steps, chancePerTail).stream()).findFirst();
  }

  private Optional<String> unforeseen(LongPredicate steps, double chancePerTail) {
    List<PooledCount> held =
        counts.stream()
            .filter(count -> count.isOfPositives() && steps.test(stepOf(count.reading())))
            .toList();
    ImportanceWeights others =
        given(steps.negate()).among(draw -> !Double.isNaN(expected(held, sampler.draws.get(draw))));
    IntSupplier histories = others.sampler(countSampler::uniform);
    DoubleSupplier forecast = () -> simulatedSum(held, sampler.draws.get(histories.getAsInt()));
    long observed = held.stream().mapToLong(PooledCount::total).sum();
    if (!CountSampler.isRarerThan(chancePerTail, () -> forecast.getAsDouble() >= observed - 1e-6)
        && !CountSampler.isRarerThan(
            chancePerTail, () -> forecast.getAsDouble() <= observed + 1e-6)) {
      return Optional.empty();
    }
    long examined = held.stream().mapToLong(PooledCount::size).sum();
    DoubleSummaryStatistics years =
        held.stream().mapToDouble(PooledCount::time).summaryStatistics();
    return Optional.of(
        "given the surveys of other times it expects "
            + percent(others.mean(draw -> expected(held, sampler.draws.get(draw))) / examined)
            + ", against "
            + observed
            + " positives of "
            + examined
            + (years.getMin() < years.getMax()
                ? " from year " + Numbers.year(years.getMin()) + " on"
                : " in year " + Numbers.year(years.getMin())));
  }

  private static double expected(List<PooledCount> some, Draw draw) {
    double sum = 0;
    for (PooledCount count : some) {
      sum += count.size() * count.shareIn(draw);
    }
    return sum;
  }

  /** A survey that is taken as smaller scatters more widely about what is expected. */
  private double simulatedSum(List<PooledCount> some, Draw draw) {
    double expected = expected(some, draw);
    long sum =
        some.stream().mapToLong(count -> count.simulated(count.shareIn(draw), countSampler)).sum();
    return expected + (sum - expected) / Math.sqrt(shrinkage);
  }

  private Optional<String> outlyingCount(ImportanceWeights fitted) {
    return areTooFar(fitted, Math::max)
        ? Optional.of("it expects " + farthest(fitted))
        : Optional.empty();
  }

  private Optional<String> poorOverall(ImportanceWeights fitted) {
    return counts.size() > 1 && areTooFar(fitted, Double::sum)
        ? Optional.of(
            "its "
                + counts.size()
                + " counts together lie too far off. At the farthest it expects "
                + farthest(fitted))
        : Optional.empty();
  }

  /**
   * Returns whether simulated counts hardly ever lie as far from their history as the real ones.
   */
  private boolean areTooFar(ImportanceWeights fitted, DoubleBinaryOperator combined) {
    IntSupplier histories = fitted.sampler(countSampler::uniform);
    return CountSampler.isRarerThan(
        ALARM_BY_COUNT,
        () -> {
          Draw draw = sampler.draws.get(histories.getAsInt());
          double real = 0;
          double simulated = 0;
          for (PooledCount count : counts) {
            double share = count.shareIn(draw);
            real = combined.applyAsDouble(real, count.deviance(count.total(), share));
            simulated =
                combined.applyAsDouble(
                    simulated, count.deviance(count.simulated(share, countSampler), share));
          }
          return simulated >= shrinkage * real;
        });
  }

  private String farthest(ImportanceWeights fitted) {
    ToDoubleFunction<PooledCount> share =
        count -> fitted.mean(draw -> count.shareIn(sampler.draws.get(draw)));
    PooledCount worst =
        Collections.max(
            counts,
            Comparator.comparingDouble(
                count -> count.deviance(count.total(), share.applyAsDouble(count))));
    return percent(share.applyAsDouble(worst)) + ", against " + worst.inWords();
  }

  private static String percent(double share) {
    return Numbers.rounded(100 * share, 2) + "%";
  }
}
