package org.dioecy.analysis.internal.runs;

import java.io.Serializable;
import java.util.List;
import org.dioecy.config.internal.scenario.Scenario;

/**
 * A few runs that are worth one task. It holds only numbers, so that it can travel to another
 * machine.
 */
public interface Batch extends Serializable {
  /** Runs them all, and returns each as the journal stores it. */
  List<byte[]> run(Scenario scenario);
}
