package org.dioecy.app;

import java.io.IOException;
import org.dioecy.config.BadInputException;
import org.jspecify.annotations.Nullable;

/** Tells the user why a command stopped. */
final class FailureHandler {
  private FailureHandler() {}

  /**
   * Prints the real cause, and returns the exit status.
   *
   * @param command the command that was at work, which decides what can be advised
   */
  static int report(Terminal terminal, Throwable failure, Object command) {
    Throwable cause = RootCauses.unwrap(failure);
    if (cause instanceof BadInputException) {
      String.valueOf(cause.getMessage()).lines().forEach(line -> printProblem(terminal, line));
      return Dioecy.BAD_INPUT;
    }
    if (cause instanceof OutOfMemoryError) {
      terminal.error(
          "the heap is full. Use fewer --threads, or raise it: java -Xmx16g -jar dioecy.jar, or JAVA_OPTS=-Xmx16g ./dioecy.");
      return Dioecy.FAILED;
    }
    String reason = RootCauses.describe(cause);
    if (command instanceof GuiCommand) {
      terminal.error("the GUI could not start: " + reason + " (-v shows where this happened)");
    } else if (cause instanceof IOException) {
      String advice = adviceToResume(command);
      terminal.error("a write failed: " + reason + ". Earlier results are unharmed." + advice);
    } else {
      terminal.error(reason + " (-v shows where this happened)");
    }
    Verbosity.log().debug("The cause", cause);
    return Dioecy.FAILED;
  }

  /** An indented line belongs to the problem above it. */
  private static void printProblem(Terminal terminal, String line) {
    if (line.startsWith(" ")) {
      terminal.err().println(line);
    } else {
      terminal.error(line);
    }
  }

  private static String adviceToResume(@Nullable Object command) {
    if (command instanceof RunCommand run) {
      return run.work.advice();
    }
    return command instanceof CalibrateCommand calibrate ? calibrate.work.advice() : "";
  }
}
