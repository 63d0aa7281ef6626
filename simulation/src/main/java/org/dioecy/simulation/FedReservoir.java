package org.dioecy.simulation;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A reservoir that the hosts' fertilized eggs feed. It also tells when the worms are gone, or run
 * away.
 */
final class FedReservoir implements LarvalSource {
  private final double r0;
  private final double decay;
  private @Nullable Village village;
  private @Nullable Supplier<EggSupply> eggs;
  private Reservoir reservoir = new DecayingReservoir(0, 0);

  /** The levels of the last steps, whose worms are not yet mature, in a ring. */
  private double[] maturing = new double[0];

  private double meanSteadyBurden = 1;
  private double deathChance;
  private OptionalDouble eliminatedSince = OptionalDouble.empty();

  FedReservoir(double r0, double decay) {
    this.r0 = Check.positive("R₀", r0);
    this.decay = Check.positive("the reservoir's decay", decay);
  }

  private Village village() {
    return requireNonNull(village);
  }

  @Override
  public void start(Village started, Supplier<EggSupply> supply) {
    village = started;
    eggs = supply;
    PopulationPlan plan = started.plan;
    ReservoirModel own = plan.hooks().reservoir();
    double stepLength = started.clock.stepLength();
    reservoir =
        own == null
            ? new DecayingReservoir(plan.startingLevel(), decay * stepLength)
            : Reservoir.of(own, plan.startingLevel(), stepLength, plan.meanSteadyBurden());
    maturing = new double[plan.stepsToMature()];
    Arrays.fill(maturing, reservoir.level());
    meanSteadyBurden = plan.meanSteadyBurden();
    deathChance = plan.deathChance();
    eliminatedSince = OptionalDouble.empty();
    noteOutcome(supply.get());
  }

  @Override
  public double beginStep() {
    reservoir.moveToStepMean(target(requireNonNull(eggs).get()));
    double level = matured(reservoir.level());
    double arrivalsPerHost =
        (level + village().plan.importedLevel())
            * village().exposure.scale()
            * village().exposure.byTrend()
            * deathChance
            * meanSteadyBurden;
    if (arrivalsPerHost > Population.LARGEST_MEAN_BURDEN) {
      village().markAsUnbounded();
    }
    return level;
  }

  private double matured(double present) {
    if (maturing.length == 0) {
      return present;
    }
    int place = Math.floorMod(village().clock.step(), maturing.length);
    double earlier = maturing[place];
    maturing[place] = present;
    return earlier;
  }

  @Override
  public void endStep() {
    EggSupply supply = requireNonNull(eggs).get();
    reservoir.moveToStepEnd(target(supply));
    noteOutcome(supply);
  }

  /** Returns T = R₀ · mean of ρP·d(n) / (αK), the level that the present worms would sustain. */
  private double target(EggSupply supply) {
    PopulationPlan plan = village().plan;
    return r0 * supply.mean() / (plan.worms().sexes().femaleFraction() * plan.meanContribution());
  }

  private void noteOutcome(EggSupply supply) {
    int hosts = village().plan.hosts();
    if ((double) village().worms.total() / hosts > Population.LARGEST_MEAN_BURDEN) {
      village().markAsUnbounded();
    }
    if (supply.hasMated()
        || meanBurden() * hosts >= 1
        || village().plan.imported() > 0
        || village().isUnbounded()) {
      eliminatedSince = OptionalDouble.empty();
    } else if (eliminatedSince.isEmpty()) {
      eliminatedSince = OptionalDouble.of(Math.max(0, village().clock.time()));
    }
  }

  @Override
  public Optional<FedReservoir> reservoir() {
    return Optional.of(this);
  }

  /** Returns the mean burden over all hosts that it would sustain. */
  double meanBurden() {
    return reservoir.level() * meanSteadyBurden;
  }

  void scale(double factor) {
    reservoir.scale(Check.notNegative("the factor on the reservoir", factor));
  }

  OptionalDouble eliminatedSince() {
    return eliminatedSince;
  }
}
