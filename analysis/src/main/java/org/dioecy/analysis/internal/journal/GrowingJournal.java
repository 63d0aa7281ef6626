package org.dioecy.analysis.internal.journal;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.dioecy.analysis.internal.plan.Shard;

/**
 * The journal of work under way. It replays the runs from before an interruption, and takes new
 * ones.
 */
public final class GrowingJournal implements Closeable {
  private final long earlierRuns;
  private final Journal earlier;
  private final OutputStream end;
  private long replayed;

  /** Starts a journal, or goes on after the last whole run of an interrupted one. */
  public GrowingJournal(Path file, Shard shard) throws IOException {
    earlierRuns = Journal.prepare(file, shard);
    earlier = Journal.open(file);
    try {
      end = Files.newOutputStream(file, StandardOpenOption.APPEND);
    } catch (IOException e) {
      earlier.close();
      throw e;
    }
  }

  /** Returns how many runs it held when it was opened. */
  public long earlierRuns() {
    return earlierRuns;
  }

  public boolean canReplay() {
    return replayed < earlierRuns;
  }

  /** Returns the next of the earlier runs. */
  public RunRecord replay() throws IOException {
    replayed++;
    return earlier.next();
  }

  /** Adds encoded runs. A failure is unchecked, so that it can pass through a runner. */
  public void append(List<byte[]> runs) {
    try {
      Journal.append(end, runs);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    try (earlier) {
      end.close();
    }
  }
}
