package org.dioecy.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.read.SiteFacts;
import org.dioecy.tables.internal.read.SurveyData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class SurveyOptionsTest {
  @TempDir Path folder;

  private static CalibrateCommand parse(String flags) {
    var sink = new PrintWriter(Writer.nullWriter());
    var command = new CalibrateCommand(new Terminal(sink, sink, /* interactive= */ false));
    new CommandLine(command).parseArgs(flags.split(" "));
    return command;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mine.toml --pool                       | mine.toml | ''
          --pool mine.toml                       | mine.toml | ''
          --pool district --by school            | district  | ''
          --pool --by school district            | district  | ''
          --pool --draws=5 district              | district  | ''
          district --pool district               | district  | district
          --pool district --by school mine.toml  | mine.toml | district
          --pool=district --by school            |           | district
          --pool region --by school              |           | region
          """)
  void poolTakesNeitherTheScenarioNorTheNextFlag(String flags, String scenario, String column) {
    CalibrateCommand command = parse(flags);
    assertTrue(command.tables.pools());
    assertEquals(scenario, command.source.name);
    assertEquals(column, command.tables.poolColumn);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --surveys s.csv --pool                    | --pool needs sites
          --surveys s.csv --same a=b                | --same needs sites
          --surveys s.csv --treatments t.csv        | --treatments needs --coverage
          --surveys s.csv --coverage a=b            | --coverage needs a table, from --treatments
          --surveys s.csv --column treatments.site=a | --column treatments.site needs a table
          --surveys s.csv --column populations.site=a | from --populations
          --surveys s.csv --column treatment.site=a | must be NAME=HEADER
          --survey 1:2/3 --hold-out time>1          | --hold-out needs a table, from --surveys
          --survey 1:2/3 --by site                  | --by needs a table
          --survey 1:2/3 --missing ND               | --missing needs a table
          --survey 1:2/3 --column time=year         | --column time needs a table
          """)
  void aFlagWithNothingToWorkOnIsRefusedBeforeAnyFileIsOpened(String flags, String cause) {
    String refusal =
        assertThrows(BadInputException.class, parse(flags).tables::surveys).getMessage();
    assertTrue(refusal.contains(cause), refusal);
  }

  @Test
  void whereIsForTheSurveysAndMissingAndSameAreForAllTables() throws IOException {
    Path surveys =
        Files.writeString(
            folder.resolve("s.csv"),
            "site,region,Year,Examined,Positive\nAa,N,2010,30,9\nAa,N,2015,30,9\nAa,N,2018,30,3\n");
    Path rounds =
        Files.writeString(
            folder.resolve("t.csv"),
            "site,Year,Cov,Pop\nAb,2011,80,5\nAb,2012,ND,6\nAb,2013,0,7\n");
    SurveyOptions options =
        parse(
                "--surveys "
                    + surveys
                    + " --treatments "
                    + rounds
                    + " --populations "
                    + rounds
                    + " --by site --pool region --hold-out Year=2018 --where Year>2014 --missing ND --same Ab=Aa --same Zz=Aa"
                    + " --coverage school=Cov --column populations.population=Pop")
            .tables;
    SurveyData data = options.surveys();
    SiteFacts facts = options.siteFacts(data);

    assertEquals(Set.of(1), data.heldOut());
    assertEquals(Map.of("Aa", "N"), data.pools());
    assertEquals(
        Map.of(
            "Aa", Map.of("school", List.of(new SiteFacts.Round(rounds + ", line 2", 2011, 0.8)))),
        facts.rounds());
    assertEquals(Map.of("Aa", 7.0), facts.populations());
    assertEquals("the coverage in \"Cov\" is missing", facts.remarks().leftOut().get(0).reason());
    assertEquals(
        List.of("--same Zz=Aa changes nothing, since no row that is read has \"Zz\"."),
        facts.remarks().warnings());
  }

  @Test
  void schoolsTakeTheirDistrictsRounds() {
    String flags =
        "--surveys ../examples/country/surveys.csv --by School --pool=District --treatments ../examples/country/treatments.csv --coverage school=EpiCov_SAC --same Tamarix=Tamarisk";
    SurveyOptions unnamed = parse(flags).tables;
    String refusal =
        assertThrows(BadInputException.class, () -> unnamed.siteFacts(unnamed.surveys()))
            .getMessage();
    assertTrue(refusal.contains("If its rows are of the pools"), refusal);

    SurveyOptions named = parse(flags + " --column treatments.site=District").tables;
    var rounds = named.siteFacts(named.surveys()).rounds();

    assertEquals(37, rounds.size());
    assertEquals(
        List.of(0.71, 0.83, 0.78),
        rounds.get("Tamarisk 3").get("school").stream().map(SiteFacts.Round::coverage).toList());
    assertEquals(List.of(), rounds.get("Spruce 1").get("school"));
  }
}
