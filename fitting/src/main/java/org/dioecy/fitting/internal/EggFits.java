package org.dioecy.fitting.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.BadInputException;
import org.dioecy.config.key.Key;
import org.dioecy.fitting.internal.EggLikelihood.Laying;
import org.dioecy.model.Reproduction;
import org.dioecy.tables.internal.read.Counts;

/** What a group's egg counts say of crowding: each form's fit, and which hosts those rest on. */
final class EggFits {
  static final int FEWEST_HOSTS = 5;
  private static final int MOST_TERMS = 1_000_000;

  /** A form this far behind in AIC is not tried on the bootstrap samples. */
  private static final double OUT_OF_REACH = 40;

  /** A fit with the intervals of λ₀, γ and k. */
  record Row(EggFit fit, Estimate intrinsic, Estimate gamma, Estimate k) {}

  final List<Laying> laying = new ArrayList<>();

  /** Best first. There are none with too few hosts or no eggs. */
  final List<Row> ranked;

  long hosts;
  long unmated;
  long unmatedWithEggs;
  private final List<EggFit> candidates;
  private final WeightedHosts sample;
  private final boolean sexed;
  private final Reproduction worms;

  /**
   * Fits them.
   *
   * @param worms gives the mating, the crowd and, if they were not counted, the law of the sexes
   * @param chosen the form that the user asked for, if any
   */
  EggFits(WeightedHosts sample, boolean sexed, Reproduction worms, Optional<CrowdingForm> chosen) {
    this.sample = sample;
    this.sexed = sexed;
    this.worms = worms;
    sortHosts();
    ranked =
        hosts < FEWEST_HOSTS || !hasEggs(sample)
            ? List.of()
            : Arrays.stream(CrowdingForm.values())
                .parallel()
                .map(this::fit)
                .sorted(Comparator.comparingDouble(row -> row.fit().aic()))
                .toList();
    candidates =
        ranked.stream()
            .map(Row::fit)
            .filter(
                fit ->
                    chosen
                        .map(fit.form()::equals)
                        .orElseGet(() -> fit.aic() < ranked.get(0).fit().aic() + OUT_OF_REACH))
            .toList();
  }

  private void sortHosts() {
    var byWorms = new HashMap<Counts.Worms, MatedLayers>();
    long terms = 0;
    for (int cell = 0; cell < sample.cells.size(); cell++) {
      int eggs = sample.eggs[cell];
      if (eggs == WeightedHosts.NOT_COUNTED) {
        continue;
      }
      long count = (long) sample.weights[cell];
      MatedLayers layers =
          byWorms.computeIfAbsent(
              sample.cells.get(cell),
              host ->
                  sexed
                      ? MatedLayers.counted(host, worms)
                      : MatedLayers.among(host.burden(), worms));
      if (layers.canLay()) {
        laying.add(new Laying(cell, layers, eggs));
        hosts += count;
      } else {
        unmated += count;
        unmatedWithEggs += eggs > 0 ? count : 0;
      }
      terms += layers.cases().size();
      if (terms > MOST_TERMS) {
        throw new BadInputException(
            "fitting these eggs takes more than "
                + MOST_TERMS
                + " terms, one for each distinct host and split by sex. Fit a sample of the hosts, or use --by.");
      }
    }
  }

  private Row fit(CrowdingForm form) {
    EggFit fit = EggFit.of(new EggLikelihood(form, laying), sample);
    return new Row(
        fit,
        fit.estimate(EggLikelihood.INTRINSIC, sample),
        fit.estimate(EggLikelihood.GAMMA, sample),
        fit.estimate(EggLikelihood.K, sample));
  }

  private boolean hasEggs(WeightedHosts some) {
    return laying.stream().anyMatch(host -> host.eggs() > 0 && some.weights[host.cell()] > 0);
  }

  boolean isFitted() {
    return !ranked.isEmpty();
  }

  /** Returns the fit that ψ, φ and the scenario use. */
  Row used() {
    return row(candidates.get(0).form());
  }

  Row row(CrowdingForm form) {
    return ranked.stream().filter(row -> row.fit().form() == form).findFirst().orElseThrow();
  }

  /** Returns the hosts that have no exact count of worms, or no count of eggs. */
  long uncounted() {
    return (long) sample.hosts - hosts - unmated;
  }

  /** Returns the eggs per worm that a fit expects of the fitted hosts with a burden. */
  double eggsPerWorm(EggFit fit, int burden) {
    MatedLayers layers = MatedLayers.among(burden, worms);
    double fittedShare = sexed ? 1 - layers.chanceOfNone() : 1;
    return fit.value(EggLikelihood.INTRINSIC)
        * layers.output(fit.form(), fit.value(EggLikelihood.GAMMA))
        / fittedShare
        / burden;
  }

  /**
   * Returns the keys of the form that is best for a bootstrap sample, so that the choice of form is
   * uncertain too.
   */
  Optional<Map<Key<?>, String>> refit(WeightedHosts resample) {
    return candidates.stream()
        .filter(fit -> hasEggs(resample))
        .map(fit -> fit.refit(resample))
        .min(Comparator.comparingDouble(EggFit::aic))
        .map(EggFit::keys);
  }
}
