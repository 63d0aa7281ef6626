package org.dioecy.tables.internal.read;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.read.TableRemarks.LeftOutRow;
import org.dioecy.tables.internal.text.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Surveys as they come from other people. All the tables are made up. */
class SurveyLayoutsTest {
  private String by = "";
  private String pool = "";
  private List<String> renamed = List.of();
  private List<String> where = List.of();
  private List<String> holdOut = List.of();
  private List<String> same = List.of();

  private SurveyData read(String rows) {
    return read(rows.replace(';', '\n').getBytes(UTF_8));
  }

  private SurveyData read(byte[] bytes) {
    var request =
        new SurveyRequest(by, renamed, new TableOptions(List.of(), "", where), pool, holdOut);
    return SurveyFile.read("s.csv", bytes, request, new SiteNames(same));
  }

  private void assertRefused(String rows, String cause) {
    assertSays(assertThrows(BadInputException.class, () -> read(rows)).getMessage(), cause);
  }

  private static void assertSays(Object said, String words) {
    assertTrue(said.toString().contains(words), said.toString());
  }

  private static String each(SurveyData data, Function<Survey, Object> part) {
    return data.rows().stream().map(part).map(Object::toString).collect(Collectors.joining(" "));
  }

  private static String brief(Survey row) {
    return Numbers.exact(row.time())
        + ":"
        + Numbers.exact(row.minAge())
        + "-"
        + Numbers.exact(row.maxAge())
        + ":"
        + row.positive()
        + "/"
        + row.examined();
  }

  @Test
  void espensHeadersNeedNoFlagInAnySeparatorEncodingOrCase() {
    String rows =
        "Year,Age_start,Age_end,Examined,Positive\n2025,6,12,120,38.4\n2025,10,10,50,14\nnull,6,12,60,20\n";
    SurveyData data = read(rows);
    assertEquals("2025:6-13:38/120 2025:10-11:14/50", each(data, SurveyLayoutsTest::brief));
    assertEquals(
        new TableRemarks(
            List.of(),
            List.of("s.csv: rounded 1 fractional positive to whole people."),
            List.of(new LeftOutRow("s.csv, line 4", "", "the year is missing"))),
        data.remarks());
    String other =
        "Surveys by year\n\n"
            + rows.replace(',', ';').replace('.', ',').replace("Year", "SURVEYYEAR");
    assertEquals(
        each(data, SurveyLayoutsTest::brief),
        each(read(other.getBytes(UTF_16)), SurveyLayoutsTest::brief));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time,Year,max_age,Age_end,examined,positive;3,2020,9,14,30,2 | 3:-9:2/30
          time,min_age,last_age,examined,positive;3,7,7,30,2           | 3:7-8:2/30
          time,min_age,max_age,examined,positive;3,15,999,30,2         | 3:15-999:2/30
          time,min_age,max_age,examined,positive;3,999,999,30,2        | 3:-:2/30
          Year,Age_start,Age_end,Examined,Positive;2020,999,999,30,2   | 2020:-:2/30
          Year,Age_start,Age_end,Examined,Positive;2020,NULL,NA,30,2   | 2020:-:2/30
          time,examined,positive;0,30,2;999,30,3                       | 0:-:2/30 999:-:3/30
          Year,Examined,Positive;2020,30,2;2021,30,2;999,30,3          | 2020:-:2/30 2021:-:2/30
          time,examined,positive;1,999,999                             | 1:-:999/999
          Year,Examined,Positive;1,999,999;1,30,999;1,2000,999;1,999,5 | 1:-:999/2000 1:-:5/999
          time,examined,positive,prevalence;1,30,3,10;1,50,NA,20       | 1:-:3/30
          """)
  void agesAndCodesAreReadAsTheLayoutMeansThem(String rows, String surveys) {
    assertEquals(surveys, each(read(rows), SurveyLayoutsTest::brief));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Prevalence;30,33.3;50,0.0;200,0.5            | 10 0 1  | 3 rows from "Prevalence", read as per cents
          Prevalence;30,0.333;50,1;20,0.05             | 10 50 1 | read as fractions
          Prevalence;30,0.3;30,0.1;30,1.2              | 9 3     | read as fractions
          Prevalence;30,10%;200,0.5%                   | 3 1     | read as per cents
          Positive,Prevalence;1000,5,0.5;1000,null,0.8 | 5 8     | 1 row from "Prevalence", read as per cents
          Positive,Prevalence;30,3,0.1;30,7,0.2;50,,0.2 | 3 7 10 | 1 row from "Prevalence", read as fractions
          Positive;30,0.4;50,0.12;20,0                 | 12 6 0  | from "Positive", read as fractions
          Positive;30,33.3;60,81.7;50,20               | 10 49 10 | from "Positive", read as per cents
          Positive;30,3.33;60,11.67;70,4.29            | 1 7 3   | from "Positive", read as per cents
          Positive;120,31.7;120,12.5                   | 32 13   | rounded 2 fractional positives
          Positive;120,38.400;50,14.000                | 38 14   | rounded 1 fractional positive
          Positive;2000,999                            | 999     | took 999 as a count in 1 cell of "Positive"
          Positive;30,999;30,4                         | 4       | took 999 as missing in 1 cell of "Positive"
          """)
  void theUnitIsDecidedForTheWholeColumnAndIsTold(String rows, String positives, String reading) {
    SurveyData data = read("Year,Examined," + rows.replace(";", ";2020,"));
    assertEquals(positives, each(data, Survey::positive));
    assertSays(data.remarks().readings(), reading);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Positive;30,0.4;50,0.12                   | seems to hold fractions and not counts
          Positive;30,0.4;50,12                     | between 0 and 1 as a count in 1 cell
          Positive;30,40;50,12;50,10                | If it holds per cents, add --column prevalence=
          Prevalence;1000,0.4;1000,0.2              | If they are per cents, put % in the header
          Positive,Prevalence;30,3,80;30,null,50    | does not agree with "Positive"
          """)
  void aGuessThatMayWellBeWrongGetsAWarning(String rows, String warning) {
    assertSays(read("Year,Examined," + rows.replace(";", ";2020,")).remarks().warnings(), warning);
  }

  @Test
  void theAdviceOnSharesWorksAndTwoYearsAreNotChosenBetween() {
    assertRefused("Year,SurveyYear,Examined,Positive;1,2,3,1", "choose with --column time=HEADER");
    assertRefused("Year,Examined,Positive;1,12,30;1,9,40", "2 of 2 rows cannot be used");
    renamed = List.of("prevalence=Positive");
    assertEquals("12 6", each(read("Year,Examined,Positive;1,30,40;1,50,12"), Survey::positive));
  }

  @Test
  void eachUnusableRowIsListedUntilHalfAre() {
    by = "site";
    where = List.of("Year>=2000");
    String faulty =
        "site,Year,Age_start,Age_end,Examined,Positive;,2020,5,9,30,2;B,2020,9,5,30,2;C,2019-20,5,9,30,2;A,1990,5,9,3,9";
    String good = ";A,2020,5,9,30,1;A,2021,5,9,30,2;A,2022,5,9,30,3";
    assertRefused(faulty + good, "3 of 6 rows cannot be used");
    assertRefused(faulty + good, "line 3: in the column \"Age_end\", \"5\" is below the first age");

    SurveyData data = read(faulty + good + ";D,2020,5,9,null,null");
    assertEquals(Set.of("B", "C", "D"), Set.copyOf(data.sitesWithoutCounts()));
    List<LeftOutRow> leftOut = data.remarks().leftOut();
    assertEquals(List.of("", "B", "C", "D"), leftOut.stream().map(LeftOutRow::site).toList());
    assertEquals(new LeftOutRow("s.csv, line 2", "", "the site is missing"), leftOut.get(0));
  }

  @Test
  void twoValuesOfOneColumnMeanEitherAndHeldOutPlacesCountUsableRows() {
    by = "site";
    String rows =
        "site,time,examined,positive;A,1,9,1;B,1,9,2;A,2,,;C,2,9,3;A,2,9,4;C,3,9,5;C,null,9,6";
    where = List.of("site=a", "site=C", "time<3");
    holdOut = List.of("time=2", "time=7");
    SurveyData data = read(rows);
    assertEquals("1 3 4", each(data, Survey::positive));
    assertEquals(Set.of(1, 2), data.heldOut());
    assertSays(data.remarks().warnings(), "--hold-out time=7: no row has");
    holdOut = List.of("time>2");
    assertRefused(rows, "no usable row of s.csv meets --hold-out time>2");
  }

  @Test
  void everySiteHasOnePool() {
    by = "school";
    pool = "district";
    String rows = "school,district,time,examined,positive;a,,1,9,1;a,X,2,9,2;b,Y,1,,";
    assertEquals(Map.of("a", "X", "b", "Y"), read(rows).pools());
    assertRefused(
        rows + ";c,NA,1,9,1", "line 5, column district: no row of the site \"c\" names its pool");
    assertRefused(
        rows + ";a,Y,3,9,1",
        "line 5, column district: the site \"a\" is in \"Y\" here, but in \"X\" on line 3");
    same = List.of("Y=X");
    assertEquals(Map.of("a", "X", "b", "X"), read(rows + ";a,Y,3,9,1").pools());
  }

  @Test
  void nearTwinsStayApartWithAWarningUntilSameJoinsThem() {
    by = "site";
    String rows =
        "site,time,examined,positive;St. Rémy,1,9,1;ST REMY,1,9,2;Ward 1-2,1,9,3;Ward 12,1,9,4;Old,1,9,5";
    List<String> warnings = read(rows).remarks().warnings();
    assertEquals(1, warnings.size());
    assertSays(warnings, "add --same 'ST REMY=St. Rémy'");
    same = List.of("ST REMY=St. Rémy", "old=Mid", "Mid=New");
    assertEquals("St. Rémy St. Rémy Ward 1-2 Ward 12 New", each(read(rows), Survey::site));
    same = List.of("a=b", "b=a");
    assertRefused(rows, "leads in a circle");
    same = List.of("a=b", "a=c");
    assertRefused(rows, "give one site two names");
  }
}
