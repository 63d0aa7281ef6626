package org.dioecy.app;

import java.util.ArrayList;
import java.util.List;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The scenario and the options that change it. */
final class ScenarioOptions {
  @Parameters(
      arity = "0..1",
      paramLabel = "SCENARIO",
      description = "A TOML file or a shipped name. Without it the defaults apply.")
  @Nullable String name;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override a key, and remove its sweep axis.")
  List<String> sets = new ArrayList<>();

  @Mixin PluginOptions plugins = new PluginOptions();

  ScenarioBuilder builder() {
    ScenarioBuilder builder = name == null ? Scenario.defaults() : Scenario.open(name);
    sets.forEach(builder::set);
    return builder.plugins(plugins.load());
  }

  static Scenario warned(Scenario scenario) {
    for (String warning : scenario.warnings()) {
      Verbosity.log().warn(warning);
    }
    return scenario;
  }
}
