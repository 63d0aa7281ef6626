package org.dioecy.analysis.internal.sweep;

/** What a sweep or calibration does about work that is already in its folder. */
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

  boolean resumes() {
    return this == RESUME || this == RESUME_OR_REPLACE;
  }

  boolean replaces() {
    return this == REPLACE || this == RESUME_OR_REPLACE;
  }
}
