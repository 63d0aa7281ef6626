package org.dioecy.charts.internal;

import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.concurrent.TimeUnit;

/**
 * Keeps a dead X display from stopping the charts. Unless Java is headless, it connects to {@code
 * DISPLAY} even to draw into an image, and it cannot recover if that fails. So another Java tries
 * first. A display that answers is left alone, and the caller's own windows still open.
 */
public final class HeadlessFallback {
  private static final String HEADLESS = "java.awt.headless";
  private static final int NO_ANSWER = 3;
  private static final int PATIENCE_SECONDS = 20;

  private static boolean wasTried;

  /** The other Java's program. It needs no other class. */
  static final class Trial {
    private Trial() {}

    public static void main(String[] arguments) {
      try {
        GraphicsEnvironment.getLocalGraphicsEnvironment();
      } catch (AWTError | UnsatisfiedLinkError e) {
        System.exit(NO_ANSWER);
      }
      System.exit(0);
    }
  }

  private HeadlessFallback() {}

  /** Makes this Java headless if its display is dead. It must come before any use of AWT. */
  public static synchronized void avoidIfDead() {
    boolean usesX =
        !System.getenv().getOrDefault("DISPLAY", "").isBlank()
            && !System.getProperty("os.name", "").matches("(Windows|Mac).*");
    if (usesX && !wasTried && System.getProperty(HEADLESS) == null && isDead()) {
      System.setProperty(HEADLESS, "true");
    }
    wasTried = true;
  }

  /** Where the trial cannot be made, the display has the benefit of the doubt. */
  private static boolean isDead() {
    CodeSource code = Trial.class.getProtectionDomain().getCodeSource();
    if (code == null
        || code.getLocation() == null
        || !code.getLocation().getProtocol().equals("file")) {
      return false;
    }
    try {
      Process trial =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-cp",
                  Path.of(code.getLocation().toURI()).toString(),
                  Trial.class.getName())
              .redirectErrorStream(true)
              .redirectOutput(Redirect.DISCARD)
              .start();
      try {
        return !trial.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) || trial.exitValue() == NO_ANSWER;
      } finally {
        trial.destroyForcibly();
      }
    } catch (IOException | URISyntaxException | IllegalArgumentException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
