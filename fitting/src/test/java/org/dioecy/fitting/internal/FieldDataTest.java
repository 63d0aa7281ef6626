package org.dioecy.fitting.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.tables.internal.read.CountColumns;
import org.dioecy.tables.internal.read.CountFile;
import org.dioecy.tables.internal.read.Counts;
import org.dioecy.tables.internal.read.TableOptions;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Other people's files, which may not be copied here, against SciPy's fits. -Dshared names the
 * folder that holds both.
 */
@EnabledIfSystemProperty(named = "shared", matches = ".+")
class FieldDataTest {
  private static List<CSVRecord> rows(Path file) throws IOException {
    try (CSVParser parser =
        CSVParser.parse(file, UTF_8, CSVFormat.DEFAULT.builder().setHeader().get())) {
      return parser.getRecords();
    }
  }

  private static void assertNear(
      CSVRecord expected, String column, CSVRecord actual, String ours, double tolerance) {
    assertEquals(
        Double.parseDouble(expected.get(column)),
        Double.parseDouble(actual.get(ours)),
        tolerance,
        expected.toList() + " " + column);
  }

  @ParameterizedTest
  @CsvSource({
    "flukes,worms,epg,hermaphroditic",
    "mice,female_worms male_worms,total_eggs,monogamous"
  })
  void crowdingIsFittedLikeSciPy(String data, String worms, String eggs, String mating)
      throws IOException {
    Path shared = Path.of(System.getProperty("shared"));
    var columns =
        new CountColumns(List.of(worms.split(" ")), eggs, "", List.of(), "", "", TableOptions.NONE);
    Counts counts =
        CountFile.readForFit(
                data, Files.readAllBytes(shared.resolve("field-data/" + data + ".csv")), columns)
            .groups()
            .get(0);
    var fits =
        new EggFits(
            WeightedHosts.of(counts),
            worms.contains(" "),
            Theory.reproduction(
                Scenario.defaults().set("parasite.mating=" + mating).build().point(0)),
            Optional.empty());
    List<CSVRecord> reference =
        rows(shared.resolve("reference/fits-eggs.csv")).stream()
            .filter(row -> row.get("data").equals(data))
            .toList();
    assertEquals(4, reference.size());
    for (CSVRecord expected : reference) {
      EggFits.Row ours =
          fits.row(CrowdingForm.valueOf(expected.get("form").toUpperCase(Locale.ROOT)));
      assertEquals(Long.parseLong(expected.get("hosts")), fits.hosts);
      assertEquals(
          Double.parseDouble(expected.get("log_likelihood")), ours.fit().top().value, 0.01);
      assertEquals(Double.parseDouble(expected.get("gamma")), ours.gamma().value(), 1e-4);
      assertEquals(Double.parseDouble(expected.get("k")), ours.k().value(), 1e-3);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "eels.csv,adult.f adult.m,'','',''",
    "salmon.csv,Lep_nongravid+Lep_gravid Lep_male,'','',zero",
    "raccoons.csv,ad_worms,'','',''",
    "cod.csv,Intensity,'','',''",
    "shad.csv,parasites,count,'',''",
    "borers.txt,borers,freq,treat,''"
  })
  void aFileIsReadAsItIsAndFitsLikeSciPy(
      String file, String counts, String weight, String group, String blank, @TempDir Path out)
      throws IOException {
    Path shared = Path.of(System.getProperty("shared"));
    String data = file.substring(0, file.indexOf('.'));
    new Fitting(
            file,
            Files.readAllBytes(shared.resolve("field-data").resolve(file)),
            new CountColumns(List.of(counts.split(" ")), weight, group, blank, ""),
            List.of(),
            List.of())
        .writeTo(out, /* force= */ false);
    List<CSVRecord> reference =
        rows(shared.resolve("reference/fits.csv")).stream()
            .filter(row -> row.get("data").startsWith(data))
            .toList();
    var ours =
        rows(out.resolve("fits.csv")).stream()
            .collect(
                Collectors.toMap(
                    row ->
                        data
                            + (group.isEmpty() ? "" : "-" + row.get("group"))
                            + row.get("distribution"),
                    row -> row));
    assertEquals(reference.size(), ours.size());
    for (CSVRecord expected : reference) {
      CSVRecord actual = ours.get(expected.get("data") + expected.get("distribution"));
      assertEquals(expected.get("hosts"), actual.get("hosts"));
      assertNear(expected, "mean", actual, "mean", 1e-4);
      assertNear(expected, "log_likelihood", actual, "log_likelihood", 0.01);
      if (!expected.get("k").isEmpty()) {
        assertNear(expected, "k", actual, "k", 1e-3);
      }
    }
    if (counts.contains(" ")) {
      CSVRecord expected =
          rows(shared.resolve("reference/fits-by-sex.csv")).stream()
              .filter(row -> row.get("data").equals(data))
              .findFirst()
              .orElseThrow();
      var bySex =
          rows(out.resolve("fits-by-sex.csv")).stream()
              .collect(Collectors.toMap(row -> row.get("sexes"), row -> row));
      for (String sexes : List.of("together", "separate", "partial")) {
        assertNear(expected, "log_likelihood_" + sexes, bySex.get(sexes), "log_likelihood", 0.01);
      }
      assertNear(expected, "togetherness", bySex.get("partial"), "togetherness", 0.002);
      assertNear(
          expected,
          "observed_mating_probability",
          bySex.get("partial"),
          "observed_mating_fraction",
          1e-6);
    }
  }
}
