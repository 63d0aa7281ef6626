package org.dioecy.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make a sweep. */
final class SweepOptions {
  @Option(
      names = "--vary",
      paramLabel = "KEY=VALUES",
      description = "Add an axis: KEY=1,2,5 or KEY=FROM:TO:COUNT[:log]. Axes are crossed.")
  List<String> varies = new ArrayList<>();

  @Option(
      names = "--points",
      paramLabel = "FILE",
      description = "A table whose headers are keys and whose rows are points.")
  @Nullable Path points;

  @Option(
      names = "--uncertain",
      paramLabel = "KEY=PRIOR",
      description = "Let each replicate draw a key, as from 'loguniform(1.5, 8)'.")
  List<String> uncertains = new ArrayList<>();

  ScenarioBuilder addTo(ScenarioBuilder builder) {
    uncertains.forEach(builder::uncertain);
    varies.forEach(builder::vary);
    return points == null ? builder : builder.points(points);
  }
}
