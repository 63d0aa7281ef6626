package org.dioecy.app.internal.gui;

import com.formdev.flatlaf.FlatLightLaf;
import com.formdev.flatlaf.FlatSystemProperties;
import java.awt.Component;
import java.awt.Container;
import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.UIManager;
import javax.swing.plaf.FontUIResource;
import sim.display.Console;
import sim.display.Display2D;

/** Fits MASON's console to Dioecy, and the windows to the screen. */
final class WindowLayout {
  private static final int CONSOLE_WIDTH = 380;
  private static final int GRID_SURROUND = 142;

  /** Held here, since Java's logging forgets the level of a logger that nobody holds. */
  private static final java.util.logging.Logger PREFERENCES =
      java.util.logging.Logger.getLogger("java.util.prefs");

  private final Rectangle screen;
  private final int middleWidth;

  /** Sets the look, which must come before any component is made. */
  static WindowLayout install() {
    // MASON's preferences would announce their new folder on the first start.
    PREFERENCES.setLevel(java.util.logging.Level.SEVERE);
    // Java scales the windows on a high-resolution screen. FlatLaf's own scaling would leave
    // MASON's fixed sizes behind.
    System.setProperty(FlatSystemProperties.UI_SCALE_ENABLED, "false");
    System.setProperty(FlatSystemProperties.USE_NATIVE_LIBRARY, "false");
    try {
      // MASON sets a look of its own as these load.
      MethodHandles.lookup().ensureInitialized(Display2D.class);
      MethodHandles.lookup().ensureInitialized(Console.class);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
    UIManager.put("defaultFont", new FontUIResource(Font.SANS_SERIF, Font.PLAIN, 12));
    FlatLightLaf.setup();
    return new WindowLayout();
  }

  private WindowLayout() {
    screen =
        GraphicsEnvironment.getLocalGraphicsEnvironment()
            .getMaximumWindowBounds()
            .intersection(new Rectangle(0, 0, 1920, 1200));
    middleWidth =
        Math.max(
            200,
            Math.min(
                (screen.width - CONSOLE_WIDTH) * 41 / 100, screen.height - GRID_SURROUND - 220));
  }

  int gridSide() {
    return middleWidth - 16;
  }

  void arrange(Console console, JFrame hosts, JFrame sexes, JFrame course) {
    int middle = screen.x + CONSOLE_WIDTH;
    int hostsHeight = gridSide() + GRID_SURROUND;
    console.setBounds(screen.x, screen.y, CONSOLE_WIDTH, screen.height);
    hosts.setBounds(middle, screen.y, middleWidth, hostsHeight);
    sexes.setBounds(middle, screen.y + hostsHeight, middleWidth, screen.height - hostsHeight);
    course.setBounds(
        middle + middleWidth, screen.y, screen.width - CONSOLE_WIDTH - middleWidth, screen.height);
    for (JFrame frame : List.of(hosts, sexes, course)) {
      console.registerFrame(frame);
      frame.setVisible(true);
    }
  }

  /**
   * MASON's seed has 32 bits and changes at each stop. Dioecy's is {@code run.seed}, in the Model
   * tab.
   */
  static void hideMasonsSeed(Container container) {
    Component[] children = container.getComponents();
    for (int i = 0; i < children.length; i++) {
      if (children[i] instanceof JLabel label && String.valueOf(label.getText()).contains("Seed")) {
        children[i].setVisible(false);
        children[i + 1].setVisible(false);
      } else if (children[i] instanceof Container inner) {
        hideMasonsSeed(inner);
      }
    }
  }
}
