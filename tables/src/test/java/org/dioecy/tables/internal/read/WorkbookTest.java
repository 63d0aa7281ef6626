package org.dioecy.tables.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dioecy.config.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String TYPES =
      """
      <Types>
      <Override PartName='/xl/workbook.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/>
      <Override PartName='/xl/styles.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/>
      <Override PartName='/xl/sharedStrings.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml'/>
      </Types>""";
  private static final String BOOK =
      """
      <workbook xmlns='%s' xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>
      <sheets><sheet name='Notes' sheetId='1' r:id='a'/><sheet name='Data' sheetId='2' r:id='b'/></sheets>
      %s</workbook>""";
  private static final String STYLES =
      """
      <styleSheet xmlns='%s'><numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts>
      <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='31'/></cellXfs>
      </styleSheet>""";
  private static final String SHEET =
      """
      <worksheet xmlns='%s'><sheetData>
      <row r='2'><c r='B2' t='inlineStr'><is><t>Worms</t></is></c></row>%s
      </sheetData>%s</worksheet>""";

  private String format = "0";
  private String calculation = "<calcPr calcId='191029'/>";
  private String merges = "";
  private String sharedString = "";

  /** Returns a workbook with an empty sheet, and one with these rows under a header in B2. */
  private byte[] workbook(String rows) throws IOException {
    return zip(
        Map.of(
            "[Content_Types].xml",
            TYPES,
            "xl/styles.xml",
            STYLES.formatted(MAIN, format),
            "xl/workbook.xml",
            BOOK.formatted(MAIN, calculation),
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Target='a.xml'/><Relationship Id='b' Target='b.xml'/></Relationships>",
            "xl/sharedStrings.xml",
            "<sst xmlns='" + MAIN + "'><si><t>" + sharedString + "</t></si></sst>",
            "xl/a.xml",
            "<worksheet xmlns='" + MAIN + "'><sheetData/></worksheet>",
            "xl/b.xml",
            SHEET.formatted(MAIN, rows, merges)));
  }

  private static byte[] zip(Map<String, String> parts) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (var part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static String row(int line, String attributes, String content) {
    return "<row r='"
        + line
        + "'><c r='B"
        + line
        + "' "
        + attributes
        + ">"
        + content
        + "</c></row>";
  }

  private static CountFile read(byte[] bytes) {
    return CountFile.read(
        "f.xlsx", bytes, new CountColumns(List.of("worms"), "", "", "missing", "--blank "));
  }

  private Map<Integer, Long> burdens(String rows) throws IOException {
    return read(workbook(rows)).groups().get(0).hostsByBurden();
  }

  private static void assertRefused(byte[] bytes, String cause) {
    String message = assertThrows(BadInputException.class, () -> read(bytes)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void theSheetWithTheColumnsIsFoundAndAFormulaGivesItsResult() throws IOException {
    String rows =
        row(3, "", "<v>0</v>")
            + row(4, "", "<v>3</v>")
            + row(5, "", "<f>4*3</f><v>12</v>")
            + row(6, "", "<v>3.0</v>");
    assertEquals(Map.of(0, 1L, 3, 2L, 12, 1L), burdens(rows));
  }

  @ParameterizedTest
  @CsvSource({
    "s='1', <v>45000</v>, 0, 2023-03-15",
    "s='1', <f>A1</f><v>45000</v>, 0, 2023-03-15",
    "s='3', <v>45000</v>, 0, 2023-03-15",
    "s='2', <v>45000</v>, [$-407]d. mmm, 2023-03-15",
    "s='2', <v>45000</v>, MM/YY, 2023-03-15",
    "s='2', <v>2</v>, [h]:mm, 48:00:00",
    "t='d', <v>2023-03-15</v>, 0, 2023-03-15"
  })
  void aDateOrATimeIsNoCount(String attributes, String content, String code, String shown)
      throws IOException {
    format = code;
    assertRefused(
        workbook(row(3, attributes, content)),
        "sheet Data, line 3, column Worms: the count \"" + shown + "\" is a date or a time");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0 \"adults\"", "[Red]#,##0", "General", "0.00E+00"})
  void lettersInANumberFormatMakeNoDate(String code) throws IOException {
    format = code;
    assertEquals(Map.of(7, 1L), burdens(row(3, "s='2'", "<v>7</v>")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<f>2*3</f>", "<f>2*3</f><v/>", "<f t='shared' si='0' ref='B4:B5'>2*3</f>"})
  void aFormulaWithoutItsResultIsNoBlank(String content) throws IOException {
    assertRefused(
        workbook(row(3, "", "<v>1</v>") + row(4, "", content)),
        "line 4, column Worms: the workbook holds a formula here, but not its result");
  }

  @Test
  void aFormulaThatGaveEmptyTextIsABlank() throws IOException {
    String rows = row(3, "t='str'", "<f>\"\"</f><v></v>") + row(4, "", "<v>2</v>");
    assertEquals(Map.of(2, 1L), burdens(rows));
  }

  @Test
  void resultsThatAreAllZeroAreDoubtedOrRefused() throws IOException {
    String rows = row(3, "", "<f>A3</f><v>0</v>") + row(4, "", "<v>2</v>");
    String notes = read(workbook(rows)).notes().toString();
    assertTrue(notes.contains("every formula has the stored result 0"), notes);
    calculation = "<calcPr fullCalcOnLoad='1'/>";
    assertRefused(workbook(rows), "recalculate");
  }

  @Test
  void aCountMergedOverSeveralHostsIsRefused() throws IOException {
    merges = "<mergeCells><mergeCell ref='B3:B4'/></mergeCells>";
    assertRefused(
        workbook(row(3, "", "<v>9</v>") + row(5, "", "<v>1</v>")),
        "line 4, column Worms: the count \"9\" is merged");
  }

  @ParameterizedTest
  @CsvSource({
    "t='s', <v>0</v>",
    "t='inlineStr', <is><t>%s</t></is>",
    "t='str', <f>A1</f><v>%s</v>"
  })
  void escapedCharactersAreReadAsThemselves(String type, String content) throws IOException {
    sharedString = "4_x000D_";
    assertEquals(Map.of(4, 1L), burdens(row(3, type, content.replace("%s", sharedString))));
    sharedString = "_x0024_ _x005F_x000D_ _xD83D__xde00_ _xD83D_";
    assertRefused(
        workbook(row(3, type, content.replace("%s", sharedString))),
        "\"$ _x000D_ 😀 \uFFFD\" is not a number");
  }

  @ParameterizedTest
  @ValueSource(strings = {"t='n'><v>4</v>", "t='s'><v>0</v>", "t='inlineStr'><is><t>4</t></is>"})
  void hiddenRowsAreReadAndMentioned(String cell) throws IOException {
    sharedString = "4";
    CountFile file = read(workbook("<row r='3' hidden='1'><c r='B3' " + cell + "</c></row>"));
    assertEquals(Map.of(4, 1L), file.groups().get(0).hostsByBurden());
    assertTrue(file.notes().get(0).contains("1 hidden or filtered row"), file.notes().toString());
  }

  @Test
  void anotherKindOfArchiveIsNamedAsSuch() throws IOException {
    assertRefused(zip(Map.of("content.xml", "<document-content/>")), "it may be ods");
  }
}
