package org.dioecy.benchmarks;

/**
 * A command whose work grows with its last argument. The further time of a long run over a short
 * one leaves start-up out.
 *
 * @param unitsEach the units of work for each 1 in that argument
 */
record GrowingCommand(
    String command, long shorter, long longer, double unitsEach, String javaOptions) {
  /** Returns the nanoseconds per unit, from one short run and one long one. */
  double cost() {
    double start = Stopwatch.seconds(command + shorter, javaOptions);
    return (Stopwatch.seconds(command + longer, javaOptions) - start)
        * 1e9
        / ((double) (longer - shorter) * unitsEach);
  }
}
