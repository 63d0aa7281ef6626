package org.dioecy.app;

import java.awt.Frame;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Loads the built jar as Java 26 would, which has no applets. */
final class WithoutApplets extends URLClassLoader {
  WithoutApplets() throws IOException {
    super(new URL[] {Path.of("target/dioecy.jar").toUri().toURL()}, getPlatformClassLoader());
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (name.startsWith("java.applet.") || name.equals("javax.swing.JApplet")) {
      throw new ClassNotFoundException(name);
    }
    return super.loadClass(name, resolve);
  }

  /** Runs {@code dioecy gui}, and exits with status 0 once its console shows. */
  public static void main(String[] arguments) throws Exception {
    var loader = new WithoutApplets();
    Thread.currentThread().setContextClassLoader(loader);
    new Thread(WithoutApplets::exitOnceOpen).start();
    loader
        .loadClass("org.dioecy.app.Dioecy")
        .getMethod("main", String[].class)
        .invoke(null, (Object) new String[] {"gui"});
  }

  private static void exitOnceOpen() {
    try {
      while (Stream.of(Frame.getFrames()).noneMatch(WithoutApplets::isOpenConsole)) {
        Thread.sleep(50);
      }
      System.exit(0);
    } catch (InterruptedException e) {
      System.exit(1);
    }
  }

  private static boolean isOpenConsole(Frame frame) {
    return frame.getClass().getName().equals("sim.display.Console") && frame.isShowing();
  }
}
