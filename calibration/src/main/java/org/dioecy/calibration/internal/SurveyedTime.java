package org.dioecy.calibration.internal;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A site's rows of one time, summed.
 *
 * @param counts its positives, a count for each band of ages
 */
record SurveyedTime(double time, List<PooledCount> counts) {
  /** Returns those of a site, in order of time. */
  static List<SurveyedTime> allOf(Site site) {
    return PooledCount.allOf(site).stream()
        .filter(PooledCount::isOfPositives)
        .collect(Collectors.groupingBy(PooledCount::time, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(own -> new SurveyedTime(own.getKey(), own.getValue()))
        .toList();
  }

  long examined() {
    return counts.stream().mapToLong(PooledCount::size).sum();
  }

  long positive() {
    return counts.stream().mapToLong(PooledCount::total).sum();
  }

  double share() {
    return (double) positive() / examined();
  }

  /** Returns the share of positives that a history expects. */
  double shareIn(Draw draw) {
    return counts.stream().mapToDouble(count -> count.size() * count.shareIn(draw)).sum()
        / examined();
  }

  /** Returns the share that surveys like these might count in a history. */
  double simulatedShare(Draw draw, CountSampler sampler) {
    return (double)
            counts.stream().mapToLong(count -> count.simulated(count.shareIn(draw), sampler)).sum()
        / examined();
  }
}
