package org.dioecy.config.internal.scenario;

import org.dioecy.config.internal.mechanisms.BuiltInMechanism;
import org.dioecy.config.internal.mechanisms.BuiltInMechanisms;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.simulation.Population;
import org.dioecy.tables.internal.text.Numbers;

/** The limits that only agents have, and the heap that they take. */
public final class RunLimits {
  private static final long MOST_OBSERVATIONS = 1_000_000;

  private static final double BYTES_PER_ROW = 400;

  /** That is room for two traits. */
  private static final double BYTES_PER_HOST_AND_PLUGIN = 16;

  private RunLimits() {}

  /** Returns the bytes of heap that all runs in progress may take together. */
  public static double heapForRuns() {
    return 0.9 * Runtime.getRuntime().maxMemory() - 20e6;
  }

  /** Returns about how many bytes of heap one run takes. */
  public static double bytesPerRun(Point point) {
    double perHost = BYTES_PER_HOST_AND_PLUGIN * point.catalogue().plugins().size();
    for (BuiltInMechanism mechanism : BuiltInMechanisms.ALL) {
      perHost += mechanism.bytesPerHost(point);
    }
    return point.get(Runs.HOSTS) * perHost + BYTES_PER_ROW * rows(point);
  }

  /** Returns about how many rows a run records. */
  public static long rows(Point point) {
    long rows = Clock.of(point).observations();
    for (BuiltInMechanism mechanism : BuiltInMechanisms.ALL) {
      rows += mechanism.rowsPerRun(point);
    }
    return rows;
  }

  static void check(Point point, Checks checks) {
    if (Burdens.MEAN.appliesTo(point) && point.get(Burdens.MEAN) > Population.LARGEST_MEAN_BURDEN) {
      checks.refuse(
          point.quote(Burdens.MEAN)
              + " is more than can be simulated: the limit is 100000. The theory command goes further.",
          Burdens.MEAN);
    }
    Clock clock = Clock.of(point);
    if (clock.steps() < 1 || clock.steps() > 1_000_000_000) {
      checks.refuse(
          point.quote(Runs.YEARS)
              + " with "
              + point.quote(Runs.STEPS_PER_YEAR)
              + " gives "
              + clock.steps()
              + " steps; a run has from 1 to 1e9.",
          Runs.YEARS,
          Runs.STEPS_PER_YEAR);
    } else if (clock.observations() > MOST_OBSERVATIONS + 1) {
      checks.refuse(
          "a run would make "
              + clock.observations()
              + " observations, and the limit is "
              + MOST_OBSERVATIONS
              + ". Raise run.observe_every.",
          Runs.OBSERVE_EVERY,
          Runs.STEPS,
          Runs.YEARS);
    } else if (bytesPerRun(point) > heapForRuns() || point.get(Runs.HOSTS) > 1_000_000_000) {
      checks.refuse(
          point.quote(Runs.HOSTS)
              + " needs about "
              + Numbers.brief(bytesPerRun(point) / 1e9)
              + " GB a run, and the heap has "
              + Numbers.brief(heapForRuns() / 1e9)
              + " GB to spare. Use fewer hosts (1e9 at most), or raise the heap: java -Xmx16g -jar dioecy.jar, or JAVA_OPTS=-Xmx16g ./dioecy.",
          Runs.HOSTS);
    }
  }
}
