package org.dioecy.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrateCommandTest {
  private static final String SMALL =
      "calibrate district --set run.hosts=100 --set run.start=2024 --draws 3 --max-runs 20 ";

  @TempDir Path folder;

  private Invocation withTable(String rows, String flags) throws IOException {
    Path table = Files.writeString(folder.resolve("s.csv"), rows.replace(';', '\n') + "\n");
    return Invocation.of(
        SMALL
            + "--surveys "
            + table
            + " --out "
            + folder.resolve("out")
            + (flags == null ? "" : " " + flags));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      time,examined,positive;2025,120,38;2025,38,120 |                    | line 3: there are more positives (120) than examined (38)
      time,examined,positive;2025,32%,12             |                    | "32%" is a percentage
      time,examined,positive;2025,120.5,31           |                    | "120.5" is not a whole number
      time,examined,positive;2025,120,               |                    | the count is blank
      time,examined,positive;2025,120,-9             |                    | name it with --missing
      time,examined,positive;2025,1.200,38           |                    | thousands separator
      time,examined,positive;2009,120,38             |                    | line 2: the survey of year 2009 is before the run starts
      time,examined,positive;2099,120,38             |                    | line 2: the survey of year 2099 is after the run ends
      when,examined,positive;2025,120,38             |                    | --column time=HEADER
      time,examined,pct;2025,120,38                  | --column positive=pct | looks like a percentage
      time,examined,positive,heavy;2025,120,38,39    |                    | more moderate or heavy infections than positives
      time,examined,positive,min_age;2025,120,38,20  |                    | Give both min_age and max_age
      at,time,examined,positive;a,2025,9,3;,2025,9,3 | --by at            | the site is missing
      time,examined,positive;2025,120,38             | --vary burden.k=1,2 | both uncertain and varied
      time,examined,positive;2025,120,38             | --correlation 1    | --correlation 1 is not allowed
          time,examined,positive;2025,120,38             | --correlation some | it must be auto, or a number
          time,examined,positive;2025,120,38             | --correlation auto | needs a site with several rows
      """)
  void badInputIsRefusedBeforeAnyWork(String rows, String flags, String cause) throws IOException {
    Invocation refused = withTable(rows, flags);
    assertEquals(2, refused.status(), refused.err());
    assertTrue(refused.err().contains(cause), refused.err());
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2025:32%", "2025:0.32", "38/120", "2025:120/38", "2025:0/0"})
  void aSurveyOnTheCommandLineIsTwoCounts(String survey) {
    Invocation refused = Invocation.of(SMALL + "--survey " + survey + " --out " + folder);
    assertEquals(2, refused.status());
    assertTrue(refused.err().startsWith("error: --survey " + survey), refused.err());
  }

  @Test
  void aColumnThatWouldChangeTheFitIsNotPassedOverInSilence() throws IOException {
    String warnings =
        withTable(
                "site,time,examined,positive,Min Age,ageMax,moderate heavy,stage;a,2025,120,38,20,60,10,1",
                null)
            .err();
    assertTrue(
        Stream.of(
                "\"Min Age\" is not used",
                "\"ageMax\" is not used",
                "\"moderate heavy\" is not used",
                "add --by site")
            .allMatch(warnings::contains),
        warnings);
    assertFalse(warnings.contains("stage"), warnings);
  }

  @Test
  void aTableIsReadAsItsFlagsSay() throws IOException {
    Invocation run =
        withTable(
            "Place,year,n,positive;<b>,2025.0,50,12;old,1985,9,1;<b>,2024,40,ND;=A1,2024,30,0",
            "--by place --column time=year --column examined=n --missing ND --where year>=2009");

    assertEquals(0, run.status(), run.err());
    assertTrue(run.err().contains("--where left out 1 row"), run.err());
    List<String> rows = Files.readAllLines(folder.resolve("out/surveys-fit.csv"));
    assertEquals(
        "point,place,time,examined,positive,median,low,high,hosts_min_age,hosts_max_age",
        rows.get(0));
    assertEquals(3, rows.size());
    assertTrue(
        rows.get(1).startsWith("1,<b>,2025,50,12,") && rows.get(2).contains("'=A1"),
        rows.toString());
    assertFalse(Files.readString(folder.resolve("out/report.html")).contains("<b>"));
    assertEquals(
        0,
        Invocation.of(
                "run "
                    + folder.resolve("out")
                    + " --set run.years=2 --out "
                    + folder.resolve("forecast"))
            .status());
  }

  /** The two rows give 13/63 by hand. */
  @Test
  void autoTakesTheEstimatedCorrelationAndALostSiteIsNamedEverywhere() throws IOException {
    Invocation run =
        withTable(
            "site,time,examined,positive;A,2025,10,2;A,2025,10,6;B,2025,,",
            "--by site --correlation auto");
    Path out = folder.resolve("out");
    Invocation forecast =
        Invocation.of("run " + out + " --set run.years=1 --out " + folder.resolve("forecast"));

    assertTrue(Files.readAllLines(out.resolve("calibration.txt")).contains("--correlation 0.206"));
    for (String text :
        List.of(run.out().replace('\n', ' '), Files.readString(out.resolve("report.html")))) {
      assertTrue(text.contains("There is no fit for B, since no row there can be used"), text);
      assertTrue(
          text.contains("correlate by 0.21 (0 to") && text.contains("The fit took 0.206."), text);
    }
    assertTrue(
        forecast.out().replace('\n', ' ').contains("There is no forecast for B"), forecast.out());
  }

  /** Every point would be refused for its coverage, had it been looked at. */
  @Test
  void tooManySitesAreRefusedBeforeAnyIsLookedAt() throws IOException {
    String rows =
        IntStream.range(0, 2001)
            .mapToObj(site -> "s" + site + ",2025,9,3")
            .collect(Collectors.joining(";", "site,time,examined,positive;", ""));
    Invocation refused =
        withTable(rows, "--by site --vary run.seed=1:10:10 --set treatment.plan.coverage=0.1,0.2");
    assertTrue(
        refused.err().startsWith("error: 20,010 points of 3 draws each is past the limit"),
        refused.err());
  }
}
