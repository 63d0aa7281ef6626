package org.dioecy.analysis.internal.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.dioecy.analysis.internal.journal.GrowingJournal;
import org.dioecy.analysis.internal.plan.Shard;
import org.dioecy.analysis.internal.results.CommandSummary;

/**
 * What {@link JobFolder} asks of a sweep or a calibration, to start it, resume it or find it
 * finished.
 */
public interface ResumableJob {
  /**
   * Returns the text of the files that say what was asked, by name. They lie beside the journal.
   */
  Map<String, String> inputFiles();

  /** Returns the names of the result files, as far as they are known before any run. */
  List<String> resultNames();

  /** Returns the part of the runs that its journal holds. */
  default Shard part() {
    return Shard.WHOLE;
  }

  /** Returns how many runs it takes, if that is known beforehand. */
  default OptionalLong totalRuns() {
    return OptionalLong.empty();
  }

  /**
   * Refuses unfinished work that is not this job's.
   *
   * @param work the subfolder of {@code out} with that work's input files
   * @return the corrections since it was started that make its runs wrong; usually none
   */
  List<String> checkUnfinished(Path out, Path work) throws IOException;

  /** Returns whether a folder holds whole results of this kind of job. */
  boolean isFinished(Path out);

  /** Returns whether those results are of other input, or would now come out otherwise. */
  boolean isOutdated(Path out) throws IOException;

  /** Refuses those results if they are of other input, and else sums them up. */
  CommandSummary checkFinished(Path out) throws IOException;

  /** Makes the runs that the journal lacks, and appends them in order. */
  void makeRuns(GrowingJournal journal) throws IOException;

  /** Writes the results of a complete journal into an empty folder. */
  CommandSummary writeResults(Path journal, Path stage) throws IOException;
}
