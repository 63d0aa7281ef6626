package org.dioecy.spark.internal;

import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.dioecy.analysis.internal.runs.Batch;
import org.dioecy.config.internal.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** Runs a batch on an executor, which reads the broadcast scenario only once. */
final class BatchTask implements Function<Batch, List<byte[]>> {
  private static final long serialVersionUID = 1;

  private record Read(Map<String, String> files, Scenario scenario) {}

  private static @Nullable Read last;

  private final Broadcast<Map<String, String>> files;

  BatchTask(Broadcast<Map<String, String>> files) {
    this.files = files;
  }

  @Override
  public List<byte[]> call(Batch batch) {
    return batch.run(scenario(files.value()));
  }

  private static synchronized Scenario scenario(Map<String, String> files) {
    if (last == null || !last.files().equals(files)) {
      last = new Read(files, Scenario.fromFiles(files).buildForTheory());
    }
    return last.scenario();
  }
}
