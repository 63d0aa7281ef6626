package sim.display;

import org.jspecify.annotations.NullMarked;

/**
 * Takes the place of MASON's class of this name, which extends a class that Java 26 no longer has.
 * MASON's windows load it only to ask whether they are in an applet. It is not Dioecy's API.
 */
@NullMarked
public final class SimApplet {
  /** MASON's console and displays read this field. */
  static final boolean isApplet = false;

  private SimApplet() {}

  /** MASON's charts call this method, from another package. */
  public static boolean isApplet() {
    return isApplet;
  }
}
