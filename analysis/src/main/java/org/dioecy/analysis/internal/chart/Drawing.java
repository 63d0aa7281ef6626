package org.dioecy.analysis.internal.chart;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Element;

/** Draws a figure on a screen, as SVG or as PNG. */
public final class Drawing {
  private static final int PANEL_HEIGHT = 330;
  private static final int PIXELS_PER_UNIT = 2;

  private final Figure figure;
  private final Legend legend;
  private final int columns;
  private final int rows;

  /** Lays the panels out for a page. */
  public Drawing(Figure figure) {
    this(figure, figure.panels().size() == 4 ? 2 : Math.min(3, figure.panels().size()));
  }

  public Drawing(Figure figure, int columns) {
    this.figure = figure;
    legend = new Legend(figure);
    int panels = figure.panels().size();
    this.columns = columns;
    rows = (panels + columns - 1) / columns;
  }

  public void draw(Graphics2D graphics, int width, int height) {
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setPaint(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
    int bottom = height - legend.height(graphics, width);
    double across = (double) width / columns;
    double down = (double) bottom / rows;
    for (int i = 0; i < figure.panels().size(); i++) {
      int row = i / columns;
      PanelChart.of(figure.panels().get(i))
          .draw(graphics, new Rectangle2D.Double(across * (i % columns), down * row, across, down));
    }
    legend.draw(graphics, bottom + 2, width);
  }

  private Dimension size() {
    int width = columns == 1 ? 660 : columns == 2 ? 920 : 1110;
    Graphics2D measure = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    return new Dimension(
        width, rows * (columns == 1 ? 400 : PANEL_HEIGHT) + legend.height(measure, width));
  }

  /** Writes NAME.svg and NAME.png into a folder, and returns the SVG. */
  public String write(Path folder) throws IOException {
    Dimension size = size();
    var image =
        new BufferedImage(
            PIXELS_PER_UNIT * size.width,
            PIXELS_PER_UNIT * size.height,
            BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(PIXELS_PER_UNIT, PIXELS_PER_UNIT);
    draw(graphics, size.width, size.height);
    var png = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(image, "png", out);
    }
    Files.write(folder.resolve(figure.name() + ".png"), png.toByteArray());
    String svg = svg(size);
    Files.writeString(folder.resolve(figure.name() + ".svg"), svg);
    return svg;
  }

  private String svg(Dimension size) throws IOException {
    SVGGeneratorContext context;
    try {
      context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().newDocument());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
    context.setComment(null);
    context.setPrecision(2);
    var graphics = new SVGGraphics2D(context, false);
    graphics.setSVGCanvasSize(size);
    draw(graphics, size.width, size.height);
    Element root = graphics.getRoot();
    root.setAttribute("viewBox", "0 0 " + size.width + " " + size.height);
    var text = new StringWriter();
    graphics.stream(root, text, false, true);
    return text.toString();
  }
}
