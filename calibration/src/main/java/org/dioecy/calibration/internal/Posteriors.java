package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.rng.UniformRandomProvider;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.scenario.FittedHistory;
import org.dioecy.config.internal.uncertain.DrawTable;
import org.dioecy.config.internal.uncertain.Prior;

/** Sums up each site of some shared draws. */
final class Posteriors {
  private static final double END = 0.05;

  private final ImportanceSampler sampler;
  private final List<Draw> draws;
  private final List<Prior> priors;
  private final int wanted;
  private final double[][] ranks;
  private final List<int[]> risingValues;

  Posteriors(ImportanceSampler sampler, List<Prior> priors, int wanted) {
    this.sampler = sampler;
    this.priors = priors;
    this.wanted = wanted;
    draws = sampler.draws;
    ranks =
        IntStream.range(0, priors.size())
            .mapToObj(prior -> draws.stream().mapToDouble(draw -> draw.rank(prior)).toArray())
            .toArray(double[][]::new);
    risingValues =
        IntStream.range(0, priors.size())
            .mapToObj(prior -> rising(draw -> draw.values[prior]))
            .toList();
  }

  private int[] rising(ToDoubleFunction<Draw> value) {
    return IntStream.range(0, draws.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> value.applyAsDouble(draws.get(i))))
        .mapToInt(i -> i)
        .toArray();
  }

  /** Sums up a site that is fitted alone. */
  SiteFit of(SitePosterior posterior) {
    return of(posterior, () -> pick(posterior.weights(), sampler.random()));
  }

  /** Sums up a site, given a way to pick the draws that are written. */
  SiteFit of(SitePosterior posterior, Supplier<List<Draw>> picker) {
    Site site = posterior.site();
    ImportanceWeights weights = posterior.weights();
    if (weights.effective() == 0) {
      return SiteFit.impossible(site, sampler.readings, draws.size());
    }
    List<Draw> picked = picker.get();

    var byReading = new HashMap<Integer, Estimate>();
    return new SiteFit(
        site,
        sampler.readings,
        draws.size(),
        weights.effective(),
        site.surveys.isEmpty() ? 0 : weights.logEvidence(),
        IntStream.range(0, priors.size()).mapToObj(prior -> keyFit(weights, prior)).toList(),
        Arrays.stream(site.readings)
            .mapToObj(
                reading ->
                    byReading.computeIfAbsent(reading, unused -> middleOf(eggs(picked, reading))))
            .toList(),
        SurveyedTime.allOf(site).stream()
            .map(
                time ->
                    new SiteFit.FittedTime(
                        time, middleOf(picked.stream().mapToDouble(time::shareIn))))
            .toList(),
        picked.stream()
            .map(draw -> new DrawTable.Draw(OptionalLong.of(draw.seed), draw.values))
            .toList(),
        picked.stream().map(draw -> draw.scores).toList(),
        sampler.commonReading.stream()
            .boxed()
            .flatMap(reading -> eggs(picked, reading).boxed())
            .toList(),
        Optional.of(history(site, picked)),
        FitVerdict.of(posterior),
        ridge(weights));
  }

  private SiteFit.KeyFit keyFit(ImportanceWeights weights, int prior) {
    IntToDoubleFunction value = draw -> draws.get(draw).values[prior];
    double[] rank = ranks[prior];
    return new SiteFit.KeyFit(
        priors.get(prior),
        weights.mean(value),
        Math.sqrt(covariance(weights, value, value)),
        weights.middle(risingValues.get(prior), value),
        Math.sqrt(12 * covariance(weights, draw -> rank[draw], draw -> rank[draw])),
        weights.mean(draw -> rank[draw] < END ? 1 : 0),
        weights.mean(draw -> rank[draw] > 1 - END ? 1 : 0));
  }

  private static double covariance(
      ImportanceWeights weights, IntToDoubleFunction one, IntToDoubleFunction other) {
    double oneMean = weights.mean(one);
    double otherMean = weights.mean(other);
    return weights.mean(
        draw -> (one.applyAsDouble(draw) - oneMean) * (other.applyAsDouble(draw) - otherMean));
  }

  /**
   * Takes the draws in the order of the first key, so that those picked cover its posterior evenly.
   */
  List<Draw> pick(ImportanceWeights weights, UniformRandomProvider random) {
    int[] order = risingValues.get(0);
    double[] shares = Arrays.stream(order).mapToDouble(weights::share).toArray();
    return Arrays.stream(ImportanceWeights.resample(shares, wanted, random))
        .mapToObj(place -> draws.get(order[place]))
        .toList();
  }

  /** Is of the draws that are written, so that a forecast from them gives the same numbers. */
  private static DoubleStream eggs(List<Draw> picked, int reading) {
    return picked.stream().mapToDouble(draw -> draw.shown(reading, SurveyedGroup.EGGS));
  }

  /** Returns the median of some values, with their middle 95%. */
  static Estimate middleOf(DoubleStream values) {
    var shares = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    shares.setData(values.toArray());
    return new Estimate(shares.evaluate(50), shares.evaluate(2.5), shares.evaluate(97.5));
  }

  private FittedHistory history(Site site, List<Draw> picked) {
    int last = site.lastReading();
    return new FittedHistory(
        Clock.of(site.point).timeAt(sampler.readings.get(last).step()),
        picked.stream()
            .limit(FittedHistory.DRAWS)
            .mapToDouble(draw -> draw.shown(last, SurveyedGroup.FINGERPRINT))
            .sum(),
        List.of());
  }

  private Optional<SiteFit.Ridge> ridge(ImportanceWeights weights) {
    var ridges = new ArrayList<SiteFit.Ridge>();
    for (int first = 0; first < priors.size(); first++) {
      for (int second = first + 1; second < priors.size(); second++) {
        ridges.add(new SiteFit.Ridge(first, second, correlation(weights, first, second)));
      }
    }
    return ridges.stream()
        .filter(ridge -> Double.isFinite(ridge.correlation()))
        .max(Comparator.comparingDouble(ridge -> Math.abs(ridge.correlation())));
  }

  private double correlation(ImportanceWeights weights, int first, int second) {
    IntToDoubleFunction one = draw -> draws.get(draw).scores[first];
    IntToDoubleFunction other = draw -> draws.get(draw).scores[second];
    return covariance(weights, one, other)
        / Math.sqrt(covariance(weights, one, one) * covariance(weights, other, other));
  }
}
