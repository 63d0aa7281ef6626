package org.dioecy.app;

import org.dioecy.config.BadInputException;
import picocli.CommandLine.Option;

/** How many threads do the work. */
final class Threads {
  private static final int MOST = 4096;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use; all cores by default. Results do not depend on it.")
  int count = Runtime.getRuntime().availableProcessors();

  int count() {
    if (count < 1 || count > MOST) {
      throw new BadInputException(
          "--threads " + count + " is not allowed; it must be from 1 to " + MOST + ".");
    }
    return count;
  }
}
