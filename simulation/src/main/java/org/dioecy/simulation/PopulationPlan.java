package org.dioecy.simulation;

import java.util.List;
import java.util.Map;
import org.dioecy.model.AgeProfile;
import org.dioecy.model.ExposureTrend;
import org.dioecy.model.Reproduction;
import org.jspecify.annotations.Nullable;

/** All that a run depends on. */
record PopulationPlan(
    Reproduction worms,
    int hosts,
    long seed,
    long point,
    long replicate,
    InfectionProcess process,
    int stepsPerYear,
    double lifespan,
    boolean startsEmpty,
    @Nullable AgeProfile ages,
    Compliance compliance,
    List<Campaign> campaigns,
    List<Intervention> interventions,
    List<Observer> observers,
    List<Trait> traits,
    Factors exposure,
    Factors eggs,
    Factors contribution,
    double startYear,
    double imported,
    double maturation,
    boolean startsSteady,
    boolean startsWormFree,
    double discountRate,
    Timetable surveys,
    Timetable rounds,
    List<TimeIntegral> integrals,
    Hooks hooks,
    double burnIn,
    ExposureTrend trend,
    Map<String, Double> reaches,
    double countedFrom) {

  /** Returns the starting L. That which sustains a mean burden m is m/∫pQ da. */
  double startingLevel() {
    double mean = startsWormFree ? 0 : worms.sexes().mean();
    return (startsSteady ? Math.max(0, mean - imported) : mean) / meanSteadyBurden();
  }

  /** Returns I, which hosts face beside L. */
  double importedLevel() {
    return imported / meanSteadyBurden();
  }

  /** Returns the chance that a worm dies in one step. */
  double deathChance() {
    return -StrictMath.expm1(-(1.0 / stepsPerYear) / lifespan);
  }

  long burnInSteps() {
    return Math.round(burnIn * stepsPerYear);
  }

  long firstCountedStep() {
    return Math.round(countedFrom * stepsPerYear);
  }

  int stepsToMature() {
    return Math.toIntExact(Math.round(maturation * stepsPerYear));
  }

  /** Returns ∫pQ da. */
  double meanSteadyBurden() {
    return ages == null ? 1 : ages.meanBurden();
  }

  /** Returns K = ∫pρQ da. */
  double meanContribution() {
    return ages == null ? 1 : ages.meanContribution();
  }
}
