package org.dioecy.config.internal.mechanisms;

import java.util.Locale;
import org.dioecy.simulation.Census;

/** The columns that every run observes, in their order in the result files. */
public enum CensusColumn {
  MEAN_BURDEN,
  FEMALES,
  MALES,
  BURDEN_VARIANCE,
  PREVALENCE,
  MATED_FEMALES,
  EGGS,
  FERTILIZED_EGGS,
  MATING_FRACTION,
  PSI,
  PHI;

  private final String header = name().toLowerCase(Locale.ROOT);

  public String header() {
    return header;
  }

  public double of(Census census) {
    return switch (this) {
      case MEAN_BURDEN -> census.meanBurden();
      case FEMALES -> census.females();
      case MALES -> census.males();
      case BURDEN_VARIANCE -> census.burdenVariance();
      case PREVALENCE -> census.prevalence();
      case MATED_FEMALES -> census.matedFemales();
      case EGGS -> census.eggs();
      case FERTILIZED_EGGS -> census.fertilizedEggs();
      case MATING_FRACTION -> census.matingFraction();
      case PSI -> census.psi();
      case PHI -> census.phi();
    };
  }
}
