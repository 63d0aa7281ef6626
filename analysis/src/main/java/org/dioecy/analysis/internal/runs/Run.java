package org.dioecy.analysis.internal.runs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.dioecy.analysis.internal.journal.ColumnNames;
import org.dioecy.analysis.internal.journal.Observation;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.ScenarioFacts;
import org.dioecy.config.internal.mechanisms.Transmission;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.Recording;
import org.dioecy.config.internal.point.RunAssembly;
import org.dioecy.config.internal.scenario.PointEdits;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.simulation.Population;
import org.slf4j.LoggerFactory;

/** Makes one replicate of a point. This is a pure function. */
public final class Run {
  private final Clock clock;
  private final Recording recording;
  private final Population population;
  private final ColumnNames columns;
  private final List<Observation> observations = new ArrayList<>();

  private Run(Point point, int replicate) {
    RunAssembly assembly = RunAssembly.forRun(point, replicate);
    clock = Clock.of(point);
    recording = assembly.recording();
    population = assembly.population().build();
    columns = new ColumnNames(recording.columns().stream().map(Recording.Reading::name).toList());
  }

  /** Makes a scenario's run, with the values that its replicate draws. */
  public static RunRecord of(Scenario scenario, int point, int replicate) {
    return of(scenario.uncertainty().replicate(scenario.point(point), replicate), replicate);
  }

  public static RunRecord of(Point point, int replicate) {
    return attempt(
        point,
        replicate,
        () -> {
          var run = new Run(point, replicate);
          run.simulate();
          return run.record(point.index(), replicate);
        });
  }

  /**
   * Turns whatever goes wrong in a run, or is wrong with its drawn values, into a failed record.
   */
  public static RunRecord attempt(Point point, int replicate, Supplier<RunRecord> run) {
    try {
      if (point.isSet(ScenarioFacts.IS_UNCERTAIN)) {
        PointEdits.requireSound(point);
      }
      return run.get();
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      LoggerFactory.getLogger(Run.class)
          .debug("Point {}, replicate {} failed:", point.number(), replicate, e);
      return RunRecord.failed(point.index(), replicate, reason(e));
    }
  }

  /** Dioecy's own refusals speak for themselves. A slip in a plugin needs its kind too. */
  private static String reason(Throwable failure) {
    boolean isRefusal =
        failure instanceof IllegalArgumentException
            || failure instanceof ArithmeticException
            || failure instanceof IllegalStateException;
    return isRefusal
        ? Objects.toString(failure.getMessage(), failure.toString())
        : failure.toString();
  }

  private void simulate() {
    population.start();
    if (!clock.isSnapshot()) {
      observe();
    }
    while (population.step() < clock.steps() && !population.isUnbounded()) {
      long before = population.step();
      population.run(Math.min(clock.observeEvery(), clock.steps() - before));
      if (population.step() > before) {
        observe();
      }
    }
  }

  private void observe() {
    double[] values = new double[recording.columns().size()];
    Arrays.setAll(
        values, place -> recording.columns().get(place).value().applyAsDouble(population));
    observations.add(new Observation(population.step(), columns, values));
  }

  private RunRecord record(int point, int replicate) {
    var totals = new LinkedHashMap<String, Double>();
    recording
        .totals()
        .forEach(total -> totals.put(total.name(), total.value().applyAsDouble(population)));
    if (totals.getOrDefault(ScenarioFacts.WORM_FREE, 0.0) == 1) {
      totals.put(Transmission.ELIMINATED_SINCE, Double.NaN);
    }
    var status = population.isUnbounded() ? RunRecord.Status.UNBOUNDED : RunRecord.Status.FINISHED;
    return new RunRecord(
        point, replicate, status, "", columns, observations, totals, recording.events());
  }
}
