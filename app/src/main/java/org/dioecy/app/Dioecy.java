package org.dioecy.app;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.Callable;
import org.dioecy.config.internal.scenario.Release;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;

/** The {@code dioecy} command. */
@Command(
    name = "dioecy",
    mixinStandardHelpOptions = true,
    versionProvider = Dioecy.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    description =
        "Simulates worm infections with two sexes, and sets them beside the analytic theory.",
    footer = {
      "",
      "Examples:",
      "  dioecy run paper",
      "  dioecy theory --vary burden.mean=1,5,20",
      "  dioecy fit counts.xlsx --females F --males M",
      "  dioecy gui breakpoint",
      "  dioecy scenarios ascaris > village.toml",
      "",
      "Each command has its own --help. Exit status: 0 done, 1 a run or a write failed,",
      "2 bad input, 3 --strict and something disagrees."
    })
public final class Dioecy implements Callable<Integer> {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int DISAGREES = 3;

  private final Terminal terminal;
  private @Nullable CommandLine commandLine;

  private Dioecy(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Runs the command line, and exits with its status. */
  public static void main(String[] arguments) {
    if (arguments.length == 0 || !arguments[0].equals("gui")) {
      System.setProperty("java.awt.headless", "true");
    }
    System.exit(run(Terminal.standard(), arguments));
  }

  static int run(Terminal terminal, String... arguments) {
    var root = new Dioecy(terminal);
    var commandLine = new CommandLine(root);
    root.commandLine = commandLine;
    addCommands(commandLine, terminal, arguments.length == 0 ? "" : arguments[0]);
    var misuse = new UsageErrorHandler(terminal, List.of(arguments));
    commandLine
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setExecutionStrategy(parsed -> execute(parsed, misuse, terminal))
        .setParameterExceptionHandler((e, given) -> misuse.report(e))
        .setExecutionExceptionHandler(
            (e, line, parsed) -> FailureHandler.report(terminal, e, line.getCommand()));
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    try {
      int status = commandLine.execute(arguments);
      return terminal.reportLostOutput() && status == 0 ? FAILED : status;
    } catch (OutOfMemoryError | LinkageError e) {
      return FailureHandler.report(terminal, e, root);
    } finally {
      // Loading plugins changes it.
      Thread.currentThread().setContextClassLoader(context);
      terminal.flush();
    }
  }

  private static int execute(ParseResult parsed, UsageErrorHandler misuse, Terminal terminal) {
    misuse.refuseHidden(parsed);
    ParseResult subcommand = parsed.subcommand();
    if (subcommand != null && !subcommand.hasMatchedOption("--quiet")) {
      SparkOptions.warnIfSubmitted(subcommand.commandSpec().name(), terminal);
    }
    return new RunLast().execute(parsed);
  }

  /** Reading a command's annotations is slow, so only the one that was named is read. */
  private static void addCommands(CommandLine line, Terminal terminal, String named) {
    List<String> names =
        List.of("run", "theory", "calibrate", "fit", "plot", "gui", "merge", "scenarios", "keys");
    for (String name : names.contains(named) ? List.of(named) : names) {
      line.addSubcommand(
          name,
          switch (name) {
            case "run" -> new RunCommand(terminal);
            case "theory" -> new TheoryCommand(terminal);
            case "calibrate" -> new CalibrateCommand(terminal);
            case "fit" -> new FitCommand(terminal);
            case "plot" -> new PlotCommand(terminal);
            case "gui" -> new GuiCommand(terminal);
            case "merge" -> new MergeCommand(terminal);
            case "scenarios" -> new ScenariosCommand(terminal);
            default -> new KeysCommand(terminal);
          });
    }
    if (!names.contains(named)) {
      line.addSubcommand(new CommandLine.HelpCommand());
    }
  }

  @Override
  public Integer call() {
    requireNonNull(commandLine).usage(terminal.out(), Ansi.OFF);
    return 0;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "Dioecy "
            + Release.version()
            + " (engine "
            + Release.ENGINE
            + ", scenario format "
            + Release.FORMAT
            + ")"
      };
    }
  }
}
