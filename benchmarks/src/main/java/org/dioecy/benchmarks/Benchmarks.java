package org.dioecy.benchmarks;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;

/** Prints a row for each speed target: both timings, their ratio, and whether it is met. */
final class Benchmarks {
  private static final int ROUNDS = 3;
  private static final String RUN = "./dioecy run -q --force --out benchmarks/target/results ";
  private static final String NUMPY = "python3 benchmarks/baselines/";
  private static final String COST = ", ns per host and step";
  private static final String SNAPSHOTS = RUN + "--threads 1 --set burden.mean=10 --set run.hosts=";
  private static final Growth SNAPSHOT =
      new Growth(SNAPSHOTS + "100000 --set run.steps=", 100, 5100, 1e5, "");
  private static final Growth LARGE =
      new Growth(SNAPSHOTS + "10000000 --set run.steps=", 5, 55, 1e7, "-Xmx1g");
  private static final Growth TRANSMISSION =
      new Growth(
          RUN
              + "--threads 1 --set infection.process=transmission --set infection.start=equilibrium --set transmission.r0=8 --set run.hosts=20000 --set run.years=",
          20,
          220,
          52 * 20_000,
          "");
  private static final Growth VILLAGE =
      new Growth(RUN + "ascaris --threads 1 --set run.replicates=", 100, 700, 500 * 12 * 52, "");

  private Benchmarks() {}

  public static void main(String[] arguments) {
    var all = new LinkedHashMap<String, Runnable>();
    all.put("snapshot", Benchmarks::snapshot);
    all.put("transmission", Benchmarks::transmission);
    all.put("authors", Benchmarks::authors);
    all.put("threads", Benchmarks::threads);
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

  private static void snapshot() {
    double[] costs =
        Growth.costs(
            ROUNDS,
            List.of(SNAPSHOT, LARGE),
            () -> Stopwatch.reportedCost(NUMPY + "snapshot.py 100000 150"));
    faster("Snapshot" + COST, costs[0], "NumPy", costs[2], 15);
    try {
      faster(
          "The same",
          costs[0],
          "R",
          Stopwatch.least(
              ROUNDS,
              () -> Stopwatch.reportedCost("Rscript benchmarks/baselines/snapshot.R 100000 50"))[0],
          Double.NaN);
    } catch (UncheckedIOException e) {
      System.err.println("R is left out, since Rscript was not found.");
    }
    slower("Ten million hosts in 1 GB" + COST, costs[1], "100,000 hosts", costs[0], 2);
  }

  private static void transmission() {
    double[] costs =
        Growth.costs(
            ROUNDS,
            List.of(TRANSMISSION, VILLAGE),
            () -> Stopwatch.reportedCost(NUMPY + "transmission.py 20000 40"));
    faster("Transmission" + COST, costs[0], "NumPy", costs[2], 5);
    slower("The Ascaris village" + COST, costs[1], "plain transmission", costs[0], 2);
  }

  private static void authors() {
    double[] seconds =
        Stopwatch.least(
            ROUNDS,
            () ->
                Stopwatch.seconds(
                    RUN
                        + "--set run.hosts=1000 --set run.steps=1 --vary burden.mean=0.01:100:10000"),
            () -> Stopwatch.seconds(NUMPY + "snapshot.py 1000 10000"));
    slower("The authors' experiment, seconds", seconds[0], "NumPy, sampling only", seconds[1], 3);
  }

  private static void threads() {
    String sweep = RUN + "paper --set run.steps=700 --threads ";
    double[] seconds =
        Stopwatch.least(
            ROUNDS, () -> Stopwatch.seconds(sweep + 2), () -> Stopwatch.seconds(sweep + 1));
    faster("A sweep on two threads, seconds", seconds[0], "one thread", seconds[1], 1.8);
  }

  private static void theory() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    double[] seconds =
        Stopwatch.least(
            5 * ROUNDS,
            () -> Stopwatch.seconds("./dioecy theory --set burden.mean=10"),
            () ->
                Stopwatch.seconds(
                    java + " -cp benchmarks/target/classes " + Nothing.class.getName()),
            () ->
                Stopwatch.seconds(
                    java + " -jar app/target/dioecy.jar theory --set burden.mean=10"));
    slower(
        "`./dioecy theory`, ms", 1000 * seconds[0], "an empty Java program", 1000 * seconds[1], 4);
    slower(
        "The same with `java -jar`",
        1000 * seconds[2],
        "an empty Java program",
        1000 * seconds[1],
        Double.NaN);
  }

  /** Each point has its own k, so none can use the sums of another. */
  private static void tails() {
    String theory =
        "./dioecy theory --threads 1 --set parasite.mating=monogamous --set infection.sexes=partial --set burden.mean=";
    double[] costs =
        Growth.costs(
            ROUNDS,
            List.of(
                new Growth(theory + "200 --vary burden.k=0.05:0.051:", 2, 6, 1e6, ""),
                new Growth(theory + "10 --vary burden.k=0.7:0.71:", 100, 600, 1e6, "")));
    System.out.printf(
        Locale.ROOT,
        "| Theory by sums at m = 200 and k = 0.05, ms a point | %.3g | | | under 1000 | %s |%n",
        costs[0],
        verdict(costs[0] < 1000));
    System.out.printf(
        Locale.ROOT, "| The same at m = 10 and k = 0.7 | %.3g | | | a few | |%n", costs[1]);
  }

  private static void faster(String work, double ours, String other, double theirs, double target) {
    row(
        work,
        ours,
        other,
        theirs,
        theirs / ours,
        "fast",
        Double.isNaN(target)
            ? "none |"
            : "at least " + target + " | " + verdict(theirs / ours >= target));
  }

  private static void slower(String work, double ours, String other, double theirs, double target) {
    row(
        work,
        ours,
        other,
        theirs,
        ours / theirs,
        "long",
        Double.isNaN(target)
            ? "none |"
            : "at most " + target + " | " + verdict(ours / theirs <= target));
  }

  private static String verdict(boolean met) {
    return met ? "met" : "**missed**";
  }

  private static void row(
      String work,
      double ours,
      String other,
      double theirs,
      double ratio,
      String sense,
      String target) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %.3g | %s: %.3g | %.2f times as %s | %s |%n",
        work,
        ours,
        other,
        theirs,
        ratio,
        sense,
        target.replace(".0 ", " "));
  }
}
