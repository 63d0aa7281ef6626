package org.dioecy.analysis.internal.runs;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.dioecy.config.internal.scenario.Point;
import org.dioecy.config.internal.scenario.Scenario;

/**
 * The size of a sweep, known before it runs.
 *
 * @param exactTimes the pooled samples and times, over all points, at which theory is tested
 * @param columns the observed columns that some point has
 * @param bytesPerRun the heap that the largest run takes
 * @param mostObservations in any one run
 */
public record Plan(
    Scenario scenario,
    long runs,
    long exactTimes,
    List<Column> columns,
    boolean hasTransmission,
    double bytesPerRun,
    long mostObservations) {
  public static Plan of(Scenario scenario) {
    long runs = 0;
    long exactTimes = 0;
    double bytes = 0;
    long observations = 0;
    var absent = new ArrayList<>(Column.ALL);
    for (int index = 0; index < scenario.size(); index++) {
      Point point = scenario.point(index);
      runs += point.replicates();
      exactTimes += point.isSnapshot() ? 1 : isExact(point) ? point.observations() : 0;
      bytes = Math.max(bytes, point.bytesPerRun());
      observations = Math.max(observations, point.observations());
      absent.removeIf(column -> column.appliesTo(point));
    }
    return new Plan(
        scenario,
        runs,
        exactTimes,
        Column.ALL.stream().filter(column -> !absent.contains(column)).toList(),
        !absent.contains(Column.RESERVOIR),
        bytes,
        observations);
  }

  /** Returns whether hosts are independent and follow the theory's distribution exactly. */
  public static boolean isExact(Point point) {
    return !point.isTransmission() && !point.hasAgesOrTreatment();
  }

  /** Returns how many of the wanted threads the heap has room for. */
  public int threads(int wanted) {
    return (int) Math.max(1, Math.min(wanted, Scenario.heapForRuns() / bytesPerRun));
  }

  /** Returns how many finished batches may wait their turn in memory. */
  public int batchesInMemory() {
    return (int)
        Math.max(
            1,
            Math.min(
                100_000,
                Scenario.heapForRuns()
                    / 8
                    / (130.0 * (mostObservations + Batch.MOST_OBSERVATIONS))));
  }

  /** Returns a shard's runs in order of point and replicate, after the first few that are done. */
  public Iterator<Batch> batches(Shard shard, long done) {
    return new Batches(scenario, shard, done);
  }
}
