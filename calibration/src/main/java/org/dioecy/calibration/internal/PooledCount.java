package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.FastMath;
import org.dioecy.tables.internal.read.Survey;
import org.dioecy.tables.internal.text.Numbers;

/**
 * One count of a site, summed over its rows of one time and ages: the positives among those
 * examined, or a class of intensity among the class below it.
 */
final class PooledCount {
  private static final int EXAMINED = -1;

  private final Survey first;
  private final int reading;
  private final boolean hasAges;

  /** The places, among a reading's values, of the share that is counted and of that it is among. */
  private final int counted;

  private final int among;
  private final int[] sizes;
  private final long total;
  private final long size;
  private final double correlation;

  private final double designEffect;

  /** A count in one row. */
  private record Part(Survey survey, int reading, int counted, int among) {
    int of(int value) {
      return switch (value) {
        case SurveyedGroup.EGGS -> survey.positive();
        case SurveyedGroup.MODERATE_HEAVY -> survey.moderateHeavy();
        case SurveyedGroup.HEAVY -> survey.heavy();
        default -> survey.examined();
      };
    }

    List<Object> pool() {
      return List.of(reading, survey.minAge(), survey.maxAge(), counted, among);
    }
  }

  private PooledCount(List<Part> parts, double correlation) {
    first = parts.get(0).survey();
    reading = parts.get(0).reading();
    hasAges = !Double.isNaN(first.minAge()) && Double.isFinite(first.maxAge());
    counted = parts.get(0).counted();
    among = parts.get(0).among();
    sizes = parts.stream().mapToInt(part -> part.of(among)).toArray();
    total = parts.stream().mapToLong(part -> part.of(counted)).sum();
    size = Arrays.stream(sizes).asLongStream().sum();
    this.correlation = correlation;
    designEffect = BetaBinomial.designEffect(sizes, correlation);
  }

  /** Returns all that a site has counted, in the terms of its likelihood. */
  static List<PooledCount> allOf(Site site) {
    var parts = new ArrayList<Part>();
    for (int row = 0; row < site.surveys.size(); row++) {
      Survey survey = site.surveys.get(row);
      int reading = site.readings[row];
      parts.add(new Part(survey, reading, SurveyedGroup.EGGS, EXAMINED));
      parts.add(new Part(survey, reading, SurveyedGroup.MODERATE_HEAVY, SurveyedGroup.EGGS));
      parts.add(
          new Part(
              survey,
              reading,
              SurveyedGroup.HEAVY,
              survey.moderateHeavy() >= 0 ? SurveyedGroup.MODERATE_HEAVY : SurveyedGroup.EGGS));
    }
    return parts.stream()
        .filter(part -> part.of(part.counted()) >= 0 && part.of(part.among()) > 0)
        .collect(Collectors.groupingBy(Part::pool, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(alike -> new PooledCount(alike, site.correlation))
        .toList();
  }

  int reading() {
    return reading;
  }

  boolean isOfPositives() {
    return counted == SurveyedGroup.EGGS;
  }

  long total() {
    return total;
  }

  long size() {
    return size;
  }

  double time() {
    return first.time();
  }

  /** Returns the share that a history expects. */
  double shareIn(Draw draw) {
    return Math.min(
        1, draw.shown(reading, counted) / (among == EXAMINED ? 1 : draw.shown(reading, among)));
  }

  long simulated(double share, CountSampler sampler) {
    long sum = 0;
    for (int people : sizes) {
      sum += sampler.positives(people, share, correlation);
    }
    return sum;
  }

  /** Returns how far a sum lies from a share, on the scale of χ² with one degree of freedom. */
  double deviance(long sum, double share) {
    return 2
        * (logRatio(sum, size * share) + logRatio(size - sum, size * (1 - share)))
        / designEffect;
  }

  private static double logRatio(long seen, double expected) {
    return seen == 0 ? 0 : seen * FastMath.log(seen / expected);
  }

  String inWords() {
    String count =
        switch (counted) {
          case SurveyedGroup.EGGS -> " positives of " + size;
          case SurveyedGroup.MODERATE_HEAVY ->
              " moderate or heavy infections among " + size + " positives";
          default ->
              " heavy infections among "
                  + size
                  + (among == SurveyedGroup.EGGS ? " positives" : " moderate or heavy ones");
        };
    String ages =
        hasAges
            ? " at ages "
                + Numbers.brief(first.minAge())
                + " to under "
                + Numbers.brief(first.maxAge())
            : "";
    return total + count + ages + " in year " + Numbers.year(first.time());
  }
}
