package org.dioecy.tables.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.text.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Treatments and populations. All the tables are made up. */
class SiteTablesTest {
  private List<String> sites = List.of("A");
  private String by = "unit";
  private List<String> same = List.of();
  private List<String> renamed = List.of();

  private static byte[] bytes(String rows) {
    return rows.replace(';', '\n').getBytes(UTF_8);
  }

  private SiteTables country() {
    var names = new SiteNames(same);
    String rows =
        sites.stream().map(site -> ";" + site + ",2020,30,3").collect(Collectors.joining());
    SurveyData surveys =
        SurveyFile.read(
            "s.csv",
            bytes("unit,time,examined,positive" + rows),
            new SurveyRequest(by, renamed, TableOptions.NONE, "", List.of()),
            names);
    return new SiteTables(surveys, renamed, List.of(), names);
  }

  private SiteFacts treatments(String rows, String... coverages) {
    SiteTables country = country();
    country.readTreatments("t.csv", bytes(rows), List.of(coverages));
    return country.facts();
  }

  private SiteFacts populations(String rows) {
    SiteTables country = country();
    country.readPopulations("p.csv", bytes(rows));
    return country.facts();
  }

  private static String rounds(SiteFacts facts, String site, String campaign) {
    return facts.rounds().getOrDefault(site, Map.of()).getOrDefault(campaign, List.of()).stream()
        .map(round -> Numbers.exact(round.time()) + ":" + Numbers.brief(round.coverage()))
        .collect(Collectors.joining(" "));
  }

  private static void assertSays(Object said, String words) {
    assertTrue(said.toString().contains(words), said.toString());
  }

  private static void assertRefused(Executable reading, String cause) {
    assertSays(assertThrows(BadInputException.class, reading).getMessage(), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          C;A,2,80;A,1,130;A,3,0                    | C       | 1:1 2:0.8     | as per cents., t.csv: cut 1 coverage above 100%
          C;A,1,1.4;A,2,7.1;A,3,0.6                 | C       | 1:1 2:1 3:0.6 | as fractions., t.csv: cut 2 coverages
          C;A,1,1;Z,1,80;Z,2,70;Z,3,90              | C       | 1:0.01        | is 1 or less in 1 round
          C;A,1,2%;A,2,80 %                         | C       | 1:0.02 2:0.8  | as per cents
          C;A,1,4;A,2,6                             | C/100   | 1:0.04 2:0.06 | leftOut=[]
          C (%);A,1,4;A,2,6                         | C (%)   | 1:0.04 2:0.06 | as per cents
          C;A,1,Not delivered;A,2,0.5               | C       | 2:0.5         | leftOut=[]
          C,Scheme;A,1,null,Not delivered;A,2,0.5,X | C       | 2:0.5         | leftOut=[]
          C;A,1,null;A,2,0.5;A,3,0                  | C       | 2:0.5         | line 2, site=A, reason=the coverage in "C" is missing
          C;A,1,999;A,2,50;A,3,0                    | C       | 2:0.5         | took 999 as missing
          T,E;A,1,30,40;A,2,0,0;A,3,50,40;A,4,5,0   | T/E     | 1:0.75 3:1    | people were treated, but "E" is 0
          T/E,T,E;A,1,0.2,30,40                     | T/E     | 1:0.2         | as fractions
          ALB/MBD,Need/yr;A,1,30,40                 | ALB/MBD/Need/yr | 1:0.75 | leftOut=[]
          C;A,1,0.5;A,1.0,0.7;A,1,0.7               | C       | 1:0.7         | taken as one round
          """)
  void coverageIsReadAndEachGuessIsTold(String rows, String source, String rounds, String remark) {
    SiteFacts facts = treatments("unit,Year," + rows, "school=" + source);
    assertEquals(rounds, rounds(facts, "A", "school"));
    assertSays(facts.remarks(), remark);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          unit,Year,C;A,1,4;A,2,6                  | s=C   | Write --coverage 's=C/100' for per cents
          unit,Year,C;A,1,0.8;A,2,0.7;A,3,80;A,4,70 | s=C  | per cents, fractions or a mixture
          unit,Year,C;A,1,;A,2,0.7                 | s=C   | 1 of 2 rows cannot be used
          unit,Year,C;A,1,0.7                      | s=C/D | has no column "D"
          unit,Year,C;A,1,0.7                      | C     | must be CAMPAIGN=HEADER
          unit,when,C;A,1,0.7                      | s=C   | --column treatments.time=HEADER
          place,Year,C;A,1,0.7                     | s=C   | --column treatments.site=HEADER
          ADMIN2,IUs_NAME,Year,C;A,A,1,0.7         | s=C   | may have its sites in "IUs_NAME" or "ADMIN2"
          """)
  void whatCannotBeToldIsRefused(String rows, String coverage, String cause) {
    assertRefused(() -> treatments(rows, coverage), cause);
  }

  @Test
  void aBlankOfOneCampaignLeavesTheOthersRoundAndEverySiteHasEveryCampaign() {
    sites = List.of("A", "B");
    SiteFacts facts = treatments("District,Year,S,D;A,1,0.5,;A,2,0.6,0.1;B,1,0,0", "s=S", "d=D");
    assertEquals("1:0.5 2:0.6", rounds(facts, "A", "s"));
    assertEquals("2:0.1", rounds(facts, "A", "d"));
    assertEquals(Map.of("s", List.of(), "d", List.of()), facts.rounds().get("B"));
  }

  @Test
  void spellingDoesNotMatterBetweenTables() {
    sites = List.of("Grand-Béréby", "48667.0");
    SiteFacts facts =
        treatments(
            "unit,Year,C;GRAND BEREBY,1,0.1;grandbereby,2,0.2;48667,1,0.3;486670,1,0.4;Z,1,0",
            "s=C");
    assertEquals("1:0.1 2:0.2", rounds(facts, "Grand-Béréby", "s"));
    assertEquals("1:0.3", rounds(facts, "48667.0", "s"));
    assertSays(
        facts.remarks().warnings(), "passed over 2 sites that the surveys do not have: 486670, Z.");
    assertSays(
        facts.remarks().warnings(), "\"GRAND BEREBY\" and \"grandbereby\" are taken as one site");
  }

  @Test
  void twinsThatBothTablesTellApartKeepTheirOwnRows() {
    sites = List.of("Bé", "Be");
    assertEquals(
        Map.of("Bé", 5.0, "Be", 7.0), populations("unit,population;Be,7;Bé,5").populations());
  }

  @Test
  void allLackingSitesAreNamedWithTheFlagsThatMendThem() {
    sites = List.of("Riverton North", "Hillfort");
    String rows = "unit,Year,C;Rivers Town North,1,0.1;Riverton,1,0.2;Hillford,1,0.3";
    assertRefused(() -> treatments(rows, "s=C"), "add --same 'Riverton North=Riverton'");
    assertRefused(() -> treatments(rows, "s=C"), "add --same 'Hillfort=Hillford'");
    same = List.of("Riverton North=Riverton", "Hillfort=Hillford");
    assertEquals("1:0.2", rounds(treatments(rows, "s=C"), "Riverton", "s"));
  }

  @Test
  void aFarNameOrAnotherNumberIsNotPutForwardAsTheSameSite() {
    sites = List.of("Hillfort", "48667");
    String rows = "unit,population;Lakeside,5;48668,7";
    assertRefused(() -> populations(rows), "--same 'Hillfort=NAME'");
    assertRefused(() -> populations(rows), "--same '48667=NAME'");
  }

  @Test
  void joinedPlacesShareAMeanCoverageAndASummedPopulation() {
    same = List.of("North=A", "South=A");
    assertEquals(
        "1:0.7", rounds(treatments("unit,Year,C;North,1,1.5;South,1,0.4", "s=C"), "A", "s"));
    assertEquals(Map.of("A", 12.0), populations("unit,population;North,5;South,7").populations());
    assertEquals(Map.of("A", 5.0), populations("unit,population;North,5;South,5").populations());
  }

  @Test
  void oneVillageTakesATableOfOneSiteOrNone() {
    by = "";
    assertEquals("1:0.5", rounds(treatments("time,C;1,0.5", "s=C"), "", "s"));
    assertEquals("1:0.5", rounds(treatments("site,time,C;X,1,0.5", "s=C"), "", "s"));
    assertRefused(() -> treatments("site,time,C;X,1,0.5;Y,2,0.5", "s=C"), "has 2 sites");
  }

  @Test
  void thePopulationIsThatOfTheLatestTimeAndMustBeThere() {
    renamed = List.of("populations.population=N", "populations.site=place");
    assertEquals(
        Map.of("A", 70.0),
        populations("place,Year,N;A,2014,0;A,2022,70;A,2020,90;Z,2023,0").populations());
    assertRefused(
        () -> populations("place,Year,N;A,2014,9;A,2022,0"),
        "line 3: the site \"A\" needs a population above 0");
    assertRefused(() -> populations("place,N;A,null"), "\"N\" is missing");
    assertRefused(() -> populations("place,N;A,5;A,6"), "another population on line 2");
    assertRefused(() -> populations("place,N;A,\"12,500\""), "thousands separator");
  }
}
