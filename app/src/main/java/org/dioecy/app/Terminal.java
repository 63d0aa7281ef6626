package org.dioecy.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import org.apache.commons.text.WordUtils;
import org.dioecy.analysis.internal.report.PlainText;
import org.dioecy.analysis.internal.report.TextTable;

/**
 * Where results and messages go. Data on standard output is always UTF-8; words for a reader are
 * ASCII where the console is not.
 *
 * @param isInteractive whether standard error is a terminal
 */
record Terminal(PrintWriter out, PrintWriter err, boolean isInteractive, boolean showsUnicode) {
  Terminal(PrintWriter out, PrintWriter err, boolean isInteractive) {
    this(out, err, isInteractive, /* showsUnicode= */ true);
  }

  static Terminal standard() {
    String encoding =
        System.getProperty(
            "stdout.encoding",
            System.getProperty(
                "sun.stdout.encoding", System.getProperty("native.encoding", "UTF-8")));
    return new Terminal(
        new StandardOutput(new FileOutputStream(FileDescriptor.out)),
        new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
        isErrorOnTerminal(),
        encoding.matches("(?i)utf-?8|cp65001"));
  }

  /**
   * Java cannot ask this of standard error, so the launcher says. Without it, a console is the best
   * sign.
   */
  private static boolean isErrorOnTerminal() {
    String told = System.getProperty("dioecy.terminal");
    return told == null ? hasConsole() : Boolean.parseBoolean(told);
  }

  /**
   * Returns whether standard input and output are a terminal. Java 22 to 24 have a console even
   * where they are not.
   */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    java.io.Console console = System.console();
    try {
      return console != null
          && Boolean.TRUE.equals(java.io.Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  /** Returns whether a person reads standard output, and not a program. */
  boolean isRead() {
    return isInteractive && hasConsole();
  }

  /** Returns a message as this console can show it. */
  String legible(String message) {
    return showsUnicode ? message : PlainText.inAscii(message);
  }

  void error(String message) {
    err.println(legible("error: " + message));
  }

  /** Prints a summary, folding its sentences. Indented lines are a table's, and stay whole. */
  void summary(List<String> lines) {
    for (String line : lines) {
      String plain = legible(PlainText.spelt(line));
      out.println(line.startsWith(" ") ? plain : WordUtils.wrap(plain, TextTable.WIDTH));
    }
  }

  /** Returns whether some output could not be written, and says why. */
  boolean reportLostOutput() {
    boolean lost = out.checkError();
    if (lost && out instanceof StandardOutput standard) {
      standard
          .failure()
          .ifPresent(
              e -> error("a write failed: standard output: " + RootCauses.describe(e) + "."));
    }
    return lost;
  }

  void flush() {
    out.flush();
    err.flush();
  }
}
