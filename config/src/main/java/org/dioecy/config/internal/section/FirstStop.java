package org.dioecy.config.internal.section;

import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.Population;

/**
 * What became of the first time that a survey stopped a campaign. The worms came back if that
 * campaign was started again, or if by the end their burden had not fallen by half.
 */
public final class FirstStop {
  /** The total that holds the year of the stop, and is empty if there was none. */
  public static final String YEAR = "stopped_at";

  /** The total that is 1 if the worms came back after it, and 0 if not. */
  public static final String CAME_BACK = "came_back";

  private String campaign = "";
  private double year = Double.NaN;
  private long worms;
  private boolean restarted;

  FirstStop() {}

  void note(Population population, String decidedCampaign, Decision decision) {
    if (Double.isNaN(year) && decision.equals(Decision.STOP)) {
      campaign = decidedCampaign;
      year = population.year();
      worms = population.totalBurden();
    }
    restarted |= decision.treats() && decidedCampaign.equals(campaign);
  }

  void recordIn(Setup run) {
    run.total(YEAR, population -> year);
    run.total(CAME_BACK, this::cameBack);
  }

  private double cameBack(Population population) {
    if (Double.isNaN(year)) {
      return Double.NaN;
    }
    boolean diedDown =
        population.process().eliminatedSince().isPresent() || 2 * population.totalBurden() <= worms;
    return restarted || !diedDown ? 1 : 0;
  }
}
