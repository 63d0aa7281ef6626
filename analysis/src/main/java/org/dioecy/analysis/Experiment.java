package org.dioecy.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dioecy.analysis.internal.results.CommandSummary;
import org.dioecy.analysis.internal.sweep.Sweep;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.plugin.PluginContext;
import org.dioecy.config.internal.plugin.PluginFile;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.RunAssembly;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.model.Reproduction;
import org.dioecy.simulation.PopulationBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A scenario and its overrides, as the command line takes them. They are checked together when they
 * are first needed, and a {@link org.dioecy.config.BadInputException} then lists all problems. An
 * instance is for one thread.
 */
public final class Experiment {
  private final ScenarioBuilder builder;
  private final List<Plugin> loaded = new ArrayList<>();
  private @Nullable Scenario checked;

  private Experiment(ScenarioBuilder builder) {
    this.builder = builder;
  }

  /** Starts from every key's default. */
  public static Experiment defaults() {
    return new Experiment(Scenario.defaults());
  }

  /** Starts from a scenario file or a shipped scenario's name. */
  public static Experiment of(String fileOrName) {
    return new Experiment(Scenario.open(fileOrName));
  }

  /** Does what {@code --set KEY=VALUE} does. */
  public Experiment set(String assignment) {
    return changed(() -> builder.set(assignment));
  }

  /** Does what {@code --vary KEY=VALUES} does. */
  public Experiment vary(String assignment) {
    return changed(() -> builder.vary(assignment));
  }

  /** Does what {@code --against KEY=VALUE} does. */
  public Experiment against(String assignment) {
    return changed(() -> builder.against(assignment));
  }

  /** Does what {@code --uncertain KEY=PRIOR} does. */
  public Experiment uncertain(String assignment) {
    return changed(() -> builder.uncertain(assignment));
  }

  /** Does what {@code --points FILE} does. */
  public Experiment points(Path table) {
    return changed(() -> builder.points(table));
  }

  /** Adds a mechanism of your own, as {@code --plugin} does. */
  public Experiment plugin(Mechanism mechanism) {
    return changed(() -> builder.plugins(List.of(Plugin.of(mechanism))));
  }

  /** Does what {@code --plugin FILE} does, with a jar or a Java file. */
  public Experiment plugin(Path file) {
    List<Plugin> plugins = PluginFile.read(file).load();
    loaded.addAll(plugins);
    return changed(() -> builder.plugins(plugins));
  }

  /** Returns the number of points. */
  public int size() {
    return scenario().size();
  }

  /** Returns what the command line would warn of, such as keys with no effect. */
  public List<String> warnings() {
    return scenario().warnings();
  }

  /** Returns the theory at a point, from 1. */
  public Reproduction reproduction(int point) {
    return PluginContext.during(loaded, () -> Theory.reproduction(point(point)));
  }

  /**
   * Returns the agents that the command line runs for a point and a replicate, both from 1. Add
   * parts of your own before building.
   */
  public PopulationBuilder population(int point, int replicate) {
    Point drawn = scenario().uncertainty().replicate(point(point), replicate);
    return PluginContext.during(loaded, () -> RunAssembly.forRun(drawn, replicate).population());
  }

  /**
   * Runs every point and replicate, compares them with theory, and writes a result folder that
   * holds no results yet.
   */
  public Result run(Path folder, int threads) throws IOException {
    return new Result(
        PluginContext.during(loaded, Sweep.onThreads(scenario(), folder, threads)::run));
  }

  private Experiment changed(Runnable change) {
    change.run();
    checked = null;
    return this;
  }

  private Point point(int number) {
    if (number < 1 || number > size()) {
      throw new IllegalArgumentException("the points run from 1 to " + size() + ", not " + number);
    }
    return scenario().point(number - 1);
  }

  private Scenario scenario() {
    if (checked == null) {
      checked = PluginContext.during(loaded, builder::build);
    }
    return checked;
  }

  /** How a run ended. Its numbers are in the result folder. */
  public static final class Result {
    private final CommandSummary outcome;

    private Result(CommandSummary outcome) {
      this.outcome = outcome;
    }

    /** Returns what was found, in plain words. */
    public String summary() {
      return String.join("\n", outcome.lines());
    }

    /** Returns the number of runs that failed. */
    public long failedRuns() {
      return outcome.failedRuns();
    }

    /** Returns the number of comparisons that disagree with the theory. */
    public long disagreements() {
      return outcome.disagreements();
    }
  }
}
