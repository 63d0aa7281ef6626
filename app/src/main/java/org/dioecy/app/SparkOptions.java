package org.dioecy.app;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.Set;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.config.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether runs go to Spark. spark-submit hands its settings over as system properties. */
final class SparkOptions {
  private static final String SUBMITTED_MASTER = "spark.master";
  private static final Set<String> DRIVER_ONLY = Set.of("theory", "fit", "merge", "plot");

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description =
          "Run on Apache Spark, such as 'local[2]' or spark://HOST:7077."
              + " Under spark-submit, its --master is the default.")
  @Nullable String master;

  /** Returns Spark's runner, if a master was named in either way. */
  Optional<Runner> runner(@Nullable Path out) {
    return master(System.getProperties(), out).map(SparkOptions::connect);
  }

  /** As in any Spark application, a master that the program sets comes before spark-submit's. */
  Optional<String> master(Properties settings, @Nullable Path out) {
    boolean driverIsRemote = "cluster".equals(settings.getProperty("spark.submit.deployMode"));
    if (driverIsRemote && (out == null || !out.isAbsolute())) {
      throw new BadInputException(
          "with --deploy-mode cluster, the results would be left in a worker's scratch folder. Use client mode, or give --out an absolute path on a shared disk.");
    }
    String submitted = settings.getProperty(SUBMITTED_MASTER);
    if (master == null) {
      return Optional.ofNullable(submitted);
    }
    if (submitted != null && !submitted.equals(master)) {
      Verbosity.log()
          .warn(
              "--spark {} overrides the master from spark-submit, {}. Leave --spark out to use that one.",
              master,
              submitted);
    }
    return Optional.of(master);
  }

  /** Says so when a command that cannot use a cluster was submitted to one. */
  static void warnIfSubmitted(String command, Terminal terminal) {
    if (DRIVER_ONLY.contains(command) && System.getProperty(SUBMITTED_MASTER) != null) {
      terminal
          .err()
          .println(
              "warning: only run and calibrate use Spark, so "
                  + command
                  + " works on the driver alone.");
    }
  }

  private static Runner connect(String master) {
    return ServiceLoader.load(Runner.Cluster.class)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "this jar has no Spark. Use ./dioecy run --spark, or spark-submit with spark/target/dioecy-spark.jar from mvn -Pspark package."))
        .connect(master);
  }
}
