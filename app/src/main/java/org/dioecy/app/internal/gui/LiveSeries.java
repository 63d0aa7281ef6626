package org.dioecy.app.internal.gui;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.Recording;
import org.dioecy.model.Expectation;
import org.dioecy.model.Quantity;
import org.dioecy.simulation.Census;
import org.dioecy.simulation.Observer;
import org.dioecy.simulation.Population;

/**
 * The live charts' series. When it is full it drops every other sample, so its memory has a bound.
 */
final class LiveSeries implements Observer {
  static final int CAPACITY = 400;
  static final List<Quantity> CHARTED =
      List.of(
          Quantity.MATING_PROBABILITY,
          Quantity.PHI,
          Quantity.PSI,
          Quantity.FERTILIZED_EGGS,
          Quantity.MEAN_BURDEN);

  /** One step's values, in the order of {@link #CHARTED}, and all its recorded columns by name. */
  record StepValues(
      long step,
      double time,
      List<Double> observed,
      List<Double> shortcut,
      Map<String, Double> columns) {}

  private final Point point;
  private final List<Recording.Reading> columns;
  private LiveTheory theory;
  private final List<StepValues> samples = new ArrayList<>();
  private long stride = 1;

  LiveSeries(Point point, List<Recording.Reading> columns) {
    this.columns = columns;
    this.point = point;
    theory = new LiveTheory(point);
  }

  @Override
  public void observe(Population population) {
    theory.reach(population.step());
    if (population.step() % stride == 0 && hasWorms(population)) {
      samples.add(sample(population));
      if (samples.size() > CAPACITY) {
        stride *= 2;
        samples.removeIf(sample -> sample.step() % stride != 0);
      }
    }
  }

  /** Takes the point that a new round has made. */
  void change(Point treated, Population population) {
    theory = new LiveTheory(treated);
    theory.reach(population.step());
  }

  LiveTheory theory() {
    return theory;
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

  /** Returns the best theory for the present step. */
  Optional<Expectation> expected(Population population) {
    return theory.kind() == BestTheory.Kind.SHORTCUT
        ? theory.shortcut(population.census().meanBurden())
        : theory.at(population.step());
  }

  private List<Double> shortcut(Census census) {
    Optional<Expectation> formula =
        Infection.isSnapshot(point) ? Optional.empty() : theory.shortcut(census.meanBurden());
    return CHARTED.stream().map(quantity -> LiveTheory.valueOf(quantity, formula)).toList();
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
        shortcut(census),
        columns.stream()
            .collect(
                Collectors.toMap(
                    Recording.Reading::name, column -> column.value().applyAsDouble(population))));
  }
}
