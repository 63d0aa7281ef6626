package org.dioecy.tables.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** What a workbook's XML says beyond its cells' values. */
final class WorkbookMarkup {
  /** How far the stored results of the formulas can be trusted. */
  enum Results {
    CALCULATED,
    /** All are 0, which may be true. */
    DOUBTFUL,
    /** All are 0, as the program that wrote them does not calculate. */
    PLACEHOLDERS
  }

  private static final String STRICT_LINKS =
      "http://purl.oclc.org/ooxml/officeDocument/relationships";
  private static final String TRANSITIONAL_LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final Pattern ISO_DATE_CELL =
      Pattern.compile("(<(?:\\w+:)?c\\s[^>]*?\\bt\\s*=\\s*)[\"']d[\"']");

  private final Map<String, SheetMarkup> sheetsByPart = new HashMap<>();
  private final Map<String, Map<String, String>> linksByPart = new HashMap<>();
  private String mainPart = "";
  private boolean hasStyles;
  private boolean hasStrictNames;
  private boolean hasCalculationSettings;
  private boolean asksForCalculation;

  WorkbookMarkup(WorkbookArchive archive) throws IOException, XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    for (String part : archive.parts()) {
      if (part.endsWith(".xml") || part.endsWith(".rels")) {
        try (InputStream in = archive.open(part)) {
          read(part, in, factory);
        }
      }
    }
  }

  private void read(String part, InputStream in, XMLInputFactory factory)
      throws XMLStreamException {
    XMLStreamReader xml;
    try {
      xml = factory.createXMLStreamReader(in);
      if (!nextElement(xml)) {
        return;
      }
    } catch (XMLStreamException notXml) {
      // An add-in's broken part does no harm. One that holds cells fails when they are read.
      return;
    }
    switch (xml.getLocalName()) {
      case "workbook" -> readMain(part, xml);
      case "worksheet" -> sheetsByPart.put(part, SheetMarkup.read(xml));
      case "Relationships" -> readLinks(part, xml);
      case "styleSheet" -> hasStyles = true;
      default -> {}
    }
  }

  private void readMain(String part, XMLStreamReader xml) throws XMLStreamException {
    mainPart = part;
    hasStrictNames = String.valueOf(xml.getNamespaceURI()).contains("purl.oclc.org");
    while (nextElement(xml)) {
      if (xml.getLocalName().equals("calcPr")) {
        hasCalculationSettings = true;
        asksForCalculation = isTrue(xml, "fullCalcOnLoad");
      }
    }
  }

  private void readLinks(String part, XMLStreamReader xml) throws XMLStreamException {
    var targets = new HashMap<String, String>();
    while (nextElement(xml)) {
      targets.put(attribute(xml, "Id"), attribute(xml, "Target"));
    }
    linksByPart.put(part.replaceFirst("_rels/([^/]*)\\.rels$", "$1"), targets);
  }

  boolean isWorkbook() {
    return !mainPart.isEmpty();
  }

  boolean hasStyles() {
    return hasStyles;
  }

  /** Returns the markup of the sheet that the main part links to by an id. */
  SheetMarkup sheet(String id) {
    String target = linksByPart.getOrDefault(mainPart, Map.of()).getOrDefault(id, "");
    String folder = mainPart.substring(0, mainPart.lastIndexOf('/') + 1);
    String part = target.startsWith("/") ? target.substring(1) : folder + target;
    return sheetsByPart.entrySet().stream()
        .filter(sheet -> sheet.getKey().equalsIgnoreCase(part))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseGet(SheetMarkup::new);
  }

  /**
   * Libraries that write formulas store 0 for each, and either ask for a calculation on opening or
   * leave out the settings that spreadsheet programs write.
   */
  Results results() {
    long zeros = sheetsByPart.values().stream().mapToLong(SheetMarkup::zeroResults).sum();
    if (zeros == 0 || sheetsByPart.values().stream().anyMatch(SheetMarkup::hasOtherResults)) {
      return Results.CALCULATED;
    }
    boolean neverCalculated = asksForCalculation || (!hasCalculationSettings && zeros > 1);
    return neverCalculated ? Results.PLACEHOLDERS : Results.DOUBTFUL;
  }

  /** Returns whether it has the names or the dates of Strict Open XML, which fastexcel refuses. */
  boolean isStrict() {
    return hasStrictNames || sheetsByPart.values().stream().anyMatch(SheetMarkup::hasIsoDates);
  }

  /** Returns a part with the usual names for its links, and its ISO dates as text. */
  byte[] transitional(String part, byte[] bytes) {
    // This charset leaves every byte as it is.
    String xml = new String(bytes, ISO_8859_1);
    String changed =
        sheetsByPart.containsKey(part)
            ? ISO_DATE_CELL.matcher(xml).replaceAll("$1\"str\"")
            : xml.replace(STRICT_LINKS, TRANSITIONAL_LINKS);
    return changed.getBytes(ISO_8859_1);
  }

  /** Moves to the start of the next element, and returns whether there is one. */
  static boolean nextElement(XMLStreamReader xml) throws XMLStreamException {
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
    }
    return false;
  }

  static String attribute(XMLStreamReader xml, String name) {
    String value = xml.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  static boolean isTrue(XMLStreamReader xml, String name) {
    String value = attribute(xml, name);
    return value.equals("1") || value.equals("true");
  }
}
