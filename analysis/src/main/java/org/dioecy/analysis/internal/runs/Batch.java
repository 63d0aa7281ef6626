package org.dioecy.analysis.internal.runs;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.dioecy.analysis.internal.journal.RecordWriter;
import org.dioecy.config.internal.scenario.Scenario;

/**
 * A few runs that are worth one task. It holds only numbers, so that it can travel to another
 * machine.
 */
public final class Batch implements Serializable {
  static final int MOST_OBSERVATIONS = 2000;
  private static final long serialVersionUID = 1;

  private final int[] points;
  private final int[] replicates;

  Batch(int[] points, int[] replicates) {
    this.points = points;
    this.replicates = replicates;
  }

  /** Runs them all, and returns each as the journal stores it. */
  public List<byte[]> run(Scenario scenario) {
    var encoded = new ArrayList<byte[]>();
    for (int i = 0; i < points.length; i++) {
      encoded.add(RecordWriter.encode(Run.of(scenario.point(points[i]), replicates[i])));
    }
    return encoded;
  }
}
