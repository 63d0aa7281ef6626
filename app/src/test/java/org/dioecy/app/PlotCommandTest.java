package org.dioecy.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.dioecy.analysis.internal.plot.Plot;
import org.dioecy.analysis.internal.plot.PlotRequest;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.Mark;
import org.dioecy.config.BadInputException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlotCommandTest {
  private static final PlotRequest.Axis USUAL = axis("");

  @TempDir static Path results;
  @TempDir Path folder;

  @BeforeAll
  static void writeResults() {
    assertEquals(
        0,
        Invocation.of(
                "theory --vary burden.mean=0.1:100:13:log --vary burden.k=0.2,1,5 --vary parasite.mating=polygamous,monogamous,hermaphroditic --out "
                    + results)
            .status());
  }

  private static PlotRequest.Axis axis(String column) {
    return new PlotRequest.Axis(column, Optional.empty(), Optional.empty(), Double.NaN, Double.NaN);
  }

  private Invocation plot(String flags, String file) {
    return Invocation.of("plot " + results + " " + flags + " --out " + folder.resolve(file));
  }

  @Test
  void thePdfIsVectorWithEmbeddedLettersOfSevenPoints() throws IOException {
    assertEquals(
        0,
        plot(
                "--y phi --x burden.mean --lines burden.k --panels parasite.mating --size 85x60mm",
                "phi.pdf")
            .status());
    byte[] bytes = Files.readAllBytes(folder.resolve("phi.pdf"));
    try (var pdf = new PdfReader(bytes)) {
      assertEquals(85, pdf.getPageSize(1).getWidth() * 25.4 / 72, 0.01);
      assertEquals(60, pdf.getPageSize(1).getHeight() * 25.4 / 72, 0.01);
      String text = new PdfTextExtractor(pdf).getTextFromPage(1);
      assertTrue(
          text.contains("φ") && text.contains("hermaphroditic") && text.contains("0.2"), text);

      Matcher type =
          Pattern.compile("(\\S+) Tf\\s+(\\S+) (\\S+) \\S+ \\S+ \\S+ \\S+ Tm")
              .matcher(new String(pdf.getPageContent(1), ISO_8859_1));
      double smallest =
          type.results()
              .mapToDouble(
                  found ->
                      Double.parseDouble(found.group(1))
                          * Math.hypot(
                              Double.parseDouble(found.group(2)),
                              Double.parseDouble(found.group(3))))
              .min()
              .orElseThrow();
      assertTrue(smallest >= 7, smallest + " points");
    }
    String raw = new String(bytes, ISO_8859_1);
    assertTrue(raw.contains("/FontFile2"));
    assertFalse(raw.contains("/Subtype/Image") || raw.contains("Helvetica"));
  }

  @Test
  void theOtherFormatsHaveTheSizeAskedFor() throws IOException {
    plot("--y psi --size 4x3in", "psi.png");
    plot("--y psi --size 8.5x7cm --y-label <ψ>", "psi.svg");
    assertEquals(2400, ImageIO.read(folder.resolve("psi.png").toFile()).getWidth());
    String svg = Files.readString(folder.resolve("psi.svg"));
    assertTrue(
        svg.contains("width=\"85mm\"") && svg.contains("height=\"70mm\"") && svg.contains("&lt;"),
        svg.substring(0, 900));
    assertTrue(plot("--y psi", "psi.svg").err().contains("replace it with --force"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --y phy                                  | a.pdf | Did you mean
      --y phi --x burden.maen                  | a.pdf | burden.mean
      --y phi --x k --lines burden.mean        | a.pdf | has 13 values, and a figure takes at most 8 lines
      --y phi --lines k --panels k             | a.pdf | must each name another column
      --y phi --size 85x20mm                   | a.pdf | need a height of
      --y phi --size 85x60                     | a.pdf | must be like 85x60mm
      --y phi --x-limits 5:1                   | a.pdf | smaller number first
      --y phi --log-y --y-limits 0:1           | a.pdf | must be above 0
      --y phi --where k=7                      | a.pdf | --where
      --y phi                                  | a.jpg | .pdf, .svg or .png
      """)
  void badInputIsRefusedAndNothingIsWritten(String flags, String file, String cause) {
    Invocation refused = plot(flags, file);
    assertEquals(2, refused.status());
    assertTrue(refused.err().contains(cause), refused.err());
    assertFalse(Files.exists(folder.resolve(file)));
  }

  private Figure figure(String rows, String y, String x) throws IOException {
    Files.writeString(folder.resolve("observations.csv"), rows.replace(';', '\n'));
    return new Plot(new PlotRequest(folder, "", axis(x), axis(y), "", "", List.of()), List.of())
        .figure();
  }

  @Test
  void replicatesAreAveragedAtTheLastTime() throws IOException {
    Figure figure =
        figure(
            "point,burden.k,replicate,time,eggs;1,1,1,0,99;1,1,1,5,2;1,1,2,0,99;1,1,2,5,4;2,3,1,0,99;2,3,1,5,7",
            "eggs",
            "burden.k");
    List<Mark.Datum> dots = ((Mark.Dots) figure.panels().get(0).marks().get(1)).data();
    double student1 = 12.7062;
    assertEquals(3, dots.get(0).y());
    assertEquals(3 + student1, dots.get(0).high(), 1e-3);
    assertEquals(new Mark.Datum(3, 7), dots.get(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      point,a.x,b.x,c.x,time,eggs;1,1,1,1,0,5;2,1,1,2,0,6;3,2,2,1,0,6 | c.x also varies
      point,time,eggs;1,0,5;1,1,"5,5"                                 | is no number
      point,time,eggs;1,0,5;1,1                                       | is not as Dioecy wrote it
      """)
  void nothingIsMixedOrMisread(String rows, String cause) {
    String message =
        assertThrows(BadInputException.class, () -> figure(rows, "eggs", "")).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aFolderOfFormatOneIsDrawn() throws IOException {
    var request =
        new PlotRequest(
            Path.of("../analysis/src/test/resources/format-1/results"),
            "",
            USUAL,
            axis("mean_burden"),
            "",
            "",
            List.of());
    assertTrue(
        new Plot(request, List.of())
            .description()
            .startsWith("mean_burden from comparison.csv against time"));
  }

  /** Each of four histories is run three times, which tells no more than running each once. */
  @Test
  void aMeanOverRepeatedDrawsHasTheIntervalOfTheDistinctOnes() throws IOException {
    var pictures = new ArrayList<String>();
    for (int copies : new int[] {1, 3}) {
      Path draws =
          Files.writeString(
              folder.resolve("d" + copies + ".csv"),
              "seed,burden.k\n" + "1,0.3\n2,0.4\n3,0.5\n4,0.6\n".repeat(copies));
      Path out = folder.resolve("copies" + copies);
      Invocation.of(
          "run --set run.hosts=20 --set run.steps=1 --vary burden.mean=2,4 --set uncertain.draws="
              + draws
              + " --out "
              + out);
      Invocation plot = Invocation.of("plot " + out + " --y females --out " + out + ".svg");
      assertEquals(0, plot.status(), plot.err());
      pictures.add(Files.readString(Path.of(out + ".svg")));
    }
    assertEquals(pictures.get(0), pictures.get(1));
  }
}
