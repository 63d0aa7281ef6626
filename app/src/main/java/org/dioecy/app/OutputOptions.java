package org.dioecy.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dioecy.analysis.internal.folder.Outcome;
import org.dioecy.analysis.internal.folder.ResultFolder;
import org.dioecy.analysis.internal.report.Page;
import org.dioecy.config.input.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where results go, and how many threads make them. */
final class OutputOptions {
  private static final int MOST_THREADS = 4096;

  @Option(names = "--out", paramLabel = "DIR", description = "The result folder.")
  @Nullable Path folder;

  @Option(names = "--force", description = "Replace earlier results in that folder.")
  boolean force;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use; all cores by default. Results do not depend on it.")
  int threads = Runtime.getRuntime().availableProcessors();

  int threads() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new BadInputException(
          "--threads " + threads + " is not allowed; it must be from 1 to " + MOST_THREADS + ".");
    }
    return threads;
  }

  /** Returns the chosen folder, or makes a new one under results. */
  Path folderFor(String name) throws IOException {
    return folder != null ? folder : ResultFolder.create(Path.of("results"), name);
  }

  /** Prints the summary and where the results are, and returns the exit status. */
  static int finish(Terminal terminal, Outcome outcome, Path folder, boolean strict) {
    terminal.summary(outcome.lines());
    Path report = folder.resolve(Page.FILE);
    terminal.out().println();
    terminal.out().println(Files.exists(report) ? "Report: " + report : "Folder: " + folder);
    return outcome.failedRuns() > 0
        ? Dioecy.FAILED
        : strict && outcome.disagreements() > 0 ? Dioecy.DISAGREES : 0;
  }
}
