package org.dioecy.tables.internal.read;

import static org.dioecy.tables.internal.read.WorkbookMarkup.attribute;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/** What a sheet's XML says of merged cells, hidden rows and the results of formulas. */
final class SheetMarkup {
  private final List<CellRangeAddress> merges = new ArrayList<>();
  private final Set<String> emptyTextResults = new HashSet<>();
  private long hiddenRows;
  private long zeroResults;
  private boolean hasOtherResults;
  private boolean hasIsoDates;

  static SheetMarkup read(XMLStreamReader xml) throws XMLStreamException {
    var sheet = new SheetMarkup();
    String address = "";
    String type = "";
    boolean inFormulaCell = false;
    boolean inUncountedHiddenRow = false;
    while (WorkbookMarkup.nextElement(xml)) {
      switch (xml.getLocalName()) {
        case "row" -> inUncountedHiddenRow = WorkbookMarkup.isTrue(xml, "hidden");
        case "c" -> {
          address = attribute(xml, "r");
          type = attribute(xml, "t");
          inFormulaCell = false;
          sheet.hasIsoDates |= type.equals("d");
        }
        case "f" -> inFormulaCell = true;
        case "v", "is" -> {
          sheet.hiddenRows += inUncountedHiddenRow ? 1 : 0;
          inUncountedHiddenRow = false;
          if (inFormulaCell && xml.getLocalName().equals("v")) {
            sheet.addResult(address, type, xml.getElementText().strip());
          }
        }
        case "mergeCell" -> sheet.merges.add(CellRangeAddress.valueOf(attribute(xml, "ref")));
        default -> {}
      }
    }
    return sheet;
  }

  private void addResult(String address, String type, String result) {
    if (CellKind.number(result) == 0) {
      zeroResults++;
    } else if (!result.isEmpty()) {
      hasOtherResults = true;
    } else if (type.equals("str")) {
      emptyTextResults.add(address);
    }
  }

  List<CellRangeAddress> merges() {
    return merges;
  }

  /** Returns whether a formula was calculated and gave "", which is a blank and not a gap. */
  boolean gaveEmptyText(CellAddress address) {
    return emptyTextResults.contains(address.toString());
  }

  /** Returns the number of hidden rows that hold a value. */
  long hiddenRows() {
    return hiddenRows;
  }

  long zeroResults() {
    return zeroResults;
  }

  boolean hasOtherResults() {
    return hasOtherResults;
  }

  boolean hasIsoDates() {
    return hasIsoDates;
  }
}
