package org.dioecy.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;

/** Where results and messages go. */
record Terminal(PrintWriter out, PrintWriter err, boolean isInteractive) {
  private static final int WIDTH = 100;

  static Terminal standard() {
    var out = new StandardOutput(new FileOutputStream(FileDescriptor.out));
    return new Terminal(
        out, new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true), isErrorOnTerminal());
  }

  /**
   * Java cannot ask this of standard error, so the launcher says. Without it, a console is the best
   * sign.
   */
  private static boolean isErrorOnTerminal() {
    String told = System.getProperty("dioecy.terminal");
    if (told != null) {
      return Boolean.parseBoolean(told);
    }
    @SuppressWarnings(
        "SystemConsoleNull") // It is null without a terminal on Java 17 to 21, and from 25.
    boolean console = System.console() != null;
    return console;
  }

  void error(String message) {
    err.println("error: " + message);
  }

  /** Prints a summary, folding its sentences. Indented lines are a table's, and stay whole. */
  void summary(List<String> lines) {
    for (String line : lines) {
      out.println(
          line.startsWith(" ") ? line : org.apache.commons.text.WordUtils.wrap(line, WIDTH));
    }
  }

  /** Returns whether some output could not be written, and says why. */
  boolean reportLostOutput() {
    boolean lost = out.checkError();
    if (lost && out instanceof StandardOutput standard) {
      standard
          .failure()
          .ifPresent(e -> error("a write failed: standard output: " + Causes.describe(e) + "."));
    }
    return lost;
  }

  void flush() {
    out.flush();
    err.flush();
  }
}
