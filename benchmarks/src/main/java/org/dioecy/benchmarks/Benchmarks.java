package org.dioecy.benchmarks;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/** Prints a row for each kind of work: Dioecy's time, what it is set beside, and their ratio. */
final class Benchmarks {
  private static final int ROUNDS = 5;
  private static final String OUT = " -q --force --out benchmarks/target/results ";
  private static final String RUN = "./dioecy run" + OUT;
  private static final String NUMPY = "python3 benchmarks/baselines/";
  private static final String COST = ", ns per host and step";
  private static final String VILLAGE =
      RUN
          + "--threads 1 --set run.hosts=500 --set run.observe_every=52 --set run.cohort_theory=never --set parasite.species=";
  private static final List<String> SPECIES =
      List.of("ascaris", "trichuris", "hookworm", "mansoni", "haematobium");
  private static final double VILLAGE_STEPS = 500 * 25 * 52;

  private Benchmarks() {}

  public static void main(String[] arguments) {
    var all = new LinkedHashMap<String, Runnable>();
    all.put("snapshot", Benchmarks::snapshot);
    all.put("transmission", Benchmarks::transmission);
    all.put("villages", Benchmarks::villages);
    all.put("calibration", Benchmarks::calibration);
    all.put("authors", Benchmarks::authors);
    all.put("threads", Benchmarks::threads);
    all.put("theory", Benchmarks::theory);
    all.put("tails", Benchmarks::tails);
    System.out.println("| Work | Dioecy | Beside | Ratio |\n| --- | --- | --- | --- |");
    for (String name : arguments.length == 0 ? all.keySet() : List.of(arguments)) {
      all.getOrDefault(
              name,
              () -> System.err.println("There is no benchmark " + name + ", only " + all.keySet()))
          .run();
    }
  }

  private static double numpyTransmission() {
    return Stopwatch.reportedCost(NUMPY + "transmission.py 20000 20");
  }

  private static void snapshot() {
    String snapshots = RUN + "--threads 1 --set burden.mean=10 --set run.hosts=";
    double[] costs =
        Stopwatch.medians(
            ROUNDS,
            new GrowingCommand(snapshots + "100000 --set run.steps=", 100, 4100, 1e5, "")::cost,
            new GrowingCommand(snapshots + "10000000 --set run.steps=", 5, 35, 1e7, "-Xmx1g")::cost,
            () -> Stopwatch.reportedCost(NUMPY + "snapshot.py 100000 100"));
    faster("Snapshot" + COST, costs[0], "NumPy", costs[2]);
    try {
      faster(
          "The same",
          costs[0],
          "R",
          Stopwatch.medians(
              ROUNDS,
              () -> Stopwatch.reportedCost("Rscript benchmarks/baselines/snapshot.R 100000 50"))[
              0]);
    } catch (UncheckedIOException e) {
      System.err.println("R is left out, since Rscript was not found.");
    }
    slower("Ten million hosts in 1 GB" + COST, costs[1], "100,000 hosts", costs[0]);
  }

  private static void transmission() {
    String command =
        RUN
            + "--threads 1 --set infection.process=transmission --set infection.start=equilibrium --set transmission.r0=8 --set run.hosts=20000 --set run.years=";
    double[] costs =
        Stopwatch.medians(
            ROUNDS,
            new GrowingCommand(command, 20, 220, 52 * 20_000, "")::cost,
            Benchmarks::numpyTransmission);
    faster("Transmission with 20,000 hosts" + COST, costs[0], "NumPy", costs[1]);
  }

  private static GrowingCommand village(String settings, long replicates) {
    return new GrowingCommand(
        VILLAGE + settings + " --set run.years=25 --set run.replicates=",
        100,
        replicates,
        VILLAGE_STEPS,
        "");
  }

  private static void villages() {
    var measurements = new ArrayList<DoubleSupplier>();
    SPECIES.forEach(species -> measurements.add(village(species, 800)::cost));
    measurements.add(Benchmarks::numpyTransmission);
    measurements.add(
        village("ascaris --set infection.start=burden --set burden.mean=1e-9", 2600)::cost);
    List<String> withNewK = List.of("ascaris", "mansoni");
    for (String species : withNewK) {
      // Each replicate finds its own equilibrium, sets its hosts up, and takes one step.
      measurements.add(
          new GrowingCommand(
                  VILLAGE
                      + species
                      + " --uncertain burden.k=uniform(0.2,0.4) --set run.years=0.02 --set run.replicates=",
                  200,
                  2200,
                  1e6,
                  "")
              ::cost);
    }
    double[] costs = Stopwatch.medians(ROUNDS, measurements.toArray(DoubleSupplier[]::new));
    int numpy = SPECIES.size();
    SPECIES.forEach(
        species ->
            faster(
                "A village with `" + species + "`" + COST,
                costs[SPECIES.indexOf(species)],
                "NumPy",
                costs[numpy]));
    slower("One with no worms left", costs[numpy + 1], "with `ascaris`", costs[0]);
    for (String species : withNewK) {
      slower(
          "An equilibrium of `" + species + "` at a new k, ms",
          costs[numpy + 2 + withNewK.indexOf(species)],
          "a 25-year run",
          costs[SPECIES.indexOf(species)] * VILLAGE_STEPS / 1e6);
    }
  }

  private static void calibration() {
    double[] seconds =
        Stopwatch.medians(
            ROUNDS,
            () ->
                Stopwatch.seconds(
                    "./dioecy calibrate" + OUT + "district --survey 2025:38/120 --threads 2"),
            () -> Stopwatch.seconds(RUN + "paper --threads 2"));
    slower("Calibrating `district` on two threads, seconds", seconds[0], "`run paper`", seconds[1]);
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
    slower("The authors' experiment, seconds", seconds[0], "NumPy, sampling only", seconds[1]);
  }

  private static void threads() {
    String sweep = RUN + "paper --set run.steps=400 --threads ";
    double[] seconds =
        Stopwatch.medians(
            3, () -> Stopwatch.seconds(sweep + 2), () -> Stopwatch.seconds(sweep + 1));
    faster("A sweep on two threads, seconds", seconds[0], "one thread", seconds[1]);
  }

  private static void theory() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    double[] seconds =
        Stopwatch.medians(
            3 * ROUNDS,
            () -> Stopwatch.seconds("./dioecy theory --set burden.mean=10"),
            () ->
                Stopwatch.seconds(
                    java + " -cp benchmarks/target/classes " + EmptyProgram.class.getName()),
            () ->
                Stopwatch.seconds(
                    java + " -jar app/target/dioecy.jar theory --set burden.mean=10"));
    slower("`./dioecy theory`, ms", 1000 * seconds[0], "an empty Java program", 1000 * seconds[1]);
    slower(
        "The same with `java -jar`", 1000 * seconds[2], "an empty Java program", 1000 * seconds[1]);
  }

  /** Each point has its own k, so none can use the sums of another. */
  private static void tails() {
    String theory =
        "./dioecy theory --threads 1 --set parasite.mating=monogamous --set infection.sexes=partial --set burden.mean=";
    double[] costs =
        Stopwatch.medians(
            3,
            new GrowingCommand(theory + "200 --vary burden.k=0.05:0.051:", 2, 6, 1e6, "")::cost,
            new GrowingCommand(theory + "10 --vary burden.k=0.7:0.71:", 100, 600, 1e6, "")::cost);
    System.out.printf(
        Locale.ROOT,
        "| Theory by sums at m = 200 and k = 0.05, ms a point | %.3g | | |%n",
        costs[0]);
    System.out.printf(Locale.ROOT, "| The same at m = 10 and k = 0.7 | %.3g | | |%n", costs[1]);
  }

  private static void faster(String work, double ours, String other, double theirs) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %.3g | %s: %.3g | %.1f times as fast |%n",
        work,
        ours,
        other,
        theirs,
        theirs / ours);
  }

  private static void slower(String work, double ours, String other, double theirs) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %.3g | %s: %.3g | %.2f times as long |%n",
        work,
        ours,
        other,
        theirs,
        ours / theirs);
  }
}
