package org.dioecy.tables.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dioecy.config.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurveyFileTest {
  private static SurveyData read(String rows, String by, String... where) {
    return SurveyFile.read(
        "s.csv",
        rows.replace(';', '\n').getBytes(UTF_8),
        by,
        List.of(),
        new TableOptions(List.of("ND", "999"), "", List.of(where)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          school,time,examined,positive;A,2025,60,20;B,2025,60,18;B,2025,60,18;,2025,180,56 | | line 5: this row has no name, and its counts are the sums of lines 2 to 4
          school,time,examined,positive;,2025,120,38;A,2025,60,20;B,2025,60,18              | | line 2: this row has no name
          id,time,examined,positive;1,2025,9,2;2,2025,8,1;,2025,17,3;3,2025,7,1;4,2025,6,0;,2025,13,1 | | line 7: this row has no name, and its counts are the sums of lines 5 to 6
          school,time,examined,positive;A,2025,60,20;B,,60,18;C,2025,60,18;,2025,180,56     | | line 5: this row has no name, and its counts are the sums of lines 2 to 4
          school,time,examined,positive;A,2025,60,20.4;B,2026,60,18.4;,2026,120,38.8        | | line 4: this row has no name, and its counts are the sums of lines 2 to 3
          species,time,examined,positive;Ascaris,2025,120,38;Hookworm,2025,120,6            | | "species" holds Ascaris and Hookworm, but a calibration is of one parasite. Choose its rows, as with --where 'species=Ascaris'
          STH_spp,time,examined,positive;Al,2025,120,38;Hk,2026,120,6                       | | "STH_spp" holds Al and Hk
          what,time,examined,positive;S. mansoni,2025,120,38;S. haematobium,2025,120,6      | | "what" holds S. mansoni and S. haematobium
          site,time,examined,positive;A,2025,120,38;,2025,80,12                             | site | line 3: the site is missing.
          site,time,examined,positive;A,2025,120,38;NA,2025,80,12                           | site | the site is missing ("NA" stands for a missing value
          site,time,examined,positive;A,2025,120,38;#N/A,2025,80,12                         | site | the site is missing ("#N/A"
          site,time,examined,positive;A,2025,120,38;nd,2025,80,12                           | site | the site is missing ("nd"
          """)
  void whatWouldMisleadIsRefused(String rows, String by, String cause) {
    String refusal =
        assertThrows(BadInputException.class, () -> read(rows, by == null ? "" : by)).getMessage();
    assertTrue(refusal.contains(cause), refusal);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          school,time,examined,positive;A,2025,60,20;B,2025,60,18;B,2025,60,18      | line 4: this row repeats line 3
          school,time,examined,positive;A,2025,60,20;B,2025,60,18;Both,2025,120,38  | line 4: this row's counts are the sums of the other rows
          time,examined,positive;2025,60,20;2025,60,18;2025,120,38                  | line 4: this row's counts are the sums of the other rows
          Diagnostic_method,time,examined,positive;Kato-Katz,2025,60,20;CCA,2025,60,38 | "Diagnostic_method" holds Kato-Katz and CCA
          """)
  void whatMayMisleadGetsAWarning(String rows, String doubt) {
    List<String> notes = read(rows, "").remarks().warnings();
    assertTrue(notes.size() == 1 && notes.get(0).contains(doubt), notes.toString());
  }

  @Test
  void likeCountsInOtherSchoolsAndSpeciesThatArePartedAreFine() {
    assertEquals(
        List.of(),
        read(
                "school,time,examined,positive,remark;A,2025,15,0,wet;B,2025,15,0,wet;C,2025,30,0,",
                "")
            .remarks()
            .warnings());
    String both = "species,time,examined,positive;Ascaris,2025,120,38;Hookworm,2025,120,6";
    assertEquals(6, read(both, "", "species=hookworm").rows().get(0).positive());
    assertEquals(2, read(both, "species").rows().size());
  }

  @Test
  void theAdviceOnAMissingSiteWorks() {
    String rows = "site,time,examined,positive;A,2025,120,38;NA,2025,80,12;,2025,80,12";
    assertEquals(
        List.of("A"),
        read(rows, "site", "site!=NA", "site!=").rows().stream().map(Survey::site).toList());
    assertEquals(
        "999", read("site,time,examined,positive;999,2025,9,3", "site").rows().get(0).site());
  }

  @Test
  void onlyASiteWithNoUsableRowIsLost() {
    SurveyData data =
        read(
            "site,time,examined,positive;A,2024,,;A,2025,120,38;B,2025,,;C,2025,0,0;D,1990,9,1",
            "site",
            "time>2000");
    assertEquals(List.of("B", "C"), data.sitesWithoutCounts());
  }
}
