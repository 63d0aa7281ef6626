package org.dioecy.analysis.internal.calibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.math3.special.Erf;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.table.Survey;

/**
 * A count that a site's fitted draws can hardly have given.
 *
 * @param what the count, in words
 * @param expected the share that the draws expect
 * @param isScatter whether the surveys of its time fit when pooled, so that they only differ too
 *     much
 */
record Misfit(String what, double expected, boolean isScatter) {
  /** The chance of a count so far out, over all of a site's counts, below which it is reported. */
  private static final double RARE = 0.002;

  private static final int MOST_DRAWS = 50;

  /** Checks each time's surveys pooled, and then each count on its own. */
  static Optional<Misfit> find(Site site, List<Draw> picked) {
    List<Draw> draws = picked.subList(0, Math.min(MOST_DRAWS, picked.size()));
    double rare = RARE / site.surveys.size();
    var byReading = new TreeMap<Integer, List<Survey>>();
    for (int i = 0; i < site.readings.length; i++) {
      byReading
          .computeIfAbsent(site.readings[i], reading -> new ArrayList<>())
          .add(site.surveys.get(i));
    }
    for (Map.Entry<Integer, List<Survey>> together : byReading.entrySet()) {
      double[] shares = shares(draws, together.getKey(), Reading.EGGS);
      List<Survey> surveys = together.getValue();
      if (surveys.size() > 1 && pooledTail(surveys, shares, site.correlation) < rare) {
        long positive = surveys.stream().mapToLong(Survey::positive).sum();
        long examined = surveys.stream().mapToLong(Survey::examined).sum();
        return Optional.of(
            of(
                positive + " positives of " + examined,
                surveys.get(0),
                shares,
                /* isScatter= */ false));
      }
    }
    for (Site.Term term : site.terms) {
      List<Survey> together = requireNonNull(byReading.get(term.counts().reading()));
      Optional<Misfit> found = check(term.counts(), together, draws, site.correlation, rare);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static Optional<Misfit> check(
      Site.Counted counts,
      List<Survey> together,
      List<Draw> draws,
      double correlation,
      double rare) {
    double[] eggs = shares(draws, counts.reading(), Reading.EGGS);
    if (tail(counts.positive(), counts.examined(), eggs, correlation) < rare) {
      return Optional.of(
          of(
              counts.positive() + " positives of " + counts.examined(),
              together.get(0),
              eggs,
              together.size() > 1));
    }
    for (int value : List.of(Reading.MODERATE_HEAVY, Reading.HEAVY)) {
      int count = value == Reading.HEAVY ? counts.heavy() : counts.moderateHeavy();
      double[] shares = shares(draws, counts.reading(), value);
      Arrays.setAll(shares, i -> shares[i] / eggs[i]);
      if (count >= 0 && counts.positive() > 0 && tail(count, counts.positive(), shares, 0) < rare) {
        String what =
            count
                + (value == Reading.HEAVY ? " heavy" : " moderate or heavy")
                + " infections among "
                + counts.positive()
                + " positives";
        return Optional.of(of(what, together.get(0), shares, /* isScatter= */ false));
      }
    }
    return Optional.empty();
  }

  private static Misfit of(String count, Survey survey, double[] shares, boolean isScatter) {
    return new Misfit(
        count + " in year " + Numbers.year(survey.time()),
        Arrays.stream(shares).average().orElseThrow(),
        isScatter);
  }

  private static double[] shares(List<Draw> draws, int reading, int value) {
    return draws.stream().mapToDouble(draw -> draw.shown(reading, value)).toArray();
  }

  /** Returns the lesser of Pr(Y ≤ y) and Pr(Y ≥ y), over the draws. */
  private static double tail(int count, int among, double[] shares, double correlation) {
    double atMost = 0;
    double atLeast = 0;
    for (double share : shares) {
      double[] below = Binomials.below(count, among, share, correlation);
      atLeast += 1 - below[0];
      atMost += below[1];
    }
    return Math.min(atMost, atLeast) / shares.length;
  }

  /** The same for the sum over surveys: exactly if people are independent, and else as a normal. */
  private static double pooledTail(List<Survey> surveys, double[] shares, double correlation) {
    long positive = surveys.stream().mapToLong(Survey::positive).sum();
    long examined = surveys.stream().mapToLong(Survey::examined).sum();
    if (correlation == 0 && examined < 100_000) {
      return tail((int) positive, (int) examined, shares, 0);
    }
    double size =
        surveys.stream()
            .mapToDouble(survey -> survey.examined() * (1 + (survey.examined() - 1) * correlation))
            .sum();
    double atMost = 0;
    double atLeast = 0;
    for (double share : shares) {
      double scale = Math.sqrt(2 * size * share * (1 - share));
      atMost += Erf.erfc(((double) examined * share - (positive + 0.5)) / scale) / 2;
      atLeast += Erf.erfc((positive - 0.5 - (double) examined * share) / scale) / 2;
    }
    return Math.min(atMost, atLeast) / shares.length;
  }
}
