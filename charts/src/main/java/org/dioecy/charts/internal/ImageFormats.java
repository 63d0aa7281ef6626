package org.dioecy.charts.internal;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.text.Bidi;
import java.util.Map;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** A drawing as SVG or PNG. */
final class ImageFormats {
  private static final double SCREEN_UNITS_PER_INCH = 96;

  private ImageFormats() {}

  static byte[] png(Drawing drawing, Dimension size, double pixelsPerUnit) throws IOException {
    return png(drawing, size, pixelsPerUnit, pixelsPerUnit * SCREEN_UNITS_PER_INCH);
  }

  static byte[] png(Drawing drawing, Dimension size, double pixelsPerUnit, double pixelsPerInch)
      throws IOException {
    var image =
        new BufferedImage(
            (int) Math.round(pixelsPerUnit * size.width),
            (int) Math.round(pixelsPerUnit * size.height),
            BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(pixelsPerUnit, pixelsPerUnit);
    drawing.draw(graphics, size.width, size.height);

    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    IIOMetadata metadata =
        writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(image), null);
    var density = new IIOMetadataNode("pHYs");
    String perMetre = Long.toString(Math.round(pixelsPerInch / 0.0254));
    Map.of("pixelsPerUnitXAxis", perMetre, "pixelsPerUnitYAxis", perMetre, "unitSpecifier", "meter")
        .forEach(density::setAttribute);
    var root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
    root.appendChild(density);
    metadata.mergeTree(root.getNodeName(), root);

    var png = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(png)) {
      writer.setOutput(out);
      writer.write(new IIOImage(image, null, metadata));
    } finally {
      writer.dispose();
    }
    return png.toByteArray();
  }

  /** Takes attributes for its root, such as a width in millimetres. */
  static String svg(Drawing drawing, Dimension size, Map<String, String> attributes)
      throws IOException {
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
    drawing.draw(graphics, size.width, size.height);
    Element root = graphics.getRoot();
    root.setAttribute("viewBox", "0 0 " + size.width + " " + size.height);
    attributes.forEach(root::setAttribute);
    markRightToLeft(root.getElementsByTagName("text"));
    var text = new StringWriter();
    // Batik would escape each half of a character beyond U+FFFF on its own, which XML forbids.
    graphics.stream(root, text, /* useCss= */ false, /* escaped= */ false);
    return text.toString();
  }

  /** Java takes a label's direction from its first letter, but an SVG must be told. */
  private static void markRightToLeft(NodeList texts) {
    int count = texts.getLength();
    for (int i = 0; i < count; i++) {
      var text = (Element) texts.item(i);
      if (!new Bidi(text.getTextContent(), Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT)
          .baseIsLeftToRight()) {
        text.setAttribute("direction", "rtl");
        text.setAttribute("text-anchor", "end");
      }
    }
  }
}
