package org.dioecy.fitting.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.comparison.VerdictRule;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.BurdenDistribution;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.internal.plugin.PluginContext;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.PointEdits;
import org.dioecy.config.key.Key;
import org.dioecy.model.Mating;
import org.dioecy.model.Quantity;
import org.dioecy.model.Reproduction;
import org.dioecy.tables.internal.read.Counts;

/**
 * All that is fitted to one group of hosts.
 *
 * @param pValues for each of the burdens' fits, that of its test
 * @param eggs present if they were counted beside worms that can mate
 * @param bySex empty unless both sexes were found
 * @param best the keys of the best fit that the settings allow; empty if there is no worm
 * @param point the settings with the best fit
 * @param reproduction ψ, φ, Φ and the female fraction for the best fit; empty without worms, or
 *     with one sex only
 */
record GroupFit(
    List<String> labels,
    WeightedHosts sample,
    List<BurdenFit> burdens,
    List<Double> pValues,
    List<SexFit> bySex,
    Optional<EggFits> eggs,
    Map<Key<?>, String> best,
    Point point,
    List<Estimate> reproduction) {
  static final List<Quantity> REPORTED =
      List.of(Quantity.PSI, Quantity.PHI, Quantity.MATING_PROBABILITY);

  /** The burdens' best fit as keys, and how to get them for a bootstrap sample. */
  private record Choice(
      Map<Key<?>, String> keys, Function<WeightedHosts, Map<Key<?>, String>> refit) {}

  static GroupFit of(Counts counts, CountedColumns counted, FitAssumptions assumed) {
    Point settings = assumed.settings();
    WeightedHosts sample = WeightedHosts.of(counts);
    List<BurdenFit> burdens = BurdenFit.ranked(sample);
    if (sample.worms == 0) {
      return new GroupFit(
          counts.labels(),
          sample,
          burdens,
          List.of(),
          List.of(),
          Optional.empty(),
          Map.of(),
          settings,
          List.of());
    }
    List<SexFit> bySex =
        counted.isSexed() && sample.hasBothSexes() ? SexFit.ranked(sample) : List.of();
    Choice choice = bySex.isEmpty() ? byBurden(burdens, settings) : bySex(bySex.get(0), sample);
    Point point = PointEdits.apply(settings, choice.keys());
    if (!counted.hasWorms() || (counted.isSexed() && bySex.isEmpty())) {
      return new GroupFit(
          counts.labels(),
          sample,
          burdens,
          List.of(),
          bySex,
          Optional.empty(),
          choice.keys(),
          point,
          List.of());
    }
    Optional<EggFits> eggs =
        counted.hasEggs()
            ? Optional.of(
                new EggFits(sample, counted.isSexed(), Theory.reproduction(point), assumed.form()))
            : Optional.empty();
    Optional<EggFits> crowding = eggs.filter(EggFits::isFitted);
    Map<Key<?>, String> best =
        joined(choice.keys(), crowding.map(fits -> fits.used().fit().keys()).orElse(Map.of()));
    Point fitted = PointEdits.apply(settings, best);
    Function<WeightedHosts, Optional<double[]>> statistic =
        resample -> {
          if (bySex.isEmpty() ? resample.worms == 0 : !resample.hasBothSexes()) {
            return Optional.empty();
          }
          Optional<Map<Key<?>, String>> fecundity =
              crowding.isPresent() ? crowding.get().refit(resample) : Optional.of(Map.of());
          return fecundity.map(
              keys ->
                  values(PointEdits.apply(settings, joined(choice.refit().apply(resample), keys))));
        };
    return new GroupFit(
        counts.labels(),
        sample,
        burdens,
        List.of(),
        bySex,
        eggs,
        best,
        fitted,
        Bootstrap.intervals(
            sample,
            settings.get(Runs.SEED),
            values(fitted),
            // Samples are refitted on Java's shared threads, which do not inherit the plugins'
            // context.
            resample ->
                PluginContext.during(
                    settings.catalogue().plugins(), () -> statistic.apply(resample))));
  }

  /** Returns it with each distribution's fit tested. */
  GroupFit tested() {
    List<Double> found =
        burdens.parallelStream()
            .map(fit -> GoodnessOfFit.pValue(sample, fit, point.get(Runs.SEED)))
            .toList();
    return new GroupFit(labels, sample, burdens, found, bySex, eggs, best, point, reproduction);
  }

  private static Choice byBurden(List<BurdenFit> burdens, Point settings) {
    BurdenFit fit =
        burdens.stream()
            .filter(each -> isAllowed(settings, each))
            .findFirst()
            .orElse(burdens.get(0));
    if (fit.hasUnboundedMean() || burdens.get(0).hasUnboundedMean()) {
      throw new BadInputException(
          "too many hosts are in an open class: the higher the mean, the better it fits. More of the heavy burdens must be counted.");
    }
    return new Choice(
        fit.keys(),
        resample -> {
          BurdenLikelihood.Parameters again =
              new BurdenLikelihood(resample, fit.distribution()).maximum();
          return BurdenFit.keys(
              fit.distribution(), again.mean(), again.k(), again.zeroProbability());
        });
  }

  private static Choice bySex(SexFit fit, WeightedHosts sample) {
    Function<WeightedHosts, SexLikelihood.Parameters> search =
        fit.sexes().equals("together")
            ? SexLikelihood::together
            : new NewtonStep(sample, fit)::refit;
    return new Choice(fit.keys(), resample -> fit.keys(resample.mean(), search.apply(resample)));
  }

  private static Map<Key<?>, String> joined(Map<Key<?>, String> some, Map<Key<?>, String> others) {
    var all = new LinkedHashMap<>(some);
    all.putAll(others);
    return all;
  }

  String name() {
    return String.join(" / ", labels);
  }

  BurdenFit burden(BurdenDistribution distribution) {
    return burdens.stream()
        .filter(fit -> fit.distribution() == distribution)
        .findFirst()
        .orElseThrow();
  }

  double pValue(BurdenFit fit) {
    return pValues.get(burdens.indexOf(fit));
  }

  /** Returns the fits to the eggs, if crowding could be estimated from them. */
  Optional<EggFits> crowding() {
    return eggs.filter(EggFits::isFitted);
  }

  /**
   * Separate sexes each have their own zeros, so their total is not the zero-inflated law that was
   * fitted.
   */
  private static boolean isAllowed(Point settings, BurdenFit fit) {
    try {
      PointEdits.apply(settings, fit.keys());
      return !(settings.get(Infection.SEXES) == Infection.Arrangement.SEPARATE
          && fit.distribution().hasZeroProbability());
    } catch (BadInputException e) {
      return false;
    }
  }

  private static double[] values(Point point) {
    Reproduction worms = Theory.reproduction(point);
    return DoubleStream.concat(
            REPORTED.stream().mapToDouble(quantity -> VerdictRule.valueOf(quantity, worms)),
            DoubleStream.of(worms.sexes().femaleFraction()))
        .toArray();
  }

  /**
   * Returns whether the fit describes worms that can mate: there are some, and no sex is absent.
   */
  boolean givesAScenario() {
    return !reproduction.isEmpty();
  }

  /** Returns the mean burden: as counted, or as fitted if there is an open class. */
  double mean() {
    return burdens.get(0).mean().value();
  }

  /** Returns the togetherness with its interval, if it was fitted. */
  Optional<Estimate> togetherness() {
    return fit("partial").map(SexFit::togetherness);
  }

  Estimate femaleFraction() {
    return reproduction.get(REPORTED.size());
  }

  /** Returns ΣP/ΣF in the sample, under the settings' mating system. */
  double observedMatingFraction() {
    Mating mating = Theory.reproduction(point).mating();
    return sample.sum(cell -> mating.mated(cell.females(), cell.males())) / sample.females;
  }

  double predictedMatingFraction(SexFit fit) {
    return VerdictRule.valueOf(
        Quantity.MATING_PROBABILITY, Theory.reproduction(PointEdits.apply(point, fit.keys())));
  }

  Optional<SexFit> fit(String sexes) {
    return bySex.stream().filter(each -> each.sexes().equals(sexes)).findFirst();
  }
}
