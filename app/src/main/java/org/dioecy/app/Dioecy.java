package org.dioecy.app;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.scenario.Release;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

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
    commandLine
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, given) -> misused(terminal, e))
        .setExecutionExceptionHandler((e, line, parsed) -> failed(terminal, e));
    try {
      int status = commandLine.execute(arguments);
      return terminal.out().checkError() && status == 0 ? FAILED : status;
    } catch (OutOfMemoryError e) {
      terminal.error(
          "the heap is full. Use fewer --threads, or raise it: java -Xmx16g -jar dioecy.jar, or JAVA_OPTS=-Xmx16g ./dioecy.");
      return FAILED;
    } finally {
      terminal.flush();
    }
  }

  /** Reading a command's annotations is slow, so only the one that was named is read. */
  private static void addCommands(CommandLine line, Terminal terminal, String named) {
    List<String> names = List.of("run", "theory", "fit", "gui", "merge", "scenarios", "keys");
    for (String name : names.contains(named) ? List.of(named) : names) {
      line.addSubcommand(
          name,
          switch (name) {
            case "run" -> new RunCommand(terminal);
            case "theory" -> new TheoryCommand(terminal);
            case "fit" -> new FitCommand(terminal);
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

  private static int misused(Terminal terminal, ParameterException e) {
    terminal.error(String.valueOf(e.getMessage()).replaceFirst("^Error: ", ""));
    UnmatchedArgumentException.printSuggestions(e, terminal.err());
    terminal
        .err()
        .println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
    return BAD_INPUT;
  }

  private static int failed(Terminal terminal, Exception e) {
    Throwable cause =
        e instanceof UncheckedIOException unchecked ? requireNonNull(unchecked.getCause()) : e;
    if (cause instanceof BadInputException) {
      String.valueOf(cause.getMessage())
          .lines()
          .forEach(
              line -> {
                if (line.startsWith(" ")) {
                  terminal.err().println(line);
                } else {
                  terminal.error(line);
                }
              });
      return BAD_INPUT;
    }
    if (cause instanceof IOException) {
      terminal.error(
          "a write failed: "
              + cause.getMessage()
              + (cause instanceof AccessDeniedException
                  ? ": permission denied"
                  : cause instanceof NoSuchFileException
                      ? ": no such folder"
                      : cause instanceof FileAlreadyExistsException ? " is a file" : "")
              + ". Earlier results are unharmed, and a run can go on with --resume.");
    } else {
      terminal.error(
          Objects.toString(cause.getMessage(), cause.toString())
              + " (-v shows where this happened)");
    }
    Verbosity.log().debug("The cause", cause);
    return FAILED;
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
