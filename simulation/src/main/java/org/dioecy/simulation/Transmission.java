package org.dioecy.simulation;

import java.util.Arrays;
import java.util.OptionalDouble;

/** Exposure to a reservoir that the hosts' fertilized eggs feed. */
final class Transmission extends Exposure {
  private final double r0;
  private final double decay;
  private Reservoir reservoir = new Reservoir(0, 0);

  /** The levels of the last steps, whose worms are not yet mature, in a ring. */
  private double[] maturing = new double[0];

  private double meanSteadyBurden = 1;
  private OptionalDouble eliminatedSince = OptionalDouble.empty();

  Transmission(double r0, double decay) {
    this.r0 = Check.positive("R₀", r0);
    this.decay = Check.positive("the reservoir's decay", decay);
  }

  @Override
  public void start(Population population) {
    super.start(population);
    reservoir = new Reservoir(startingLevel(population), decay * population.stepLength());
    maturing = new double[population.plan().stepsToMature()];
    Arrays.fill(maturing, reservoir.level());
    meanSteadyBurden = population.plan().meanSteadyBurden();
    eliminatedSince = OptionalDouble.empty();
    noteOutcome(population);
  }

  @Override
  public void beforeHosts(Population population) {
    turnover().catchUp();
    reservoir.moveToStepMean(target(population));
    double faced = matured(population.step(), reservoir.level()) + importedLevel(population);
    double arrivalsPerHost = turnover().hold(faced) * meanSteadyBurden;
    if (arrivalsPerHost > Population.LARGEST_MEAN_BURDEN) {
      population.stopAsUnbounded();
    }
  }

  private double matured(long step, double present) {
    if (maturing.length == 0) {
      return present;
    }
    int place = (int) (step % maturing.length);
    double earlier = maturing[place];
    maturing[place] = present;
    return earlier;
  }

  @Override
  public void scaleReservoir(double factor) {
    reservoir.scale(Check.notNegative("the factor on the reservoir", factor));
  }

  @Override
  public void afterHosts(Population population) {
    turnover().catchUp();
    reservoir.moveToStepEnd(target(population));
    noteOutcome(population);
  }

  /** Returns T = R₀ · mean of ρP·d(n) / (αK), the level that the present worms would sustain. */
  private double target(Population population) {
    SparseStep sparse = sparse();
    return r0
        * (sparse == null ? population.census().contribution() : sparse.feed.mean())
        / (population.worms().sexes().femaleFraction() * population.plan().meanContribution());
  }

  private void noteOutcome(Population population) {
    SparseStep sparse = sparse();
    int hosts = population.hosts().size();
    boolean hasMated =
        sparse == null ? population.census().matedFemales() > 0 : sparse.feed.hasMated();
    if ((double) population.totalBurden() / hosts > Population.LARGEST_MEAN_BURDEN) {
      population.stopAsUnbounded();
    }
    if (hasMated
        || reservoir.level() * meanSteadyBurden * hosts >= 1
        || population.plan().imported() > 0
        || population.isUnbounded()) {
      eliminatedSince = OptionalDouble.empty();
    } else if (eliminatedSince.isEmpty()) {
      eliminatedSince = OptionalDouble.of(population.time());
    }
  }

  @Override
  public OptionalDouble reservoir() {
    return OptionalDouble.of(reservoir.level() * meanSteadyBurden);
  }

  @Override
  public OptionalDouble eliminatedSince() {
    return eliminatedSince;
  }
}
