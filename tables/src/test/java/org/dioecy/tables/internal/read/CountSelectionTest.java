package org.dioecy.tables.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dioecy.config.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Eggs, --where, and groups of several columns. */
class CountSelectionTest {
  private static CountFile read(String lines, String eggs, List<String> groups, String... where) {
    return CountFile.readForFit(
        "f.csv",
        lines.replace('/', '\n').getBytes(UTF_8),
        new CountColumns(
            List.of("n"),
            eggs,
            "",
            groups,
            "",
            "--blank ",
            new TableOptions(List.of("ND"), "", List.of(where))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      pop!=control | [2, 3, 4]
      pop=B        | [3, 4]
      age=5        | [1, 2]
      age>5        | [3]
      age>=5       | [1, 2, 3]
      age<10       | [1, 2]
      age=NA       | [4]
      """)
  void whereKeepsItsRows(String condition, String kept) {
    CountFile file = read("pop,age,n/Control,5,1/A,5.0,2/B,10,3/b ,ND,4", "", List.of(), condition);
    assertEquals(kept, file.groups().get(0).hostsByBurden().keySet().toString());
    assertTrue(file.notes().toString().contains("--where left out"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      pop,n/A,1/B,2/A,4/B,3/,10 | ''  | pop!=A | looks like a totals row
      pop,n/A,1/B,2             | ''  | pop=C  | no row has "C"
      pop,n/A,1/B,2             | ''  | pop>1  | is not a plain number
      pop,n/A,1/B,2             | ''  | sex=f  | no column "sex"
      n,e/1,/2,5                | e   | n>0    | the count is blank
      n,e/1,>100/2,5            | e   | n>0    | a count of eggs must be a number
      n,e/1,-1/2,5              | e   | n>0    | is negative
      n,e/1,"1,200"/2,5         | e   | n>0    | thousands separator
      n,e/1,3/2,5               | n   | n>0    | is named twice
      """)
  void whatCouldBeMisreadIsRefused(String lines, String eggs, String condition, String cause) {
    String message =
        assertThrows(BadInputException.class, () -> read(lines, eggs, List.of(), condition))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void eggsAreAddedUpAndThenRounded() {
    Counts hosts =
        read("n,liver,gut/2,1.4,1.4/3,ND,7/4,12.345,0", "liver+gut", List.of()).groups().get(0);
    assertEquals(3, hosts.size());
    assertEquals(
        List.of(3, 12), hosts.eggs().keySet().stream().map(Counts.WithEggs::eggs).toList());
  }

  @Test
  void eggsThatRoundToNoneAreMentionedAndACodeInAFilterHasAnEffect() {
    String notes = read("age,n,e/ND,2,3/7,3,0.4/9,4,0", "e", List.of(), "age>5").notes().toString();
    assertTrue(notes.contains("rounding made 1 egg count above 0 into 0"), notes);
    assertFalse(notes.contains("has no effect"), notes);
  }

  @Test
  void severalColumnsMakeAGroup() {
    List<Counts> groups =
        read("site,year,n/a,1,5/a,2,6/b,1,7/a,1,9", "", List.of("site", "year")).groups();
    assertEquals(List.of("a / 1", "a / 2", "b / 1"), groups.stream().map(Counts::group).toList());
    assertEquals(List.of(2L, 1L, 1L), groups.stream().map(Counts::size).toList());
  }
}
