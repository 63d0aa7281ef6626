package org.dioecy.analysis.internal.journal;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dioecy.config.BadInputException;

/**
 * A sweep's runs in order, as far as some journals hold them. Each journal holds the first so many
 * runs of its shard.
 */
public final class StoredRuns implements RunSource {
  private final Map<Integer, Journal> byShard = new HashMap<>();
  private final int shards;
  private final boolean mayLackRuns;
  private long position;

  /** Takes journals of one sweep, and whether it is allowed that runs are missing. */
  public StoredRuns(List<Journal> journals, boolean mayLackRuns) {
    journals.forEach(journal -> byShard.put(journal.shard().index(), journal));
    shards = journals.get(0).shard().count();
    this.mayLackRuns = mayLackRuns;
  }

  @Override
  public Optional<RunRecord> next(int point, int replicate) throws IOException {
    Journal journal = byShard.get((int) (position++ % shards) + 1);
    if (journal == null) {
      return Optional.empty();
    }
    Optional<RunRecord> run = mayLackRuns ? journal.nextIfAny() : Optional.of(journal.next());
    if (run.isPresent() && (run.get().point() != point || run.get().replicate() != replicate)) {
      throw new BadInputException(
          "the stored runs do not belong to their scenario.toml; was it edited?");
    }
    return run;
  }
}
