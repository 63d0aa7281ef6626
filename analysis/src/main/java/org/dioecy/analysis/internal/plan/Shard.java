package org.dioecy.analysis.internal.plan;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dioecy.config.BadInputException;

/**
 * Shard {@code index} of {@code count}, from 1: every count-th run of a sweep, so that all shards
 * get like work.
 */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(1, 1);
  private static final int MOST = 10_000;

  public static Shard parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(text.strip());
    if (parts.matches()) {
      var shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
      if (shard.index >= 1 && shard.index <= shard.count && shard.count <= MOST) {
        return shard;
      }
    }
    throw new BadInputException(
        "--shard "
            + text
            + " is not allowed; it must be I/N, with I from 1 to N and N at most "
            + MOST
            + ".");
  }

  public boolean holds(long run) {
    return run % count == index - 1;
  }

  /** Returns how many of a sweep's runs are this shard's. */
  public long share(long runs) {
    return (runs + count - index) / count;
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
