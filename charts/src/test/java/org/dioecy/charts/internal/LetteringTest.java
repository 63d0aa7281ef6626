package org.dioecy.charts.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.lowagie.text.pdf.PdfReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class LetteringTest {
  private static final String ALEF = "\u05D0";
  private static final String SHIN = "\u05E9";

  /** Shows the letters after it from left to right, whatever their script. */
  private static final String LEFT_TO_RIGHT = Character.toString(0x202D);

  /** Has a text as the title of two panels, as the label of both shared axes, and in the legend. */
  private static PrintedFigure showing(String text) throws IOException {
    var dots = new Mark.Dots(0, text, List.of(new Mark.Datum(1, 2), new Mark.Datum(3, 4)));
    var panel = new Panel(text, Scale.linear(text), Scale.linear(text), List.of(dots));
    return new PrintedFigure(new Figure("", "", "", List.of(panel, panel)), 120, 60);
  }

  private static List<Element> svgTexts(String typed, String shown) throws Exception {
    NodeList texts =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(withoutDoctype(showing(typed).svg())))
            .getElementsByTagName("text");
    return IntStream.range(0, texts.getLength())
        .mapToObj(i -> (Element) texts.item(i))
        .filter(text -> text.getTextContent().equals(shown))
        .toList();
  }

  /** A parser would go to the network for the document type. */
  private static byte[] withoutDoctype(byte[] svg) {
    return new String(svg, ISO_8859_1).replaceFirst("<!DOCTYPE[^>]*>", "").getBytes(ISO_8859_1);
  }

  private static String pdfPage(String text) throws IOException {
    try (var pdf = new PdfReader(showing(text).pdf())) {
      return new String(pdf.getPageContent(1), ISO_8859_1);
    }
  }

  @Test
  void anSvgHoldsCharactersBeyondTheBasicPlaneAsTyped() throws Exception {
    assertEquals(5, svgTexts("𝜆 😀 <&>", "𝜆 😀 <&>").size());
  }

  @Test
  void whatXmlCannotHoldIsReplaced() throws Exception {
    assertEquals(5, svgTexts("a\u0001b\nc\uD83Dd\uFFFF", "a b c\uFFFDd\uFFFD").size());
  }

  @Test
  void anSvgSaysWhichLabelsRunFromRightToLeft() throws Exception {
    assertEquals("rtl", svgTexts(ALEF + " 1", ALEF + " 1").get(0).getAttribute("direction"));
    assertEquals("", svgTexts("a " + ALEF, "a " + ALEF).get(0).getAttribute("direction"));
  }

  @Test
  void aPdfHasTheFirstHebrewLetterOnTheRight() throws IOException {
    String page = pdfPage(ALEF + SHIN);
    assertEquals(pdfPage(LEFT_TO_RIGHT + SHIN + ALEF), page);
    assertNotEquals(pdfPage(LEFT_TO_RIGHT + ALEF + SHIN), page);
  }

  @Test
  void theUserIsToldOfOutlinesAndOfLettersThatNoFontHas() throws IOException {
    assertEquals(List.of(), showing("φ").warnings(/* isPdf= */ true));
    assertEquals(List.of(), showing(ALEF).warnings(/* isPdf= */ false));
    assertTrue(showing(ALEF).warnings(/* isPdf= */ true).get(0).contains("as outlines"));
    String warnings = showing(Character.toString(0x50000)).warnings(/* isPdf= */ false).toString();
    assertTrue(
        warnings.contains("no font on this machine has") && warnings.contains("U+50000"), warnings);
  }
}
