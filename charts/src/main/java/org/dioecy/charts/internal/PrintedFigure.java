package org.dioecy.charts.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.lowagie.text.Document;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.BaseFont;
import com.lowagie.text.pdf.FontMapper;
import com.lowagie.text.pdf.PdfContentByte;
import com.lowagie.text.pdf.PdfWriter;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.text.Numbers;

/**
 * A figure at a size in millimetres, for a journal. Its smallest text has 7.5 points, whatever the
 * size.
 */
public final class PrintedFigure {
  private static final String FONT_FILE = "/font-fallback/LiberationSans-Regular.ttf";
  private static final double POINTS_PER_UNIT = 7.5 / 12;
  private static final double POINTS_PER_MM = 72 / 25.4;
  private static final double UNITS_PER_MM = POINTS_PER_MM / POINTS_PER_UNIT;
  private static final double PIXELS_PER_INCH = 600;
  private static final double NARROWEST_PANEL = 100;
  private static final double LOWEST_PANEL = 75;
  private static final double LOWEST_ROW = 26;

  /** The width that the y axis takes, and the height that the x axis does. */
  private static final int AXIS = 45;

  private final Figure figure;
  private final double width;
  private final double height;
  private final byte[] fontFile;
  private final boolean hasAllLetters;
  private final Drawing drawing;
  private final Dimension size;

  /** Takes a height of NaN to fit the panels. */
  public PrintedFigure(Figure figure, double width, double height) throws IOException {
    try (InputStream in = requireNonNull(BaseFont.class.getResourceAsStream(FONT_FILE))) {
      fontFile = in.readAllBytes();
    }
    Font font = font();
    hasAllLetters = Lettering.lackedBy(font, figure).isEmpty();
    this.figure = figure;
    int across = (int) Math.round(width * UNITS_PER_MM);
    int panels = figure.panels().size();
    int fitting = (int) Math.max(1, (across - AXIS) / NARROWEST_PANEL);
    int rows = (panels + fitting - 1) / fitting;
    drawing = new Drawing(figure, (panels + rows - 1) / rows, hasAllLetters ? font : Palette.FONT);

    Panel first = figure.panels().get(0);
    double lowest =
        Math.max(
            LOWEST_PANEL,
            (LOWEST_ROW + (first.marks().size() > 1 ? 12 + 3 * first.marks().size() : 0))
                * first.x().names().size());
    double needed =
        (AXIS + rows * (lowest + (panels > 1 ? 20 : 0)) + drawing.legendHeight(across))
            / UNITS_PER_MM;
    if (height < needed) {
      throw new BadInputException(
          "at "
              + Numbers.brief(width)
              + " mm wide, these panels and their legend need a height of "
              + (int) Math.ceil(needed)
              + " mm. Raise --size, or show less with --where.");
    }
    this.width = width;
    this.height =
        Double.isNaN(height) ? Math.ceil(Math.max(width * 60 / 85, needed + 10 * rows)) : height;
    size = new Dimension(across, (int) Math.round(this.height * UNITS_PER_MM));
  }

  private Font font() throws IOException {
    try {
      return Font.createFont(Font.TRUETYPE_FONT, new ByteArrayInputStream(fontFile))
          .deriveFont(12f);
    } catch (FontFormatException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns what the user should know of how its letters are drawn. */
  public List<String> warnings(boolean isPdf) {
    var warnings = new ArrayList<String>();
    if (!hasAllLetters) {
      warnings.add(
          "Dioecy's font lacks some of these letters, so this machine's fonts are used. A PDF holds them as outlines.");
      Lettering.warning(Lettering.lackedByMachine(figure)).ifPresent(warnings::add);
    } else if (isPdf && Lettering.texts(figure).anyMatch(Lettering::needsLayout)) {
      warnings.add(
          "the PDF holds labels that run from right to left, or have combining marks, as outlines. They cannot be searched or edited.");
    }
    return warnings;
  }

  public byte[] png() throws IOException {
    return ImageFormats.png(
        drawing, size, PIXELS_PER_INCH / 25.4 * width / size.width, PIXELS_PER_INCH);
  }

  public byte[] svg() throws IOException {
    // Arial and Helvetica have the same widths.
    return ImageFormats.svg(
            drawing,
            size,
            Map.of("width", Numbers.exact(width) + "mm", "height", Numbers.exact(height) + "mm"))
        .replace(
            "font-family=\"'Liberation Sans'\"",
            "font-family=\"'Liberation Sans', Arial, Helvetica, sans-serif\"")
        .replace(
            "font-family=\"&apos;Liberation Sans&apos;\"",
            "font-family=\"'Liberation Sans', Arial, Helvetica, sans-serif\"")
        .getBytes(UTF_8);
  }

  public byte[] pdf() throws IOException {
    BaseFont embedded =
        BaseFont.createFont(
            FONT_FILE, BaseFont.IDENTITY_H, BaseFont.EMBEDDED, false, fontFile, null);
    FontMapper alwaysEmbedded =
        new FontMapper() {
          @Override
          public BaseFont awtToPdf(Font font) {
            return embedded;
          }

          @Override
          public Font pdfToAwt(BaseFont font, int points) {
            return Palette.FONT.deriveFont((float) points);
          }
        };
    var page = new Rectangle((float) (width * POINTS_PER_MM), (float) (height * POINTS_PER_MM));
    var pdf = new ByteArrayOutputStream();
    try (var document = new Document(page, 0, 0, 0, 0)) {
      PdfWriter writer = PdfWriter.getInstance(document, pdf);
      document.open();
      PdfContentByte content = writer.getDirectContent();
      Graphics2D graphics = new PdfCanvas(content, page, alwaysEmbedded, !hasAllLetters);
      graphics.scale(POINTS_PER_UNIT, POINTS_PER_UNIT);
      drawing.draw(graphics, size.width, size.height);
      graphics.dispose();
    }
    return pdf.toByteArray();
  }
}
