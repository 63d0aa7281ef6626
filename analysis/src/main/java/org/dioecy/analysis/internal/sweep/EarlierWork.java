package org.dioecy.analysis.internal.sweep;

import java.nio.file.Path;
import java.util.List;
import org.dioecy.config.internal.scenario.Release;

/** What a sweep does about work that is already in its folder. */
public enum EarlierWork {
  REFUSE,
  REPLACE,
  RESUME,
  /** Resumes, and replaces finished results that are of another scenario or engine. */
  RESUME_OR_REPLACE;

  public static EarlierWork of(boolean resume, boolean force) {
    if (resume) {
      return force ? RESUME_OR_REPLACE : RESUME;
    }
    return force ? REPLACE : REFUSE;
  }

  /** Tells a user why the runs of an unfinished folder are not kept. */
  public static String madeAgain(Path folder, List<String> corrections) {
    return folder
        + " was started by Dioecy "
        + Release.FIRST_VERSION
        + ", and "
        + String.join(", and ", corrections)
        + ". So its runs are made again.";
  }

  public boolean resumes() {
    return this == RESUME || this == RESUME_OR_REPLACE;
  }

  public boolean replaces() {
    return this == REPLACE || this == RESUME_OR_REPLACE;
  }
}
