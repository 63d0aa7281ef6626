package org.dioecy.app;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.dioecy.analysis.internal.plan.Shard;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.analysis.internal.sweep.Sweep;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    sortOptions = false,
    description = "Simulate every point and replicate, compare with theory, and write a report.",
    footer = {
      "",
      "Without --out, results go to a new folder under results/.",
      "",
      "Examples:",
      "  dioecy run paper",
      "  dioecy run --set burden.k=0.3 --vary burden.mean=0.1:100:20:log",
      "  dioecy run --set infection.sexes=separate --against infection.sexes=together",
      "  dioecy run elimination --out night --resume"
    })
final class RunCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin ScenarioOptions source = new ScenarioOptions();
  @Mixin SweepOptions sweep = new SweepOptions();

  @Option(
      names = "--against",
      paramLabel = "KEY=VALUE",
      description = "Compare with a changed theory, to see what a wrong assumption costs.")
  List<String> against = new ArrayList<>();

  @Option(names = "--strict", description = "Exit with status 3 if anything disagrees.")
  boolean strict;

  @Mixin OutputOptions output = new OutputOptions();
  @Mixin Threads workers = new Threads();

  @Mixin ResumableWork work = new ResumableWork();

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only part I of N, from 1, for merge to join.")
  @Nullable String shard;

  @Mixin SparkOptions spark = new SparkOptions();
  @Mixin Verbosity verbosity = new Verbosity();

  RunCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    verbosity.apply(terminal);
    work.check(output);
    Shard part = shard == null ? null : Shard.parse(shard);
    int threads = workers.count();
    ScenarioBuilder builder = sweep.addTo(source.builder());
    against.forEach(builder::against);
    Scenario scenario = ScenarioOptions.warned(builder.build());
    Runner runner = spark.runner(output.folder).orElseGet(() -> Runner.onThreads(threads));
    return work.perform(
        terminal,
        output,
        scenario.name(),
        strict,
        (folder, earlier, progress) ->
            new Sweep(scenario, folder, threads, runner, part, earlier, progress).run());
  }
}
