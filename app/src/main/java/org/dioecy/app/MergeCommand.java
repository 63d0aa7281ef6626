package org.dioecy.app;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.dioecy.analysis.internal.sweep.Merge;
import org.dioecy.config.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    sortOptions = false,
    description = "Join the shards of a sweep, in any order.",
    footer = {
      "",
      "Examples:",
      "  dioecy merge shards/* --out whole",
      "  dioecy merge --partial night --out so-far"
    })
final class MergeCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(arity = "1..*", paramLabel = "DIR", description = "The folders of the shards.")
  List<Path> shards = new ArrayList<>();

  @Option(
      names = "--partial",
      description = "Take the runs that are there, from unfinished folders or some of the shards.")
  boolean partial;

  @Mixin PluginOptions plugins = new PluginOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin Threads workers = new Threads();

  @Option(names = "--strict", description = "Exit with status 3 if anything disagrees.")
  boolean strict;

  @Mixin Verbosity verbosity = new Verbosity();

  MergeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    verbosity.apply(terminal);
    Path folder = output.folder;
    if (folder == null) {
      throw new BadInputException("merge needs --out, the folder for the joined results.");
    }
    try (var progress = new ProgressDisplay(terminal, System::nanoTime)) {
      return OutputOptions.finish(
          terminal,
          Merge.run(
              shards, plugins.load(), folder, partial, output.force, workers.count(), progress),
          folder,
          strict);
    }
  }
}
