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

/** Tables whose cells all parse, but may not mean what they seem to. A slash ends a line. */
class CountMeaningTest {
  private static byte[] bytes(String lines) {
    return lines.replace('/', '\n').getBytes(UTF_8);
  }

  private static CountFile read(String lines, String total) {
    var columns = new CountColumns(List.of(total), "", "", "zero", "--blank ");
    return CountFile.readForFit("f.csv", bytes(lines), columns);
  }

  private static CountFile bySite(byte[] bytes) {
    return CountFile.readForFit("f.csv", bytes, new CountColumns(List.of("n"), "", "site", "", ""));
  }

  private static void assertNoted(CountFile file, String doubt) {
    assertTrue(file.notes().toString().contains(doubt), file.notes().toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      id,slides,/,a,b/1,1,2/2,9,0 | slides a+slides b
      id,slides,/,a,b/1,1,2/2,9,0 | a+b
      id,s,,t,/,1,2,1,2/1,1,2,0,0/2,9,0,0,0 | s 1+s 2
      ,worms,/id,f,m/1,1,2/2,9,0 | f+m
      "site" "n"/"1" "a b" 3/"2" "c" 9 | n
      "site","n"/"1","a",3/"2","c",9 | n
      "","site","n"/"1","a",3/"2","c",9 | n
      site   n/a      3/bb     9 | n
      id,n,/1,3,/2,9,checked twice | n
      id,pairs,single/1,1,1/2,4,1 | pairs+pairs+single
      """)
  void theseLayoutsHoldAHostWithThreeWormsAndOneWithNine(String lines, String total) {
    assertEquals(Map.of(3, 1L, 9, 1L), read(lines, total).groups().get(0).hostsByBurden());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      id,place,n,,/1,Mill,4,,/2,Road 7, 160,5,/3,Barn,0,, | n | line 3: this row runs past
      id,place,n,note/1,Mill,4,/2,Road 7, 160,5,/3,Barn,0,thin | n | line 3: this row runs past
      id,length,n,/1,10,4,/2,10,5,0/3,12,1, | n | line 3: this row runs past
      site n/a 3/9/b 2 | n | line 3: this row has 1 cell
      id,n,/,left,right/1,1,2/2,9,0 | n | the header has two rows
      id,n/1,3/2,5-9 | n | line 3, column n: the count "5-9" is a range
      id,n/1,3/2,<5 | n | is a range
      id,n/1,3/2,0+ | n | says nothing
      a,b/1,3/2,5+ | a+b | only in a single --total column
      a,b/1,3/2,5 | a+a | named twice
      id,n/1,3/2,-9 | n | name it with --missing
      """)
  void whatWouldBeMisreadIsRefused(String lines, String total, String cause) {
    String message = assertThrows(BadInputException.class, () -> read(lines, total)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      id,meanEPG/1,7/2,3 | meanEPG | seems to hold eggs
      id,egg_count/1,7/2,3 | egg_count | seems to hold eggs
      id,n/1,50/2,0/3,350/4,100 | n | a multiple of 50
      id,n/1,24/2,0/3,72/4,48 | n | a multiple of 24
      id,n,hook/,1,1/1,0,0/2,12,9 | n | may be a second header row
      id,place,n,note/1,Mill,4,/2,Road, 7,55/3,Barn,9, | n | line 3, column note: a bare number
      id,n/1,4/2,999/3,11 | n | 999 is counted as worms
      id,n/1,4/2,5/3,5+ | n | overlaps other counts
      id,mass,n/,(g),/1,2.5,4/2,3.1,0 | n | line 2: counted as a host without worms
      id,n/1,4/2,0/From the lab book, | n | line 4: counted as a host without worms
      id,n,mass/1,4,20/2 0,31/3,1,25 | n | line 3: this row has fewer cells
      """)
  void whatMayBeMisreadIsMentioned(String lines, String total, String doubt) {
    assertNoted(read(lines, total), doubt);
  }

  @ParameterizedTest
  @ValueSource(strings = {"id,n/1,3/2,6/3,0", "id,n/1,2/2,4/3,8/4,20", "id,n/A1,3/A2,/A3,1"})
  void anOrdinaryTableRaisesNoDoubt(String lines) {
    assertEquals(List.of(), read(lines, "n").notes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"5+", "5 +", ">=5", "≥ 5", ">4", "5 or more", "more than 4"})
  void anOpenClassIsReadInItsUsualSpellings(String open) {
    Counts counts = read("id,n/1,2/2," + open, "n").groups().get(0);
    assertEquals(Map.of(2, 1L), counts.hostsByBurden());
    assertEquals(Map.of(5, 1L), counts.atLeast());
  }

  @Test
  void anEmpiricalBurdenTakesNoOpenClass() {
    var columns = new CountColumns(List.of("n"), "", "", "", "");
    String message =
        assertThrows(BadInputException.class, () -> CountFile.read("f", bytes("n/1/5+"), columns))
            .getMessage();
    assertTrue(message.contains("needs every count"), message);
  }

  @Test
  void aMissingCodeMatchesInAnyCaseOrNotationAndAnIdleOneIsMentioned() {
    var columns =
        new CountColumns(
            List.of("n"),
            "",
            "",
            List.of(),
            "",
            "",
            new TableOptions(List.of("nd", "-9", "?"), "", List.of()));
    CountFile file = CountFile.readForFit("f", bytes("id,n/1,ND/2,-9.0/3,4"), columns);
    assertEquals(Map.of(4, 1L), file.groups().get(0).hostsByBurden());
    assertNoted(file, "left out 2 hosts");
    assertNoted(file, "--missing ? has no effect");
  }

  @Test
  void composedAndDecomposedAccentsAreOneGroup() {
    CountFile file = bySite(bytes("site,n/R\u00EDo,1/Ri\u0301o,4"));
    assertEquals(List.of(2L), file.groups().stream().map(Counts::size).toList());
    assertEquals(List.of(), file.notes());
  }

  @ParameterizedTest
  @CsvSource({"North,NORTH", "Río,Rio", "Site A,site_a", "1,1.0"})
  void groupsThatAreSpeltAlikeAreMentioned(String one, String other) {
    CountFile file = bySite(bytes("site,n/" + one + ",1/" + other + ",4"));
    assertEquals(2, file.groups().size());
    assertNoted(file, "are separate groups");
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,Север,Юг", "GBK,北方,南方", "Shift_JIS,北部,南部"})
  void namesInACodePageStayApartAndTheAssumedOneIsNamed(String charset, String one, String other) {
    String text = "site,n\n" + one + ",1\n" + other + ",4\n";
    CountFile file = bySite(text.getBytes(Charset.forName(charset)));
    assertEquals(2, file.groups().size());
    assertNoted(file, "read as Windows-1252");
  }
}
