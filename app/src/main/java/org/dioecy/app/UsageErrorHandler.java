package org.dioecy.app;

import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Refuses a mistyped command line, with a hint where there is one. */
record UsageErrorHandler(Terminal terminal, List<String> arguments) {

  /** Refuses the mistakes that parse well, and would be misunderstood later. */
  void refuseHidden(ParseResult parsed) {
    ParseResult subcommand = parsed.subcommand();
    if (subcommand == null || subcommand.isUsageHelpRequested()) {
      return;
    }
    CommandSpec command = subcommand.commandSpec();
    var hints = new UsageHints(command, arguments);
    Optional<String> problem = hints.splitAssignment();
    if (problem.isEmpty() && subcommand.hasMatchedPositional(0)) {
      String name = subcommand.matchedPositional(0).originalStringValues().get(0);
      problem = hints.assignmentAsScenario(name).map(hint -> name + " is not a file. " + hint);
    }
    if (problem.isPresent()) {
      throw new ParameterException(command.commandLine(), problem.get());
    }
  }

  /** Prints the problem, and returns the exit status. */
  int report(ParameterException problem) {
    CommandSpec command = problem.getCommandLine().getCommandSpec();
    var hints = new UsageHints(command, arguments);
    terminal.error(hints.splitAssignment().orElseGet(() -> explain(problem, hints)));
    terminal.err().println("See " + command.qualifiedName() + " --help.");
    return Dioecy.BAD_INPUT;
  }

  private String explain(ParameterException problem, UsageHints hints) {
    String message = String.valueOf(problem.getMessage()).replaceFirst("^Error: ", "");
    CommandLine line = problem.getCommandLine();
    boolean isTopLevel = line.getParent() == null;
    if (isTopLevel && arguments.size() > 1 && arguments.get(0).equals("help")) {
      return withHint(message, hints.forCommand(arguments.get(1)));
    }
    if (!(problem instanceof UnmatchedArgumentException unknown)
        || unknown.getUnmatched().isEmpty()) {
      return message;
    }
    // What follows the first unknown word is often only its value.
    String first = unknown.getUnmatched().get(0);
    Optional<String> hint = isTopLevel ? hints.forCommand(first) : hints.forArgument(first);
    if (first.startsWith("-")) {
      return withHint("unknown option " + first + ".", hint);
    }
    return withHint((isTopLevel ? "unknown command " : "unexpected argument ") + first + ".", hint);
  }

  private static String withHint(String message, Optional<String> hint) {
    return hint.map(text -> message + " " + text).orElse(message);
  }
}
