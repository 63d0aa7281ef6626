package org.dioecy.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.fitting.internal.ExampleCounts;
import org.dioecy.fitting.internal.Fitting;
import org.dioecy.tables.internal.read.CountColumns;
import org.dioecy.tables.internal.read.Table;
import org.dioecy.tables.internal.text.InputFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    sortOptions = false,
    description =
        "Fit distributions to a file of worm counts, and give psi, phi and the mating probability.",
    footer = {
      "",
      "A COLUMN may be a sum, A+B. A total may be an open class, such as 5+.",
      "Three examples ship with Dioecy: shad, simulated and simulated-eggs.",
      "",
      "Examples:",
      "  dioecy fit shad",
      "  dioecy fit counts.xlsx --total worms --by site",
      "  dioecy fit mice.csv --females f --males m --eggs epg --where pop!=Control",
      "  dioecy fit lice.csv --females gravid+nongravid --males males --blank zero"
    })
final class FitCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "FILE",
      description = "A CSV, TSV or xlsx file with a row per host, or a shipped example.")
  String file = "";

  @Option(names = "--total", paramLabel = "COLUMN", description = "The worms in a host.")
  String total = "";

  @Option(
      names = "--females",
      paramLabel = "COLUMN",
      description = "The female worms; with --males, in place of --total.")
  String females = "";

  @Option(names = "--males", paramLabel = "COLUMN", description = "The male worms.")
  String males = "";

  @Option(
      names = "--eggs",
      paramLabel = "COLUMN",
      description =
          "A host's egg count. With worms, crowding is fitted too; alone, the eggs are described.")
  String eggs = "";

  @Option(
      names = "--egg-multiplier",
      paramLabel = "NUMBER",
      description =
          "What the counted eggs were multiplied by: 24 for eggs per gram from a Kato-Katz slide.")
  double eggMultiplier = 1;

  @Option(
      names = "--weight",
      paramLabel = "COLUMN",
      description = "The hosts per row, in a frequency table.")
  String weight = "";

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      description = "Fit each group of this column on its own; repeatable.")
  List<String> groups = new ArrayList<>();

  @Option(names = "--blank", paramLabel = "zero|missing", description = "What a blank count means.")
  String blank = "";

  @Mixin TableFlags reading = new TableFlags();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change what is assumed, such as fecundity.z=0.95.")
  List<String> sets = new ArrayList<>();

  @Mixin PluginOptions plugins = new PluginOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin Verbosity verbosity = new Verbosity();

  FitCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    verbosity.apply(terminal);
    if (!List.of("", "zero", "missing").contains(blank)) {
      throw new BadInputException(
          "--blank " + blank + " is not allowed; it must be zero or missing.");
    }
    Path path = InputFile.path(Path.of(""), file);
    ExampleCounts example =
        Files.isRegularFile(path) ? null : ExampleCounts.named(file).orElse(null);
    List<String> counts =
        Stream.of(total, females, males).filter(column -> !column.isEmpty()).toList();
    String eggColumn = eggs;
    if (example != null && counts.isEmpty() && eggs.isEmpty()) {
      counts = example.counts();
      eggColumn = example.eggs();
    } else if (counts.size() != (total.isEmpty() ? 2 : 1)
        && !(counts.isEmpty() && !eggs.isEmpty())) {
      throw new BadInputException(
          "name the counts with either --total COLUMN, or both --females COLUMN and --males COLUMN, or with --eggs COLUMN alone.");
    }
    if (!(eggMultiplier >= 1e-6 && eggMultiplier <= 1e6)) {
      throw new BadInputException(
          "--egg-multiplier must be a number from 1e-6 to 1e6, such as 24.");
    }
    if (eggMultiplier != 1 && eggColumn.isEmpty()) {
      throw new BadInputException("--egg-multiplier needs a column of eggs; name it with --eggs.");
    }
    String hosts = example != null && weight.isEmpty() ? example.weight() : weight;
    List<String> by = groups.stream().filter(column -> !column.isEmpty()).distinct().toList();
    var columns =
        new CountColumns(
            counts, eggColumn, eggMultiplier, hosts, by, blank, "--blank ", reading.options());
    List<Plugin> loaded = plugins.load();
    Fitting fitting =
        example == null
            ? new Fitting(
                file, InputFile.bytes(path, Table.LARGEST_BYTES, "table"), columns, sets, loaded)
            : new Fitting(example.title(), example.bytes(), columns, sets, loaded);
    Path folder = output.folderFor(file);
    return OutputOptions.finish(terminal, fitting.writeTo(folder, output.force), folder, false);
  }
}
