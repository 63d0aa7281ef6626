package org.dioecy.analysis.internal.results;

import java.util.Set;
import org.dioecy.analysis.internal.journal.Observation;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.config.internal.mechanisms.CensusColumn;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Target;
import org.dioecy.config.internal.point.Point;

/** At each observed time of one point, how many runs are under its target. */
final class TargetProgress {
  /** These are empty when no layer is left, which meets any target. */
  private static final Set<String> OF_LAYERS = Set.of("psi", "phi", "mating_fraction");

  private final Point point;
  private final Clock clock;
  private final int[] met;
  private final double[] rounds;
  private final int[] observed;
  private int outcomes;

  TargetProgress(Point point) {
    this.point = point;
    clock = Clock.of(point);
    met = new int[Math.toIntExact(clock.observations())];
    observed = new int[met.length];
    rounds = new double[met.length];
  }

  /** A run that stopped as unbounded misses the target from then on, as does an empty age range. */
  void add(RunRecord run) {
    if (run.hasFailed()) {
      return;
    }
    outcomes++;
    String quantity = point.get(Target.QUANTITY);
    double level = point.get(Target.BELOW);
    for (int i = 0; i < run.observations().size(); i++) {
      Observation seen = run.observations().get(i);
      if (seen.step() == clock.observedStep(i)) {
        boolean hasNoLayers = OF_LAYERS.contains(quantity) && seen.get(CensusColumn.FEMALES) == 0;
        met[i] += seen.get(quantity) < level || hasNoLayers ? 1 : 0;
        rounds[i] += seen.get(Target.ROUNDS_SO_FAR);
        observed[i]++;
      }
    }
  }

  int times() {
    return met.length;
  }

  double year(int index) {
    return clock.timeAt(clock.observedStep(index));
  }

  ShareOfRuns share(int index) {
    return new ShareOfRuns(point, met[index], outcomes);
  }

  private boolean holdsAt(int index) {
    return outcomes > 0 && (double) met[index] / outcomes >= point.get(Target.CONFIDENCE);
  }

  /** Sums it up, once all runs are in. */
  TargetAnswer answer() {
    int from = times();
    while (from > 0 && holdsAt(from - 1)) {
      from--;
    }
    int best = 0;
    for (int index = 0; index < times(); index++) {
      best = met[index] >= met[best] ? index : best;
    }
    ShareOfRuns atEnd = share(times() - 1);
    return from < times()
        ? new TargetAnswer(
            /* isMet= */ true, year(from), share(from), rounds[from] / observed[from], atEnd)
        : new TargetAnswer(
            /* isMet= */ false, year(best), share(best), rounds[best] / observed[best], atEnd);
  }
}
