package org.dioecy.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/**
 * The options that every command shares. They are kept apart from Logback, so that it loads only
 * when there is something to say.
 */
final class Verbosity {
  static volatile boolean verbose;
  static volatile boolean quiet;
  static volatile Terminal terminal =
      new Terminal(
          new PrintWriter(Writer.nullWriter()),
          new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
          /* isInteractive= */ false);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-v", "--verbose"},
      description = "Log details.")
  boolean more;

  @Option(
      names = {"-q", "--quiet"},
      description = "Show no warnings or progress.")
  boolean less;

  static Logger log() {
    return LoggerFactory.getLogger("org.dioecy.app");
  }

  void apply(Terminal to) {
    set(more, less, to);
  }

  private static void set(boolean more, boolean less, Terminal to) {
    verbose = more;
    quiet = less;
    terminal = to;
  }
}
