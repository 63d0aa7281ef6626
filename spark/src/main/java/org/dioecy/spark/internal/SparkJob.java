package org.dioecy.spark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaRDD;
import org.dioecy.analysis.internal.runs.Batch;
import scala.concurrent.Future;
import scala.jdk.javaapi.CollectionConverters;
import scala.jdk.javaapi.FutureConverters;
import scala.runtime.BoxedUnit;

/**
 * One Spark job. Its tasks finish in any order, and each result waits its turn in a file of the
 * driver's scratch folder, which Spark deletes when it stops.
 */
final class SparkJob {
  private final Path scratch = Path.of(SparkFiles.getRootDirectory());
  private final List<CompletableFuture<Path>> results;

  private SparkJob(int tasks) {
    results = Stream.generate(CompletableFuture<Path>::new).limit(tasks).toList();
  }

  /** Starts a task for each partition. */
  static SparkJob submit(JavaRDD<Batch> batches, BatchTask task) {
    int tasks = batches.getNumPartitions();
    var wave = new SparkJob(tasks);
    List<Object> partitions = IntStream.range(0, tasks).<Object>mapToObj(index -> index).toList();
    Future<BoxedUnit> job =
        batches
            .context()
            .submitJob(
                batches.rdd(),
                task,
                CollectionConverters.asScala(partitions).toSeq(),
                (index, result) -> wave.store((Integer) index, result),
                () -> BoxedUnit.UNIT);
    FutureConverters.asJava(job).exceptionally(wave::abandon);
    return wave;
  }

  /** Gives each batch's result to the sink, as soon as all before it have come. */
  void drainTo(Consumer<List<byte[]>> sink) throws InterruptedException, ExecutionException {
    try {
      for (CompletableFuture<Path> result : results) {
        Path file = result.get();
        TaskResult.unpack(Files.readAllBytes(file)).forEach(sink);
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private BoxedUnit store(int task, byte[] result) {
    try {
      Path file = Files.createTempFile(scratch, "dioecy-", ".runs");
      results.get(task).complete(Files.write(file, result));
    } catch (IOException e) {
      results.get(task).completeExceptionally(e);
    }
    return BoxedUnit.UNIT;
  }

  /** Results that have already come stay good. */
  private BoxedUnit abandon(Throwable failure) {
    results.forEach(result -> result.completeExceptionally(failure));
    return BoxedUnit.UNIT;
  }
}
