package org.dioecy.analysis.internal.runs;

import java.util.ArrayList;
import java.util.List;
import org.dioecy.analysis.internal.journal.RecordWriter;
import org.dioecy.config.internal.scenario.Scenario;

/** Some runs of a sweep, by their points and replicates. */
final class SweepBatch implements Batch {
  static final int MOST_OBSERVATIONS = 2000;
  private static final long serialVersionUID = 1;

  private final int[] points;
  private final int[] replicates;

  SweepBatch(int[] points, int[] replicates) {
    this.points = points;
    this.replicates = replicates;
  }

  @Override
  public List<byte[]> run(Scenario scenario) {
    var encoded = new ArrayList<byte[]>();
    for (int i = 0; i < points.length; i++) {
      encoded.add(RecordWriter.encode(Run.of(scenario, points[i], replicates[i])));
    }
    return encoded;
  }
}
