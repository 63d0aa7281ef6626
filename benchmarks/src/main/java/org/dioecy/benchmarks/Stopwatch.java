package org.dioecy.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs commands and times them. */
final class Stopwatch {
  private static final Pattern COST = Pattern.compile("ns_per_host_step ([\\d.]+)");

  private Stopwatch() {}

  /**
   * Takes each measurement in turn, round after round, so that a busy spell slows them all. Returns
   * the median of each.
   */
  static double[] medians(int rounds, DoubleSupplier... measurements) {
    double[][] taken = new double[measurements.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < measurements.length; i++) {
        taken[i][round] = measurements[i].getAsDouble();
      }
    }
    return Arrays.stream(taken)
        .mapToDouble(own -> Arrays.stream(own).sorted().toArray()[rounds / 2])
        .toArray();
  }

  static double seconds(String command) {
    return seconds(command, "");
  }

  static double seconds(String command, String javaOptions) {
    long start = System.nanoTime();
    output(command, javaOptions);
    return (System.nanoTime() - start) / 1e9;
  }

  /** Returns the nanoseconds per host and step that a baseline reports for its own loop. */
  static double reportedCost(String command) {
    Matcher cost = COST.matcher(output(command, ""));
    if (!cost.find()) {
      throw new IllegalStateException(command + " printed no cost");
    }
    return Double.parseDouble(cost.group(1));
  }

  private static String output(String command, String javaOptions) {
    var builder = new ProcessBuilder(command.split(" ", -1)).redirectErrorStream(true);
    builder.environment().merge("JAVA_OPTS", javaOptions, (given, more) -> given + " " + more);
    try {
      Process process = builder.start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(command + " failed:\n" + output);
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
