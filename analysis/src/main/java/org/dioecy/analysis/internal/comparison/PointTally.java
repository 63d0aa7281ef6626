package org.dioecy.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.dioecy.analysis.internal.journal.Observation;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.ScenarioFacts;
import org.dioecy.config.internal.mechanisms.StoolTest;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a point's runs, and then compares them with theory: pooled for snapshots, and time by
 * time otherwise.
 */
public final class PointTally {
  private final Function<long[], BestTheory> theoryAtSteps;
  private final Point point;
  private final Clock clock;
  private final List<StoolTest.Finding> findings;
  private final List<PooledObservations> pools = new ArrayList<>();
  private int outcomes;
  private @Nullable BestTheory theory;

  public PointTally(Scenario scenario, Point point) {
    this(
        point,
        steps -> new BestTheory(scenario.comparedWith(point), scenario.wantsCohortTheory(), steps));
  }

  public PointTally(Point point, Function<long[], BestTheory> theoryAtSteps) {
    this.theoryAtSteps = theoryAtSteps;
    this.point = point;
    clock = Clock.of(point);
    findings = StoolTest.findings(point);
  }

  public void add(RunRecord run) {
    if (run.hasFailed()) {
      return;
    }
    int times = 0;
    for (Observation observation : run.observations()) {
      int index = clock.isSnapshot() ? 0 : times;
      long step = clock.isSnapshot() ? 0 : observation.step();
      if (outcomes == 0 && index == pools.size()) {
        List<StoolTest.Finding> recorded =
            findings.stream()
                .filter(finding -> run.columns().list().contains(finding.name()))
                .toList();
        pools.add(
            new PooledObservations(step, recorded.size() == findings.size() ? findings : recorded));
      }
      if (index == pools.size() || pools.get(index).step() != step) {
        break;
      }
      times = index + 1;
      if (!point.isSet(ScenarioFacts.IS_UNCERTAIN)) {
        pools.get(index).add(observation);
      } else if (clock.isSnapshot()) {
        // A run's snapshots share its draw, so together they are one sample.
        pools.get(0).addDraw(run.observations());
        break;
      } else {
        pools.get(index).addDraw(List.of(observation));
      }
    }
    // After a replicate has stopped as unbounded, a mean over the others would be biased.
    pools.subList(times, pools.size()).clear();
    outcomes++;
  }

  /** Returns the number of runs that did not fail. */
  public int outcomes() {
    return outcomes;
  }

  /** Returns the number of times at which there is something to compare. */
  public int times() {
    return pools.size();
  }

  /** Returns the theory for the times, once all runs are in. */
  public synchronized BestTheory theory() {
    if (theory == null) {
      long[] steps = pools.stream().mapToLong(PooledObservations::step).toArray();
      theory = theoryAtSteps.apply(steps);
    }
    return theory;
  }

  /** Compares a stretch of the times. Once all runs are in, several threads may do so at once. */
  public List<Comparison> compare(VerdictRule verdictRule, int from, int to) {
    var comparer = new TimeComparer(point, theory(), verdictRule);
    var rows = new ArrayList<Comparison>();
    for (int index = from; index < to; index++) {
      rows.addAll(comparer.compare(pools.get(index), index));
    }
    return rows;
  }
}
