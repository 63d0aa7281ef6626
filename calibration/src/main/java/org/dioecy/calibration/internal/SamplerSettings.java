package org.dioecy.calibration.internal;

import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.text.Numbers;

/**
 * How far a calibration goes.
 *
 * @param draws the effective number to reach at each site, and the number that is written
 * @param mostRuns for each set of sites that share their runs
 * @param correlation ρ, between the people of one survey
 * @param fitsRunsToMemory whether a pool of many histories may spend fewer runs on each, to fit a 2
 *     GB heap
 */
public record SamplerSettings(
    int draws, int mostRuns, double correlation, boolean fitsRunsToMemory) {
  public static final int USUAL_DRAWS = 200;
  public static final int USUAL_MOST_RUNS = 20_000;

  /** Takes a limit on the runs that the user has chosen. */
  public SamplerSettings(int draws, int mostRuns, double correlation) {
    this(draws, mostRuns, correlation, /* fitsRunsToMemory= */ false);
  }

  /** Checks them. */
  public SamplerSettings {
    if (draws < 1 || draws > 100_000) {
      throw new BadInputException(
          "--draws " + draws + " is not allowed; it must be from 1 to 100000.");
    }
    if (mostRuns < draws || mostRuns > 2_000_000) {
      throw new BadInputException(
          "--max-runs "
              + mostRuns
              + " is not allowed; it must be from --draws ("
              + draws
              + ") to 2000000.");
    }
    if (!(correlation >= 0 && correlation < 1)) {
      throw new BadInputException(
          "--correlation "
              + Numbers.brief(correlation)
              + " is not allowed; it must be at least 0 and below 1.");
    }
  }
}
