package org.dioecy.analysis.internal.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.dioecy.analysis.internal.folder.ResultFolder;
import org.dioecy.analysis.internal.folder.WholeFile;
import org.dioecy.analysis.internal.journal.GrowingJournal;
import org.dioecy.analysis.internal.results.CommandSummary;
import org.dioecy.config.internal.scenario.Release;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one way in which sweeps and calibrations fill a folder. It takes the lock, decides whether to
 * start, resume or do nothing, keeps the journal, and puts the results in place.
 */
public final class JobFolder {
  /** The summary of a job that found nothing to do. */
  public static final String ALREADY_FINISHED =
      "This folder is already finished, so nothing was run.";

  private static final Logger LOG = LoggerFactory.getLogger(JobFolder.class);

  private JobFolder() {}

  public static CommandSummary complete(Path out, EarlierWork earlier, ResumableJob job)
      throws IOException {
    try (ResultFolder folder = ResultFolder.lock(out)) {
      if (earlier.resumes() && folder.hasWork()) {
        List<String> corrections = job.checkUnfinished(out, folder.work());
        if (!corrections.isEmpty()) {
          LOG.warn(
              "{} was started by Dioecy {}, and {}. So its runs are made again.",
              out,
              Release.FIRST_VERSION,
              String.join(", and ", corrections));
          start(folder, job, /* force= */ true);
        }
      } else if (earlier.resumes()
          && job.isFinished(out)
          && !(earlier.replaces() && job.isOutdated(out))) {
        return job.checkFinished(out);
      } else {
        start(folder, job, earlier.replaces());
      }
      Path journal = folder.work().resolve(ResultFolder.JOURNAL);
      fill(journal, job);
      CommandSummary summary = job.writeResults(journal, folder.stage());
      folder.commit();
      return summary;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static void start(ResultFolder folder, ResumableJob job, boolean force)
      throws IOException {
    folder.startAfresh(force, job.resultNames());
    WholeFile.writeAll(folder.work(), job.inputFiles());
  }

  private static void fill(Path file, ResumableJob job) throws IOException {
    try (var journal = new GrowingJournal(file, job.part())) {
      if (journal.earlierRuns() > 0) {
        OptionalLong total = job.totalRuns();
        LOG.info(
            "Resuming: {}{} runs are already done.",
            journal.earlierRuns(),
            total.isPresent() ? " of " + total.getAsLong() : "");
      }
      job.makeRuns(journal);
    }
  }
}
