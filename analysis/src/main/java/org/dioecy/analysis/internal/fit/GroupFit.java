package org.dioecy.analysis.internal.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.comparison.Judge;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.PointEdits;
import org.dioecy.config.internal.section.Infection;
import org.dioecy.config.internal.section.Runs;
import org.dioecy.config.internal.section.Theory;
import org.dioecy.config.internal.table.Counts;
import org.dioecy.config.key.Key;
import org.dioecy.model.Mating;
import org.dioecy.model.Quantity;
import org.dioecy.model.Reproduction;

/**
 * All that is fitted to one group of hosts.
 *
 * @param bySex empty unless both sexes were found
 * @param best the keys of the best fit that the settings allow; empty if there is no worm
 * @param point the settings with the best fit
 * @param reproduction ψ, φ, Φ and the female fraction for the best fit; empty without worms, or
 *     with one sex only
 */
record GroupFit(
    String name,
    WeightedHosts sample,
    List<BurdenFit> burdens,
    List<SexFit> bySex,
    Map<Key<?>, String> best,
    Point point,
    List<Estimate> reproduction) {
  static final List<Quantity> REPORTED =
      List.of(Quantity.PSI, Quantity.PHI, Quantity.MATING_PROBABILITY);

  /**
   * Fits a group. The settings give what counts cannot: mating, crowding and the seed. They must
   * not start at the transmission equilibrium, which would replace the fitted mean.
   */
  static GroupFit of(Counts counts, boolean sexed, Point settings) {
    WeightedHosts sample = WeightedHosts.of(counts);
    List<BurdenFit> burdens = BurdenFit.ranked(sample);
    if (sample.worms == 0) {
      return new GroupFit(
          counts.group(), sample, burdens, List.of(), Map.of(), settings, List.of());
    }
    List<SexFit> bySex = sexed && sample.hasBothSexes() ? SexFit.ranked(sample) : List.of();
    Map<Key<?>, String> best;
    Function<WeightedHosts, Map<Key<?>, String>> refit;
    if (bySex.isEmpty()) {
      BurdenFit fit =
          burdens.stream()
              .filter(each -> isAllowed(settings, each))
              .findFirst()
              .orElse(burdens.get(0));
      if (fit.hasUnboundedMean() || burdens.get(0).hasUnboundedMean()) {
        throw new BadInputException(
            "too many hosts are in an open class: the higher the mean, the better it fits. More of the heavy burdens must be counted.");
      }
      best = fit.keys();
      refit =
          resample -> {
            BurdenLikelihood.Parameters again =
                new BurdenLikelihood(resample, fit.distribution()).maximum();
            return BurdenFit.keys(
                fit.distribution(), again.mean(), again.k(), again.zeroProbability());
          };
    } else {
      SexFit fit = bySex.get(0);
      Function<WeightedHosts, SexLikelihood.Parameters> search =
          fit.sexes().equals("together")
              ? SexLikelihood::together
              : new NewtonStep(sample, fit)::refit;
      best = fit.keys();
      refit = resample -> fit.keys(resample.mean(), search.apply(resample));
    }
    Point point = PointEdits.apply(settings, best);
    if (sexed && bySex.isEmpty()) {
      return new GroupFit(counts.group(), sample, burdens, bySex, best, point, List.of());
    }
    List<Estimate> reproduction =
        Bootstrap.intervals(
            sample,
            settings.get(Runs.SEED),
            values(point),
            resample ->
                (bySex.isEmpty() ? resample.worms > 0 : resample.hasBothSexes())
                    ? Optional.of(values(PointEdits.apply(settings, refit.apply(resample))))
                    : Optional.empty());
    return new GroupFit(counts.group(), sample, burdens, bySex, best, point, reproduction);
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
            REPORTED.stream().mapToDouble(quantity -> Judge.valueOf(quantity, worms)),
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
    return Judge.valueOf(
        Quantity.MATING_PROBABILITY, Theory.reproduction(PointEdits.apply(point, fit.keys())));
  }

  Optional<SexFit> fit(String sexes) {
    return bySex.stream().filter(each -> each.sexes().equals(sexes)).findFirst();
  }
}
