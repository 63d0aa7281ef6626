package org.dioecy.app.internal.gui;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.comparison.Judge;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.scenario.Key;
import org.dioecy.config.internal.scenario.Keys;
import org.dioecy.config.internal.scenario.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.simulation.Campaign;
import org.dioecy.simulation.Population;
import sim.engine.Schedule;

/**
 * The run on screen: replicate 1 of a point. Whoever reads it while it plays must hold its
 * schedule's lock.
 */
final class LiveRun {
  private final Population population;
  private final Schedule lock;
  private final History history;
  private final double breakpoint;
  private Point point;

  /** Starts the run, and replays it to a step. */
  LiveRun(Point point, long step) {
    this.point = point.alone().build().point(0);
    history = new History(this.point);
    breakpoint = Judge.breakpoint(this.point);
    population = this.point.population(1).observer(history).build();
    lock = population.schedule;
    population.run(step);
  }

  Population population() {
    return population;
  }

  Schedule lock() {
    return lock;
  }

  History history() {
    return history;
  }

  Point point() {
    return point;
  }

  double breakpoint() {
    return breakpoint;
  }

  /**
   * Adds a round for all ages at the present step, to the scenario and the run alike. Returns the
   * new keys.
   */
  Map<Key<?>, String> treatNow(String coverage, String efficacy, Point next) {
    Set<String> taken =
        Stream.of(point, next)
            .flatMap(each -> each.campaigns().stream())
            .map(Campaign::name)
            .collect(Collectors.toSet());
    String name =
        Stream.iterate(1, number -> number + 1)
            .map(number -> "now-" + number)
            .filter(free -> !taken.contains(free))
            .findFirst()
            .orElseThrow();
    var keys = new LinkedHashMap<Key<?>, String>();
    Function<String, Key<?>> key =
        field -> Keys.find("treatment." + name + "." + field).orElseThrow();
    synchronized (lock) {
      keys.put(key.apply("times"), Numbers.exact(population.time()));
      keys.put(key.apply("coverage"), coverage);
      keys.put(key.apply("efficacy"), efficacy);
      point = Edits.changed(point, keys);
      history.change(point, population);
      point.campaigns().stream()
          .filter(campaign -> campaign.name().equals(name))
          .forEach(population::addCampaign);
    }
    return keys;
  }

  /**
   * Returns the scenario with its present step, made long enough to hold that step and all added
   * rounds.
   */
  Scenario saved() {
    synchronized (lock) {
      long step = population.step();
      boolean roundIsDue = point.roundTimes().contains(population.time());
      return lasting(Math.max(point.steps(), roundIsDue ? step + 1 : step))
          .set(Keys.SAVED_STEP + "=" + step)
          .build();
    }
  }

  /** Returns the point that ends at the present step. */
  Point soFar() {
    synchronized (lock) {
      if (population.step() == 0) {
        throw new BadInputException("Nothing has been observed yet. Take a step first.");
      }
      return lasting(population.step()).build().point(0);
    }
  }

  private ScenarioBuilder lasting(long steps) {
    ScenarioBuilder builder = point.alone();
    return steps == point.steps()
        ? builder
        : builder.set(
            point.isSnapshot()
                ? Keys.STEPS + "=" + steps
                : Keys.RUN_YEARS + "=" + Numbers.exact(point.timeAt(steps)));
  }

  /** Says where the run stands. */
  String describe() {
    synchronized (lock) {
      return "Step "
          + population.step()
          + (point.isSnapshot() ? "" : ", year " + Numbers.rounded(population.time(), 3))
          + (population.isUnbounded()
              ? ": unbounded"
              : population.process().eliminatedSince().isPresent() ? ": eliminated" : "");
    }
  }
}
