package org.dioecy.app;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.dioecy.analysis.internal.plan.Shard;
import org.dioecy.analysis.internal.results.Outcome;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.analysis.internal.sweep.EarlierWork;
import org.dioecy.analysis.internal.sweep.Sweep;
import org.dioecy.config.BadInputException;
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
  private @Nullable Path startedIn;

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

  @Option(names = "--resume", description = "Finish an interrupted --out folder.")
  boolean resume;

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
    if (resume && output.folder == null) {
      throw new BadInputException("--resume needs --out, the folder to finish.");
    }
    Shard part = shard == null ? null : Shard.parse(shard);
    int threads = workers.count();
    ScenarioBuilder builder = sweep.addTo(source.builder());
    against.forEach(builder::against);
    Scenario scenario = ScenarioOptions.warned(builder.build());
    Runner runner = spark.runner(output.folder).orElseGet(() -> Runner.onThreads(threads));
    Path folder = output.folderFor(scenario.name());
    startedIn = folder;
    var interrupted = new Thread(() -> terminal.err().println("\nStopped." + adviceToResume()));
    Runtime.getRuntime().addShutdownHook(interrupted);
    Outcome outcome;
    try (var progress = new ProgressDisplay(terminal, System::nanoTime)) {
      var earlier = EarlierWork.of(resume, output.force);
      outcome = new Sweep(scenario, folder, threads, runner, part, earlier, progress).run();
    } finally {
      forget(interrupted);
    }
    return OutputOptions.finish(terminal, outcome, folder, strict);
  }

  /** Returns a sentence to append to a message, or nothing if there is no folder to resume. */
  String adviceToResume() {
    if (startedIn == null) {
      return "";
    }
    String out = output.folder == null ? " --out " + startedIn : "";
    return " To keep the finished runs, repeat the command with --resume" + out + ".";
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // Ctrl-C came first, and the hook has its say.
    }
  }
}
