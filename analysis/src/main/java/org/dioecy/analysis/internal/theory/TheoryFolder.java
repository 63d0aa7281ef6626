package org.dioecy.analysis.internal.theory;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.dioecy.analysis.internal.folder.ResultFolder;
import org.dioecy.analysis.internal.folder.WholeFile;
import org.dioecy.analysis.internal.report.HtmlPage;
import org.dioecy.analysis.internal.report.StoredLabels;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.tables.internal.text.Numbers;

/** Writes the theory's table, charts and report. */
public final class TheoryFolder {
  private TheoryFolder() {}

  /** Takes the folder, and then gives each row to the caller as well. */
  public static void write(
      TheoryTable rows, Path out, boolean force, int threads, Consumer<TheoryTable.Row> echo)
      throws IOException {
    Scenario scenario = rows.scenario();
    try (ResultFolder folder =
        ResultFolder.open(
            out, force, HtmlPage.filesWith(StoredLabels.fileNamesWith(scenario), "theory.csv"))) {
      Path stage = folder.stage();
      try (var csv = new PrintWriter(Files.newBufferedWriter(stage.resolve("theory.csv")))) {
        csv.print("point," + TheoryFormat.CSV.start(rows));
        rows.forEach(
            threads,
            row -> {
              csv.print(row.point().number() + "," + TheoryFormat.CSV.row(rows, row));
              echo.accept(row);
            });
        if (csv.checkError()) {
          throw new IOException("theory.csv could not be written; is the disk full?");
        }
      }
      var page =
          new HtmlPage(
              HtmlPage.title(scenario),
              "The analytic theory at "
                  + Numbers.count(scenario.size(), "point")
                  + ". Nothing was simulated; the numbers are in theory.csv."
                  + (rows.leftOut().isEmpty()
                      ? ""
                      : " The theory does not cover "
                          + String.join(" or ", rows.leftOut())
                          + ", which the numbers and charts leave out."));
      rows.figures().forEach(page::figure);
      page.scenario(scenario).write(stage, threads);
      WholeFile.writeAll(stage, scenario.files());
      folder.commit();
    }
  }
}
