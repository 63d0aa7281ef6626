package org.dioecy.app.internal.gui;

import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.function.Supplier;
import javax.swing.JComponent;
import org.dioecy.charts.internal.Drawing;
import org.dioecy.charts.internal.Figure;
import org.jspecify.annotations.Nullable;

/**
 * Shows a figure that is drawn on another thread, so that slow charts never hold up the hosts'
 * grid.
 */
final class ChartView extends JComponent {
  private static final long serialVersionUID = 1;

  private final int columns;
  private transient volatile @Nullable BufferedImage image;

  ChartView(int columns) {
    this.columns = columns;
  }

  /** Asks for the figure only if it can be seen. */
  void render(Supplier<Figure> figure) {
    int width = getWidth();
    int height = getHeight();
    if (width > 50 && height > 50 && isShowing()) {
      double scale = getGraphicsConfiguration().getDefaultTransform().getScaleX();
      var next =
          new BufferedImage(
              (int) (width * scale), (int) (height * scale), BufferedImage.TYPE_INT_RGB);
      Graphics2D graphics = next.createGraphics();
      graphics.scale(scale, scale);
      new Drawing(figure.get(), columns).draw(graphics, width, height);
      graphics.dispose();
      image = next;
      repaint();
    }
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    graphics.drawImage(image, 0, 0, getWidth(), getHeight(), null);
  }
}
