package org.dioecy.app;

import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Stack;
import org.dioecy.config.internal.scenario.ShippedScenarios;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Keeps {@code --pool [COLUMN]} from taking the scenario's name for its column. */
final class PoolArgument implements IParameterPreprocessor {
  @Override
  public boolean preprocess(
      Stack<String> words, CommandSpec command, ArgSpec option, Map<String, Object> info) {
    boolean isAttached = "=".equals(info.get("separator"));
    if (!isAttached
        && !words.isEmpty()
        && mayBeAScenario(words.peek())
        && !hasAnotherScenario(words, command)) {
      if (ShippedScenarios.names().contains(words.peek())) {
        Verbosity.log()
            .warn(
                "\""
                    + words.peek()
                    + "\" after --pool is taken as the scenario. If it is a column, write --pool="
                    + words.peek()
                    + ".");
      }
      words.push("");
    }
    return false;
  }

  private static boolean mayBeAScenario(String word) {
    return !word.startsWith("-")
        && (word.toLowerCase(Locale.ROOT).endsWith(".toml")
            || ShippedScenarios.names().contains(word)
            || new File(word).exists());
  }

  /**
   * Looks before the flag, and among the words after the next one, which is the last of the list.
   */
  private static boolean hasAnotherScenario(List<String> words, CommandSpec command) {
    if (command.positionalParameters().stream()
        .anyMatch(given -> !given.stringValues().isEmpty())) {
      return true;
    }
    for (int place = words.size() - 2; place >= 0; place--) {
      String word = words.get(place);
      if (!word.startsWith("-")) {
        return true;
      }
      OptionSpec flag = command.optionsMap().get(word);
      place -= flag == null ? 0 : flag.arity().min();
    }
    return false;
  }
}
