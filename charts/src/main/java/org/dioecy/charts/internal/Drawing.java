package org.dioecy.charts.internal;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisSpace;

/**
 * Lays a figure's panels out over its legend. Panels with the same y axis share its range and its
 * label.
 */
public final class Drawing {
  private static final int LABEL = 20;
  private static final int TICKS = 40;
  private static final int PHONE_WIDTH = 400;

  private final Figure figure;
  private final Font font;
  private final Legend legend;
  private final int columns;
  private final int rows;

  /** Lays the panels out for a page. */
  public Drawing(Figure figure) {
    this(
        figure,
        figure.panels().size() == 4 || isOfRows(figure)
            ? Math.min(2, figure.panels().size())
            : Math.min(3, figure.panels().size()));
  }

  public Drawing(Figure figure, int columns) {
    this(figure, columns, Palette.FONT);
  }

  /** Takes the font of the smallest text, which is 12 units high. */
  Drawing(Figure figure, int columns, Font font) {
    this.figure = figure;
    this.font = font;
    this.columns = columns;
    legend = new Legend(figure, font);
    rows = (figure.panels().size() + columns - 1) / columns;
  }

  private static boolean isOfRows(Figure figure) {
    return figure.panels().get(0).x().kind() == Scale.Kind.ROWS;
  }

  private boolean shares(Function<Panel, Scale> axis) {
    return figure.panels().size() > 1
        && !isOfRows(figure)
        && figure.panels().stream().map(axis).distinct().count() == 1;
  }

  public void draw(Graphics2D graphics, int width, int height) {
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setPaint(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
    int bottom = height - legend.height(graphics, width);
    if (shares(Panel::y)) {
      drawSharing(graphics, width, bottom);
    } else {
      drawApart(graphics, width, bottom);
    }
    legend.draw(graphics, bottom + 2, width);
  }

  private void drawApart(Graphics2D graphics, int width, int height) {
    double across = (double) width / columns;
    double down = (double) height / rows;
    for (int i = 0; i < figure.panels().size(); i++) {
      int row = i / columns;
      Panel panel = figure.panels().get(i);
      new PanelChart(panel, new VerticalRange(List.of(panel)), font)
          .chart()
          .draw(graphics, new Rectangle2D.Double(across * (i % columns), down * row, across, down));
    }
  }

  private void drawSharing(Graphics2D graphics, int width, int height) {
    Panel first = figure.panels().get(0);
    boolean sharesX = shares(panel -> Scale.linear(panel.x().label()));
    var heights = new VerticalRange(figure.panels());
    List<PanelChart> charts =
        figure.panels().stream()
            .map(
                panel ->
                    new Panel(
                        panel.title(),
                        sharesX ? panel.x().labelled("") : panel.x(),
                        panel.y().labelled(""),
                        panel.marks()))
            .map(panel -> new PanelChart(panel, heights, font))
            .toList();
    int ticks = first.y().top() == 1 ? TICKS - 14 : TICKS;
    double across = (double) (width - LABEL - ticks) / columns;
    double down = (double) (height - (sharesX ? LABEL : 0)) / rows;
    for (int i = 0; i < charts.size(); i++) {
      int row = i / columns;
      int own = i % columns == 0 ? ticks : 0;
      JFreeChart chart = charts.get(i).chart();
      Optional.ofNullable(chart.getTitle()).ifPresent(title -> title.setPadding(1, own, 1, 0));
      var space = new AxisSpace();
      space.setLeft(own);
      charts.get(i).plot().setFixedRangeAxisSpace(space);
      charts.get(i).plot().getRangeAxis().setTickLabelsVisible(own > 0);
      chart.draw(
          graphics,
          new Rectangle2D.Double(
              LABEL + ticks - own + across * (i % columns), down * row, across + own, down));
    }
    label(graphics, first.y().label(), LABEL - 5, down * rows / 2, -Math.PI / 2);
    if (sharesX) {
      label(graphics, first.x().label(), (LABEL + ticks + width) / 2.0, height - 7, 0);
    }
  }

  private void label(Graphics2D graphics, String text, double x, double y, double angle) {
    AffineTransform upright = graphics.getTransform();
    graphics.setFont(font.deriveFont(13f));
    graphics.setPaint(Palette.INK);
    graphics.translate(x, y);
    graphics.rotate(angle);
    graphics.drawString(text, -graphics.getFontMetrics().stringWidth(text) / 2f, 0);
    graphics.setTransform(upright);
  }

  int legendHeight(int width) {
    return legend.height(
        new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics(), width);
  }

  private Dimension size(int width, int panelHeight) {
    int down = isOfRows(figure) ? 70 + 42 * figure.panels().get(0).x().names().size() : panelHeight;
    return new Dimension(width, rows * down + legendHeight(width));
  }

  /** Writes NAME.svg and NAME.png into a folder, and returns the SVG. */
  public String write(Path folder) throws IOException {
    Dimension size =
        columns == 1 ? size(660, 380) : size(columns == 2 ? 920 : 1110, rows == 1 ? 330 : 270);
    Files.write(folder.resolve(figure.name() + ".png"), ImageFormats.png(this, size, 2));
    String svg = ImageFormats.svg(this, size, Map.of());
    Files.writeString(folder.resolve(figure.name() + ".svg"), svg);
    return svg;
  }

  /** Returns the figure as SVG in one narrow column, whose text can be read on a phone. */
  public static String forPhones(Figure figure) throws IOException {
    var drawing = new Drawing(figure, 1);
    return ImageFormats.svg(
        drawing, drawing.size(PHONE_WIDTH, figure.panels().size() > 2 ? 210 : 270), Map.of());
  }
}
