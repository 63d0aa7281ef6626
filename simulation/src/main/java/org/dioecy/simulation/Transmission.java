package org.dioecy.simulation;

import static java.lang.StrictMath.exp;

import java.util.OptionalDouble;

/** Exposure to a reservoir that the hosts' fertilized eggs feed. */
final class Transmission extends Exposure {
  private final double r0;
  private final double decay;
  private double level;
  private double meanSteadyBurden = 1;
  private OptionalDouble eliminatedSince = OptionalDouble.empty();

  Transmission(double r0, double decay) {
    this.r0 = Check.positive("R₀", r0);
    this.decay = Check.positive("the reservoir's decay", decay);
  }

  @Override
  public void start(Population population) {
    super.start(population);
    level = sustaining(population);
    meanSteadyBurden = population.meanSteadyBurden();
    eliminatedSince = OptionalDouble.empty();
    afterHosts(population);
  }

  /** The step is exact for a held target T: L ← T + (L − T)e^(−μΔ). */
  @Override
  public void beforeHosts(Population population) {
    double target =
        r0
            * population.census().contribution()
            / (population.worms().sexes().femaleFraction() * population.meanContribution());
    level = target + (level - target) * exp(-decay * population.stepLength());
    if (turnover().hold(level) * meanSteadyBurden > Population.LARGEST_MEAN_BURDEN) {
      population.stopAsUnbounded();
    }
  }

  @Override
  public void afterHosts(Population population) {
    Census census = population.census();
    if (census.meanBurden() > Population.LARGEST_MEAN_BURDEN) {
      population.stopAsUnbounded();
    }
    if (census.matedFemales() > 0
        || level * meanSteadyBurden * census.hosts() >= 1
        || population.isUnbounded()) {
      eliminatedSince = OptionalDouble.empty();
    } else if (eliminatedSince.isEmpty()) {
      eliminatedSince = OptionalDouble.of(population.time());
    }
  }

  @Override
  public OptionalDouble reservoir() {
    return OptionalDouble.of(level * meanSteadyBurden);
  }

  @Override
  public OptionalDouble eliminatedSince() {
    return eliminatedSince;
  }
}
