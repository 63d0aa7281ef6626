package org.dioecy.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A command whose work grows with its last argument. The further time of a long run over a short
 * one leaves start-up out.
 *
 * @param unitsEach the units of work for each 1 in that argument
 */
record Growth(String command, long shorter, long longer, double unitsEach, String javaOptions) {
  /**
   * Returns the nanoseconds per unit of each growth, and then the least value of each other
   * measurement, all taken in turn.
   */
  static double[] costs(int rounds, List<Growth> growths, DoubleSupplier... others) {
    Stream<DoubleSupplier> runs =
        growths.stream()
            .flatMap(
                growth ->
                    LongStream.of(growth.shorter, growth.longer)
                        .mapToObj(
                            size ->
                                () ->
                                    Stopwatch.seconds(growth.command + size, growth.javaOptions)));
    double[] least =
        Stopwatch.least(
            rounds, Stream.concat(runs, Stream.of(others)).toArray(DoubleSupplier[]::new));
    return DoubleStream.concat(
            IntStream.range(0, growths.size())
                .mapToDouble(
                    i -> (least[2 * i + 1] - least[2 * i]) * 1e9 / growths.get(i).furtherUnits()),
            Arrays.stream(least).skip(2L * growths.size()))
        .toArray();
  }

  private double furtherUnits() {
    return (double) (longer - shorter) * unitsEach;
  }
}
