package org.dioecy.benchmarks;

import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/** Prints a row for each speed target: both timings, their ratio, and whether it is met. */
final class Benchmarks {
  private static final int ROUNDS = 3;
  private static final String RUN = "./dioecy run -q --force --out benchmarks/target/results ";
  private static final String SNAPSHOT = RUN + "--threads 1 --set burden.mean=10 ";
  private static final String TRANSMISSION =
      RUN
          + "--threads 1 --set infection.process=transmission --set infection.start=equilibrium --set transmission.r0=8 --set run.hosts=20000 ";
  private static final String NUMPY = "python3 benchmarks/baselines/";
  private static final String COST = "ns per host and step";

  private Benchmarks() {}

  public static void main(String[] arguments) {
    var all = new LinkedHashMap<String, Runnable>();
    all.put("snapshot", Benchmarks::snapshot);
    all.put("transmission", Benchmarks::transmission);
    all.put("authors", Benchmarks::authors);
    all.put("village", Benchmarks::village);
    all.put("threads", Benchmarks::threads);
    all.put("large", Benchmarks::large);
    all.put("theory", Benchmarks::theory);
all.put("tails", Benchmarks::tails);
    System.out.println(
        "| Work | Dioecy | Beside | Ratio | Target | |\n| --- | --- | --- | --- | --- | --- |");
    for (String name : arguments.length == 0 ? all.keySet() : List.of(arguments)) {
      all.getOrDefault(
              name,
              () -> System.err.println("There is no benchmark " + name + ", only " + all.keySet()))
          .run();
    }
  }

  /**
   * The cost of the further steps of a long run over a short one, which takes start-up and the
   * report out.
   */
  private static DoubleSupplier cost(
      String command, long shorter, long longer, double hostStepsEach, String javaOptions) {
    return () ->
        (Stopwatch.seconds(command + longer, javaOptions)
                - Stopwatch.seconds(command + shorter, javaOptions))
            * 1e9
            / ((double) (longer - shorter) * hostStepsEach);
  }

  private static DoubleSupplier snapshotCost() {
    return cost(SNAPSHOT + "--set run.hosts=100000 --set run.steps=", 100, 5100, 1e5, "");
  }

  private static DoubleSupplier transmissionCost() {
    return cost(
        TRANSMISSION + "--set run.observe_every=1 --set run.years=", 12, 262, 52 * 20_000, "");
  }

  private static void snapshot() {
    double[] costs =
        Stopwatch.medians(
            ROUNDS, snapshotCost(), () -> Stopwatch.reportedCost(NUMPY + "snapshot.py 100000 200"));
    faster("Snapshot, " + COST, costs[0], "NumPy", costs[1], 15);
    try {
      faster(
          "The same",
          costs[0],
          "R",
          Stopwatch.reportedCost("Rscript benchmarks/baselines/snapshot.R 100000 100"),
          Double.NaN);
    } catch (UncheckedIOException e) {
      System.err.println("R is left out, since Rscript was not found.");
    }
  }

  private static void transmission() {
    double[] costs =
        Stopwatch.medians(
            ROUNDS,
            transmissionCost(),
            () -> Stopwatch.reportedCost(NUMPY + "transmission.py 20000 20"));
    faster("Transmission, " + COST, costs[0], "NumPy", costs[1], 5);
  }

  private static void authors() {
    double[] seconds =
        Stopwatch.medians(
            ROUNDS,
            () ->
                Stopwatch.seconds(
                    RUN
                        + "--set run.hosts=1000 --set run.steps=1 --vary burden.mean=0.01:100:10000"),
            () -> Stopwatch.seconds(NUMPY + "snapshot.py 1000 10000"));
    slower("The authors' experiment, seconds", seconds[0], "NumPy, sampling only", seconds[1], 3);
  }

  private static void village() {
    double[] costs =
        Stopwatch.medians(
            ROUNDS,
            cost(RUN + "ascaris --threads 1 --set run.replicates=", 100, 900, 500 * 12 * 52, ""),
            transmissionCost());
    slower("The Ascaris village, " + COST, costs[0], "plain transmission", costs[1], 2);
  }

  private static void threads() {
    String sweep = RUN + "paper --set run.steps=1000 --threads ";
    double[] seconds =
        Stopwatch.medians(
            ROUNDS, () -> Stopwatch.seconds(sweep + 2), () -> Stopwatch.seconds(sweep + 1));
    faster("A sweep on two threads, seconds", seconds[0], "one thread", seconds[1], 1.8);
  }

  private static void large() {
    double[] costs =
        Stopwatch.medians(
            ROUNDS,
            cost(SNAPSHOT + "--set run.hosts=10000000 --set run.steps=", 5, 55, 1e7, "-Xmx1g"),
            snapshotCost());
    slower("Ten million hosts in 1 GB, " + COST, costs[0], "100,000 hosts", costs[1], 2);
  }

  private static void theory() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    double[] seconds =
        Stopwatch.medians(
            7 * ROUNDS,
            () -> Stopwatch.seconds("./dioecy theory --set burden.mean=10"),
            () ->
                Stopwatch.seconds(
                    java + " -cp benchmarks/target/classes " + Nothing.class.getName()),
            () ->
                Stopwatch.seconds(
                    java + " -jar app/target/dioecy.jar theory --set burden.mean=10"));
    slower(
        "`dioecy theory`, milliseconds",
        1000 * seconds[0],
        "an empty Java program",
        1000 * seconds[1],
        4);
    slower(
        "The same with `java -jar`",
        1000 * seconds[2],
        "an empty Java program",
        1000 * seconds[1],
        Double.NaN);
  }

  /** Each point has its own k, so none can use the sums of another. */
private static void tails() {
  String theory = "./dioecy theory --threads 1 --set parasite.mating=monogamous --set infection.sexes=partial --set burden.mean=";
  double[] costs = Stopwatch.medians(ROUNDS, cost(theory + "200 --vary burden.k=0.05:0.051:", 2, 10, 1e6, ""), cost(theory + "10 --vary burden.k=0.7:0.71:", 100, 1100, 1e6, ""));
  System.out.printf(Locale.ROOT, "| Theory by sums, milliseconds a point: m = 200, k = 0.05 | %.3g | | | under 1000 | %s |%n", costs[0], costs[0] < 1000 ? "met" : "**missed**");
  System.out.printf(Locale.ROOT, "| The same at m = 10, k = 0.7 | %.3g | | | a few | |%n", costs[1]);
}

private static void faster(String work, double ours, String other, double theirs, double target) {
    row(
        work,
        ours,
        other,
        theirs,
        "%.1f times as fast",
        theirs / ours,
        "at least",
        target,
        theirs / ours >= target);
  }

  private static void slower(String work, double ours, String other, double theirs, double target) {
    row(
        work,
        ours,
        other,
        theirs,
        "%.1f times as long",
        ours / theirs,
        "at most",
        target,
        ours / theirs <= target);
  }

  private static void row(
      String work,
      double ours,
      String other,
      double theirs,
      String ratioFormat,
      double ratio,
      String bound,
      double target,
      boolean met) {
    String verdict =
        Double.isNaN(target)
            ? "none | "
            : String.format(
                Locale.ROOT,
                "%s %s | %s",
                bound,
                BigDecimal.valueOf(target).stripTrailingZeros().toPlainString(),
                met ? "met" : "**missed**");
    System.out.printf(
        Locale.ROOT,
        "| %s | %.3g | %s: %.3g | %s | %s |%n",
        work,
        ours,
        other,
        theirs,
        String.format(Locale.ROOT, ratioFormat, ratio),
        verdict);
  }
}
