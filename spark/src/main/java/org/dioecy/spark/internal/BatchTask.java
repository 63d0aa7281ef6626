package org.dioecy.spark.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.broadcast.Broadcast;
import org.dioecy.analysis.internal.runs.Batch;
import org.dioecy.config.internal.plugin.PluginContext;
import org.dioecy.config.internal.scenario.Scenario;
import org.jspecify.annotations.Nullable;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/** Runs a task's batches on an executor, which reads the broadcast scenario only once. */
final class BatchTask extends AbstractFunction1<Iterator<Batch>, byte[]> implements Serializable {
  private static final long serialVersionUID = 1;

  private record Read(Map<String, String> files, Scenario scenario) {}

  private static @Nullable Read last;

  private final Broadcast<BroadcastScenario> parcel;

  BatchTask(Broadcast<BroadcastScenario> parcel) {
    this.parcel = parcel;
  }

  @Override
  public byte[] apply(Iterator<Batch> batches) {
    Scenario scenario = scenario(parcel.value());
    var results = new ArrayList<List<byte[]>>();
    while (batches.hasNext()) {
      results.add(PluginContext.during(scenario.plugins(), () -> batches.next().run(scenario)));
    }
    return TaskResult.pack(results);
  }

  private static synchronized Scenario scenario(BroadcastScenario parcel) {
    if (last == null || !last.files().equals(parcel.files())) {
      last = new Read(parcel.files(), parcel.open());
    }
    return last.scenario();
  }
}
