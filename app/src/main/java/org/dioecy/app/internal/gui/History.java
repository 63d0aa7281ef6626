package org.dioecy.app.internal.gui;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dioecy.analysis.internal.comparison.Judge;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.Wiring;
import org.dioecy.config.internal.section.Infection;
import org.dioecy.config.internal.section.Theory;
import org.dioecy.model.Quantity;
import org.dioecy.model.Reproduction;
import org.dioecy.simulation.Census;
import org.dioecy.simulation.Observer;
import org.dioecy.simulation.Population;

/**
 * The live charts' series. When it is full it drops every other sample, so its memory has a bound.
 */
final class History implements Observer {
  static final int CAPACITY = 400;
  static final List<Quantity> CHARTED =
      List.of(
          Quantity.MATING_PROBABILITY,
          Quantity.PHI,
          Quantity.PSI,
          Quantity.FERTILIZED_EGGS,
          Quantity.MEAN_BURDEN);

  /** One step's values, in the order of {@link #CHARTED}. */
  record StepValues(long step, double time, List<Double> observed, List<Double> expected) {}

  private Point point;
  private boolean isExact;
  private final List<StepValues> samples = new ArrayList<>();
  private long stride = 1;

  History(Point point) {
    this.point = point;
    isExact = Wiring.describe(point).isExact();
  }

  @Override
  public void observe(Population population) {
    if (population.step() % stride == 0 && hasWorms(population)) {
      samples.add(sample(population));
      if (samples.size() > CAPACITY) {
        stride *= 2;
        samples.removeIf(sample -> sample.step() % stride != 0);
      }
    }
  }

  /**
   * Takes the point that a new round has made. The theory is no longer exact, for the earlier
   * samples either.
   */
  void change(Point treated, Population population) {
    point = treated;
    isExact = false;
    int mean = CHARTED.indexOf(Quantity.MEAN_BURDEN);
    samples.replaceAll(
        old ->
            new StepValues(
                old.step(),
                old.time(),
                old.observed(),
                values(at(population, old.observed().get(mean)))));
  }

  /** Returns whether the theory holds exactly. */
  boolean isExact() {
    return isExact;
  }

  /** Snapshots have none before their first step. */
  boolean hasWorms(Population population) {
    return population.step() > 0 || !Infection.isSnapshot(point);
  }

  /** Returns the kept samples, ending with the present step. */
  List<StepValues> upTo(Population population) {
    var all = new ArrayList<>(samples);
    if (population.step() % stride != 0) {
      all.add(sample(population));
    }
    return all;
  }

  /**
   * Returns the exact theory where there is one, and else the theory at the observed mean burden.
   */
  Optional<Reproduction> theory(Population population) {
    if (Infection.isSnapshot(point)) {
      return Optional.of(population.worms());
    }
    return at(
        population,
        isExact
            ? Theory.expectedMeans(point, population.year())[0]
            : population.census().meanBurden());
  }

  private static Optional<Reproduction> at(Population population, double mean) {
    return mean > 0 ? Optional.of(population.worms().withMean(mean)) : Optional.empty();
  }

  private static List<Double> values(Optional<Reproduction> theory) {
    return CHARTED.stream()
        .map(quantity -> theory.map(worms -> Judge.valueOf(quantity, worms)).orElse(Double.NaN))
        .toList();
  }

  private StepValues sample(Population population) {
    Census census = population.census();

    return new StepValues(
        population.step(),
        Infection.isSnapshot(point) ? (double) population.step() : population.year(),
        List.of(
            census.matingFraction(),
            census.phi(),
            census.psi(),
            census.fertilizedEggs(),
            census.meanBurden()),
        values(theory(population)));
  }
}
