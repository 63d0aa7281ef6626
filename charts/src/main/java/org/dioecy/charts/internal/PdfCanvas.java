package org.dioecy.charts.internal;

import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.FontMapper;
import com.lowagie.text.pdf.PdfContentByte;
import com.lowagie.text.pdf.PdfGraphics2D;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;

/**
 * Draws on a PDF page. OpenPDF sets letters from left to right, one by one, so text that needs more
 * is laid out by Java and drawn as outlines. A copy from {@code create()} does not do that.
 */
final class PdfCanvas extends PdfGraphics2D {
  PdfCanvas(PdfContentByte content, Rectangle page, FontMapper fonts, boolean onlyOutlines) {
    super(content, page.getWidth(), page.getHeight(), fonts, onlyOutlines, false, 0);
  }

  @Override
  public void drawString(String text, float x, float y) {
    if (Lettering.needsLayout(text)) {
      fill(
          new TextLayout(text, getFont(), getFontRenderContext())
              .getOutline(AffineTransform.getTranslateInstance(x, y)));
    } else {
      super.drawString(text, x, y);
    }
  }
}
