package org.dioecy.analysis.internal.journal;

import java.io.IOException;
import java.util.Optional;

/** A sweep's runs, asked for in order. */
@FunctionalInterface
public interface RunSource {
  /** Returns the next run, which must be the named one, if it was finished. */
  Optional<RunRecord> next(int point, int replicate) throws IOException;
}
