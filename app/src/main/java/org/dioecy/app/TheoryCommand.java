package org.dioecy.app;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.dioecy.analysis.internal.report.HtmlPage;
import org.dioecy.analysis.internal.theory.SteadyTheory;
import org.dioecy.analysis.internal.theory.TheoryFolder;
import org.dioecy.analysis.internal.theory.TheoryFormat;
import org.dioecy.analysis.internal.theory.TheoryTable;
import org.dioecy.analysis.internal.theory.TheoryThroughTime;
import org.dioecy.config.internal.scenario.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    sortOptions = false,
    description = "Print the analytic values, a row per point; with --out, draw them too.",
    footer = {
      "",
      "Examples:",
      "  dioecy theory --set burden.mean=10 --set burden.k=0.3",
      "  dioecy theory --vary burden.mean=0.1:100:40:log --format csv",
      "  dioecy theory breakpoint --out equilibria",
      "  dioecy theory ascaris --through-time"
    })
final class TheoryCommand implements Callable<Integer> {
  private static final int MOST_WARNINGS = 10;

  private final Terminal terminal;
  private int unreachable;

  @Mixin ScenarioOptions source = new ScenarioOptions();
  @Mixin SweepOptions sweep = new SweepOptions();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv or json.")
  TheoryFormat format = TheoryFormat.TABLE;

  @Option(
      names = "--through-time",
      description = "Give a row for each observed time, by the cohort theory.")
  boolean throughTime;

  @Mixin OutputOptions output = new OutputOptions();
  @Mixin Threads workers = new Threads();
  @Mixin Verbosity verbosity = new Verbosity();

  TheoryCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    verbosity.apply(terminal);
    int threads = workers.count();
    Scenario scenario = ScenarioOptions.warned(sweep.addTo(source.builder()).buildForTheory());
    TheoryTable rows = throughTime ? new TheoryThroughTime(scenario) : new SteadyTheory(scenario);
    if (output.folder == null) {
      rows.forEach(threads, row -> print(rows, row));
    } else {
      TheoryFolder.write(rows, output.folder, output.force, threads, row -> print(rows, row));
      terminal.flush();
      Verbosity.log().info("Report: {}", output.folder.resolve(HtmlPage.FILE));
    }
    if (unreachable > MOST_WARNINGS) {
      Verbosity.log()
          .warn("{} more points lack a number for like reasons.", unreachable - MOST_WARNINGS);
    }
    return 0;
  }

  private void print(TheoryTable rows, TheoryTable.Row row) {
    terminal.out().print(row.point().index() == 0 && row.isFirst() ? format.start(rows) : "");
    terminal.out().print(format.row(rows, row));
    if (!row.unreachable().isEmpty() && ++unreachable <= MOST_WARNINGS) {
      Verbosity.log().warn("point {} has {}.", row.point().number(), row.unreachable());
    }
  }
}
