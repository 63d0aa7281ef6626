package org.dioecy.config.internal.scenario;

/** The numbers that identify this Dioecy in stored files. */
public final class Release {
  /** The version of the scenario format. */
  public static final int FORMAT = 1;

  /** Rises whenever the random streams change. Within one engine, result bytes repeat. */
  public static final int ENGINE = 2;

  /** The version before which none was released. See docs/upgrading.md for what it got wrong. */
  public static final String FIRST_VERSION = "0.1.0";

  private Release() {}

  /** Returns Dioecy's version. */
  public static String version() {
    return Resources.text("version.txt").strip();
  }
}
