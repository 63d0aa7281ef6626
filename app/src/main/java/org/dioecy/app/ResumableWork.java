package org.dioecy.app;

import java.io.IOException;
import java.nio.file.Path;
import org.dioecy.analysis.internal.results.CommandSummary;
import org.dioecy.analysis.internal.sweep.EarlierWork;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.config.BadInputException;
import picocli.CommandLine.Option;

/** Long work into a folder, which a user can stop and later resume. */
final class ResumableWork {
  /** The work itself. */
  interface Task {
    CommandSummary run(Path folder, EarlierWork earlier, Progress progress) throws IOException;
  }

  @Option(names = "--resume", description = "Finish an interrupted --out folder.")
  boolean resume;

  private String advice = "";

  void check(OutputOptions output) {
    if (resume && output.folder == null) {
      throw new BadInputException("--resume needs --out, the folder to finish.");
    }
  }

  /** Does a task with a progress display, prints its summary, and returns the exit status. */
  int perform(Terminal terminal, OutputOptions output, String name, boolean strict, Task task)
      throws IOException {
    Path folder = output.folderFor(name);
    advice =
        " To keep the finished runs, repeat the command with --resume"
            + (output.folder == null ? " --out " + folder : "")
            + ".";
    var interrupted = new Thread(() -> terminal.err().println("\nStopped." + advice));
    Runtime.getRuntime().addShutdownHook(interrupted);
    CommandSummary outcome;
    try (var progress = new ProgressDisplay(terminal, System::nanoTime)) {
      outcome = task.run(folder, EarlierWork.of(resume, output.force), progress);
    } finally {
      forget(interrupted);
    }
    return OutputOptions.finish(terminal, outcome, folder, strict);
  }

  /** Returns a sentence to append to a message, or nothing if there is no folder to resume. */
  String advice() {
    return advice;
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // Ctrl-C came first, and the hook has its say.
    }
  }
}
