package org.dioecy.config.internal.point;

import org.dioecy.config.internal.mechanisms.StoolTest;
import org.dioecy.config.internal.mechanisms.Totals;
import org.dioecy.simulation.AgeRange;
import org.dioecy.simulation.Population;
import org.dioecy.simulation.StoolSurvey;
import org.dioecy.simulation.TimeIntegral;

/** One run, taken from year to year by hand, as calibration does. */
public final class VillageHistory {
  /** Not the run's own total, which run.totals_from would change. */
  private final TimeIntegral wormYears = Totals.wormYears();

  private final Population population;
  private final StoolSurvey stool;

  /** Starts a point that has a stool test and runs through time. */
  public VillageHistory(Point point) {
    population = RunAssembly.forRun(point, 1).population().integral(wormYears).build();
    stool = StoolTest.survey(point);
    population.start();
  }

  /** Runs on to a step, and returns whether it got there with a bounded burden. */
  public boolean reach(long step) {
    population.run(step - population.step());
    return !population.isUnbounded();
  }

  public double observe(StoolTest.Finding finding, AgeRange ages) {
    return finding.observed(stool.among(ages), population);
  }

  /** Returns a number that changes if anything before now does, or what a stool test would find. */
  public double fingerprint() {
    return wormYears.total(population) + 1000 * stool.among(AgeRange.ALL).eggPrevalence(population);
  }
}
