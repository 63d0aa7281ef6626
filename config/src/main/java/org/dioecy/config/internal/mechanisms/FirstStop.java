package org.dioecy.config.internal.mechanisms;

import java.util.OptionalDouble;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.Population;

/**
 * What became of the first time that a survey cut a campaign short. The worms came back unless they
 * were gone, or had fallen by half, when that campaign was restarted or else when the run ended.
 */
public final class FirstStop {
  /** The total that holds the year of the stop, and is empty if there was none. */
  public static final String YEAR = "stopped_at";

  /** The total that is 1 if the worms came back after it, and 0 if not. */
  public static final String CAME_BACK = "came_back";

  private final long lastStep;
  private String campaign = "";
  private double year = Double.NaN;
  private long worms;
  private OptionalDouble atRestart = OptionalDouble.empty();

  FirstStop(Clock clock) {
    lastStep = clock.steps();
  }

  /** Hears of a decision before it is carried out, and of the coverage of any rounds it starts. */
  void note(Population population, String decided, SurveyDecision decision, double coverage) {
    boolean cutsShort =
        decision.equals(SurveyDecision.STOP)
            && population.hasRoundsLeft(decided)
            && population.step() < lastStep;
    if (Double.isNaN(year) && cutsShort) {
      campaign = decided;
      year = population.year();
      worms = population.totalBurden();
    } else if (decision.treats()
        && coverage > 0
        && decided.equals(campaign)
        && atRestart.isEmpty()) {
      atRestart = OptionalDouble.of(cameBack(population));
    }
  }

  void recordIn(Setup run) {
    run.total(YEAR, population -> year);
    run.total(
        CAME_BACK,
        population ->
            Double.isNaN(year) ? Double.NaN : atRestart.orElseGet(() -> cameBack(population)));
  }

  private double cameBack(Population population) {
    boolean diedDown =
        population.process().eliminatedSince().isPresent() || 2 * population.totalBurden() <= worms;
    return diedDown ? 0 : 1;
  }
}
