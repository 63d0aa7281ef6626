package org.dioecy.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * The joint law as a short list of kinds of host, for the shape of far tails. Light burdens are
 * exact. Heavier ones are grouped in narrow bins, but hosts with one sex only keep bins of their
 * own.
 */
final class HostKinds {
  private static final int EXACT_BURDENS = 48;
  private static final int BINS_PER_ROW = 24;

  private record Kind(double chance, int females, int males, int mated, double relativeFecundity) {
    double numerator(Quantity quantity, double unfertilized) {
      return switch (quantity) {
        case MEAN_BURDEN -> females + males;
        case PREVALENCE -> Integer.signum(females + males);
        case MATING_PROBABILITY, MATED_FEMALES -> mated;
        case PSI -> females * relativeFecundity;
        case EGGS -> (mated + unfertilized * (females - mated)) * relativeFecundity;
        case PHI, FERTILIZED_EGGS -> mated * relativeFecundity;
      };
    }

    double denominator(Quantity quantity) {
      return switch (quantity) {
        case PSI, MATING_PROBABILITY -> females;
        case PHI -> females * relativeFecundity;
        default -> 1;
      };
    }
  }

  private final Reproduction theory;
  private final List<Kind> kinds = new ArrayList<>();

  /** A share of the hosts, and the law of their worms. Hosts beside all such laws have none. */
  record Law(double share, Sexes sexes) {}

  HostKinds(Reproduction theory, List<Law> laws) {
    this.theory = theory;
    double wormFree = 1 - laws.stream().mapToDouble(Law::share).sum();
    var bySplit = new LinkedHashMap<Split, List<Sexes.Stratum>>();
    for (Law law : laws) {
      wormFree += law.share() * law.sexes().wormFree();
      for (Sexes.Stratum stratum : law.sexes().strata()) {
        bySplit
            .computeIfAbsent(stratum.split(), split -> new ArrayList<>())
            .add(
                new Sexes.Stratum(
                    law.share() * stratum.weight(), stratum.burden(), stratum.split()));
      }
    }
    add(Math.max(0, wormFree), 0, 0);
    bySplit.forEach(this::addStrata);
  }

  /** Strata whose burdens split alike share their rows. */
  private void addStrata(Split split, List<Sexes.Stratum> strata) {
    Burden heaviest =
        Collections.max(strata, Comparator.comparingDouble(stratum -> stratum.burden().mean()))
            .burden();
    int largest = heaviest.largest();
    for (int from = 1, width; from <= largest; from += width) {
      width = 1;
      if (from >= EXACT_BURDENS && heaviest instanceof Family family) {
        width += 2 * (int) Math.min(from / 24.0, Math.sqrt(family.base().variance()) / 8);
      }
      int worms = Math.min(largest, from + width / 2);
      double chance = 0;
      for (Sexes.Stratum stratum : strata) {
        chance += stratum.weight() * width * stratum.burden().probability(worms);
      }
      if (chance > 1e-200) {
        addRow(chance, worms, split.row(worms));
      }
    }
  }

  private void addRow(double chance, int worms, Split.Row row) {
    double mass = 0;
    double females = 0;
    int binned = 0;
    for (int i = 0; i < row.size(); i++) {
      int f = row.first() + i;
      mass += row.chance(i);
      females += row.chance(i) * f;
      binned++;
      boolean edge = f == 0 || f >= worms - 1 || i == row.size() - 1;
      if (worms < EXACT_BURDENS
          || edge
          || mass * BINS_PER_ROW > 1
          || binned * BINS_PER_ROW > row.size()) {
        if (chance * mass > 0) {
          int typical = Math.min(f, (int) Math.round(females / mass));
          add(chance * mass, typical, worms - typical);
        }
        mass = 0;
        females = 0;
        binned = 0;
      }
    }
  }

  private void add(double chance, int females, int males) {
    int mated = theory.mating().mated(females, males);
    Fecundity fecundity = theory.fecundity();
    kinds.add(
        new Kind(
            chance,
            females,
            males,
            mated,
            fecundity.relative(fecundity.crowding().count(females, males, mated))));
  }

  /**
   * Returns the law of A − R·B, where R is the list's own ratio, so that its mean is exactly 0.
   *
   * @param unfertilized the share of the unfertilized eggs that counts in {@link Quantity#EGGS}
   */
  ChernoffBound residuals(Quantity quantity, double unfertilized) {
    double numerator = 0;
    double denominator = 0;
    for (Kind kind : kinds) {
      numerator += kind.chance() * kind.numerator(quantity, unfertilized);
      denominator += kind.chance() * kind.denominator(quantity);
    }
    double ratio = numerator / denominator;
    return new ChernoffBound(
        kinds.stream().mapToDouble(Kind::chance).toArray(),
        kinds.stream()
            .mapToDouble(
                kind -> kind.numerator(quantity, unfertilized) - ratio * kind.denominator(quantity))
            .toArray());
  }
}
