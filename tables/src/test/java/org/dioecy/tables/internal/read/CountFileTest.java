package org.dioecy.tables.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.dioecy.config.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CountFileTest {
  private static final Map<Integer, Long> CLEAN = Map.of(0, 1L, 3, 2L, 12, 1L);

  private static CountFile read(byte[] bytes, String column, String weight, String blank) {
    return CountFile.read(
        "f.csv", bytes, new CountColumns(List.of(column), weight, "", blank, "--blank "));
  }

  private static byte[] bytes(String lines) {
    return lines.replace('/', '\n').replace('~', '\r').replace('>', '\t').getBytes(UTF_8);
  }

  private static Map<Integer, Long> burdens(String lines, String blank) {
    return read(bytes(lines), "worms", "", blank).groups().get(0).hostsByBurden();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,worms/1,0/2,3/3,12/4,3",
        "worms/0/3/12/3//",
        "worms/0,0/3,0/12,0/3,0",
        "id;worms~/1;0~/2;3,0~/3;12~/4;3~/",
        "id>worms~1>0~2>3.0~3>1.2e1~4>3",
        "sep=;/id;worms/1;0/2;3/3;12/4;3",
        "Worms/Lake survey, 2020//id, WORMS ,,/1, 0,,/,,,/2,3,,//3,12,,/4,\"3\",,",
        "\uFEFFworms,note/0,\"a, b/c\"/3,5\" long/12,total blindness/3,",
        "id,worms/1,0/2,3/3,12/4,3/Total,18/Mean,4.5",
        "id,worms/1,0/2,3/Site A total,3/3,12/4,3/# checked twice",
        "id,worms/1,0/2,3/3,12/4,3/5,NA/6,n.a.",
        "id,worms/1,0/2,3/3,12/4,3/Total 2019,18",
        "year,id,worms/19,1,0/19,2,3/19,3,12/19,4,3/19,Total,18",
        "id,worms/1,0/2,3/# 9 spoilt,90/3,12/4,3"
      })
  void anOrdinaryFileReadsLikeACleanOne(String lines) {
    assertEquals(CLEAN, burdens(lines, ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
  void encodingsAreRecognised(String charset) {
    assertEquals(
        CLEAN,
        read(
                "Nr;Würmer\r\n1;0\r\n2;3\r\n3;12\r\n4;3".getBytes(Charset.forName(charset)),
                "würmer",
                "",
                "")
            .groups()
            .get(0)
            .hostsByBurden());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      id,worms/1,3/2,/3,1 | line 3, column worms: the count is blank
      worms/3//1 | --blank zero or --blank missing
      id,worms/1,3/2,-1 | line 3, column worms: the count "-1" is negative
      id,worms/1,2.5 | "2.5" is not a whole number
      id,worms//1,many | line 3, column worms: the count "many" is not a number
      id;worms/1;1.000 | thousands separator
      id,worms/1,3,0 | columns may have shifted
      id,wurms/1,3 | Did you mean wurms? Its columns are: id, wurms.
      worms,Worms ,worms/1,2,3 | 2 columns are named
      id,worms/1,4/2,3/3,5/,12 | looks like a totals row
      id,worms/1,4//Source of the data | may be a note
      id,worms/1,"4/2,3 | line 2: a quotation mark opens
      id,worms | no host
      """)
  void whatIsAmbiguousIsRefusedWithItsCause(String lines, String cause) {
    String message = assertThrows(BadInputException.class, () -> burdens(lines, "")).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aBlankMeansWhatTheUserSays() {
    assertEquals(Map.of(0, 1L, 3, 1L), burdens("id,worms/1,3/2,", "zero"));
    assertEquals(Map.of(0, 1L, 3, 2L), burdens("worms/3//3/", "zero"));
    assertEquals(
        List.of("f.csv: left out 2 hosts with a missing count."),
        read(bytes("id,worms/1,3/2,/3,NA"), "worms", "", "missing").notes());
  }

  @Test
  void aTotalIsRecognisedAboveAPartlyMissingRowAndEmptyRowsAreMentioned() {
    assertThrows(
        BadInputException.class, () -> read(bytes("f,m/1,2/3,NA/2,2/4,1/0,0/10,5"), "f+m", "", ""));
    assertTrue(
        read(bytes("f,m/1,2/,/2,2"), "f+m", "", "").notes().get(0).contains("skipped 1 empty row"));
  }

  @Test
  void sumsAndWeightsAreApplied() {
    assertEquals(
        CLEAN,
        read(bytes("a,b,n/0,0,1/1,2,2/9,9,0/12,0,1/,,4"), "a + B", "n", "")
            .groups()
            .get(0)
            .hostsByBurden());
  }
}
