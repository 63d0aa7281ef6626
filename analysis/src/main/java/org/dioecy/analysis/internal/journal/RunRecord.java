package org.dioecy.analysis.internal.journal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.dioecy.config.internal.mechanisms.ScenarioFacts;
import org.dioecy.config.internal.mechanisms.Transmission;
import org.dioecy.config.internal.point.Recording;

/**
 * What one run leaves behind, each part under its name. A failed run has only its reason.
 *
 * @param point the point's index, from 0
 * @param replicate from 1
 */
public record RunRecord(
    int point,
    int replicate,
    Status status,
    String reason,
    ColumnNames columns,
    List<Observation> observations,
    Map<String, Double> totals,
    List<Recording.EventTable> events) {
  /** How a run ended. */
  public enum Status {
    FINISHED,
    UNBOUNDED,
    FAILED;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static RunRecord failed(int point, int replicate, String reason) {
    return new RunRecord(
        point,
        replicate,
        Status.FAILED,
        reason,
        new ColumnNames(List.of()),
        List.of(),
        Map.of(),
        List.of());
  }

  public boolean hasFailed() {
    return status == Status.FAILED;
  }

  public Optional<Observation> last() {
    return observations.isEmpty()
        ? Optional.empty()
        : Optional.of(observations.get(observations.size() - 1));
  }

  /** Returns a total, or NaN if the run has none of that name. */
  public double total(String name) {
    return totals.getOrDefault(name, Double.NaN);
  }

  public boolean isEliminated() {
    return !Double.isNaN(total(Transmission.ELIMINATED_SINCE)) && !startedWormFree();
  }

  /** Returns whether it had no equilibrium to start at, and so never had worms to eliminate. */
  public boolean startedWormFree() {
    return total(ScenarioFacts.WORM_FREE) == 1;
  }

  public Optional<Recording.EventTable> events(String name) {
    return events.stream().filter(table -> table.name().equals(name)).findFirst();
  }
}
