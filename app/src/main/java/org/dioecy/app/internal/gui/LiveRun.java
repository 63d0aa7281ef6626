package org.dioecy.app.internal.gui;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.comparison.VerdictRule;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.Treatment;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.Recording;
import org.dioecy.config.internal.point.RunAssembly;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.config.key.Key;
import org.dioecy.simulation.Campaign;
import org.dioecy.simulation.Population;
import org.dioecy.tables.internal.text.Numbers;
import sim.engine.Schedule;

/**
 * The run on screen: replicate 1 of a point. Whoever reads it while it plays must hold its
 * schedule's lock.
 */
final class LiveRun {
  private final Population population;
  private final Schedule lock;
  private final LiveSeries history;
  private final double breakpoint;
  private final Recording recording;
  private Scenario scenario;
  private Point point;
  private RunAssembly assembly;

  /** Starts the run of a scenario with one point, and replays it to a step. */
  LiveRun(Scenario scenario, long step) {
    this.scenario = scenario;
    point = scenario.point(0);
    assembly = RunAssembly.forRun(point, 1);
    recording = assembly.recording();
    history = new LiveSeries(point, recording.columns());
    breakpoint = VerdictRule.breakpoint(point);
    population = assembly.population().observer(history).build();
    lock = population.schedule;
    population.run(step);
  }

  Population population() {
    return population;
  }

  Schedule lock() {
    return lock;
  }

  LiveSeries history() {
    return history;
  }

  Point point() {
    return point;
  }

  /** Returns the years that its mechanisms mark, by label. */
  Map<String, List<Double>> marks() {
    return assembly.recording().marks();
  }

  /** Returns what its mechanisms record as it runs. */
  Recording recording() {
    return recording;
  }

  /** Returns its samples so far. */
  List<LiveSeries.StepValues> samples() {
    synchronized (lock) {
      return history.upTo(population);
    }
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
            .flatMap(each -> Treatment.campaigns(each).stream())
            .map(Campaign::name)
            .collect(Collectors.toSet());
    String name =
        Stream.iterate(1, number -> number + 1)
            .map(number -> "now-" + number)
            .filter(free -> !taken.contains(free))
            .findFirst()
            .orElseThrow();
    var keys = new LinkedHashMap<Key<?>, String>();
    Function<String, Key<?>> key = field -> point.key("treatment." + name + "." + field);
    synchronized (lock) {
      keys.put(key.apply("times"), Numbers.exact(population.year()));
      keys.put(key.apply("coverage"), coverage);
      keys.put(key.apply("efficacy"), efficacy);
      Scenario treated = EditedPoint.changed(scenario, 0, keys);
      Campaign added =
          Treatment.campaigns(treated.point(0)).stream()
              .filter(campaign -> campaign.name().equals(name))
              .findFirst()
              .orElseThrow();
      if (added.rounds().get(0).coverage() == 0) {
        throw new BadInputException("A round at coverage 0 treats nobody. Raise the coverage.");
      }
      scenario = treated;
      point = scenario.point(0);
      assembly = RunAssembly.describe(point);
      history.change(point, population);
      population.addCampaign(added);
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
      boolean roundIsDue =
          marks().values().stream().anyMatch(years -> years.contains(population.year()));
      return lasting(Math.max(Clock.of(point).steps(), roundIsDue ? step + 1 : step))
          .set(Runs.SAVED_STEP + "=" + step)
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
    ScenarioBuilder builder = scenario.alone(point);
    return steps == Clock.of(point).steps()
        ? builder
        : builder.set(
            Infection.isSnapshot(point)
                ? Runs.STEPS + "=" + steps
                : Runs.YEARS
                    + "="
                    + Numbers.exact((double) steps / point.get(Runs.STEPS_PER_YEAR)));
  }

  /** Says where the run stands. */
  String describe() {
    synchronized (lock) {
      return "Step "
          + population.step()
          + (Infection.isSnapshot(point)
              ? ""
              : ", year " + Numbers.rounded(population.year(), population.year() < 1000 ? 3 : 6))
          + (population.isUnbounded()
              ? ": unbounded"
              : population.process().eliminatedSince().isPresent() ? ": eliminated" : "");
    }
  }
}
