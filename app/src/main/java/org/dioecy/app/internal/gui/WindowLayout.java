package org.dioecy.app.internal.gui;

import java.awt.Component;
import java.awt.Container;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.util.List;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.UIManager;
import sim.display.Console;

/** Fits MASON's console to Dioecy, and the windows to the screen. */
final class WindowLayout {
  private static final int CONSOLE_WIDTH = 380;
  private static final int GRID_SURROUND = 112;

  /** Held here, since Java's logging forgets the level of a logger that nobody holds. */
  private static final java.util.logging.Logger PREFERENCES =
      java.util.logging.Logger.getLogger("java.util.prefs");

  private final Rectangle screen;
  private final int middleWidth;

  WindowLayout() {
    // MASON's preferences would announce their new folder on the first start.
    PREFERENCES.setLevel(java.util.logging.Level.SEVERE);
    UIManager.put("swing.boldMetal", false);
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
