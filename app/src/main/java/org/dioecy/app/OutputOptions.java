package org.dioecy.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dioecy.analysis.internal.folder.ResultFolder;
import org.dioecy.analysis.internal.report.HtmlPage;
import org.dioecy.analysis.internal.results.CommandSummary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where results go. */
final class OutputOptions {

  @Option(names = "--out", paramLabel = "DIR", description = "The result folder.")
  @Nullable Path folder;

  @Option(names = "--force", description = "Replace earlier results in that folder.")
  boolean force;

  /** Returns the chosen folder, or makes a new one under results. */
  Path folderFor(String name) throws IOException {
    return folder != null ? folder : ResultFolder.create(Path.of("results"), name);
  }

  /** Prints the summary and where the results are, and returns the exit status. */
  static int finish(Terminal terminal, CommandSummary outcome, Path folder, boolean strict) {
    terminal.summary(outcome.lines());
    Path report = folder.resolve(HtmlPage.FILE);
    terminal.out().println();
    terminal.out().println(Files.exists(report) ? "Report: " + report : "Folder: " + folder);
    return outcome.failedRuns() > 0
        ? Dioecy.FAILED
        : strict && outcome.disagreements() > 0 ? Dioecy.DISAGREES : 0;
  }
}
