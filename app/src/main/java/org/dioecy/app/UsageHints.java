package org.dioecy.app;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dioecy.config.internal.scenario.ShippedScenarios;
import org.dioecy.tables.internal.text.Spelling;
import picocli.CommandLine.Model.CommandSpec;

/** Works out what a mistyped command line was meant to be. */
record UsageHints(CommandSpec command, List<String> arguments) {
  private static final Set<String> ASSIGNING_OPTIONS = Set.of("--set", "--vary", "--against");

  /**
   * Finds a KEY=VALUE that a space has split. It must be looked for first, since the stray value
   * otherwise passes for the scenario's name.
   */
  Optional<String> splitAssignment() {
    for (int i = 0; i < arguments.size() && !word(i).equals("--"); i++) {
      String[] optionAndText = word(i).split("=", 2);
      String option = optionAndText[0];
      if (!ASSIGNING_OPTIONS.contains(option) || command.findOption(option) == null) {
        continue;
      }
      String text = optionAndText.length == 2 ? optionAndText[1] : word(++i);
      String next = word(i + 1);
      boolean lacksEquals = isValue(text) && !text.contains("=") && isValue(next);
      boolean lacksValue = text.matches("[^=]+=") && isValue(next) && !isScenario(next);
      if (lacksEquals || lacksValue) {
        String key = text.replace("=", "");
        String value = next.equals("=") ? word(i + 2) : next.replaceFirst("^=", "");
        List<String> keys = KeyNames.namedBy(key);
        return Optional.of(
            option
                + " needs KEY=VALUE as one word, with = and no spaces. "
                + suggest(option, keys.isEmpty() ? List.of(key) : keys, value));
      }
    }
    return Optional.empty();
  }

  /** Finds a KEY=VALUE without its --set, where the scenario's name belongs. */
  Optional<String> assignmentAsScenario(String name) {
    return name.contains("=") && !isScenario(name) ? forAssignment(name) : Optional.empty();
  }

  /** Returns what may have been meant by a word that is not a command. */
  Optional<String> forCommand(String typed) {
    Set<String> commands = command.subcommands().keySet();
    if (typed.startsWith("-")) {
      Optional<String> later = arguments.stream().filter(commands::contains).findFirst();
      return later
          .map(name -> "Options come after the command: dioecy " + name + " " + typed + " ...")
          .or(() -> forOption(typed));
    }
    if (!Spelling.isSlip(typed, commands) && isScenario(typed)) {
      return Optional.of("Did you mean dioecy run " + typed + "?");
    }
    return commands.stream()
        .filter(name -> name.startsWith(typed))
        .findFirst()
        .or(() -> Spelling.nearest(typed, commands))
        .map(name -> "Did you mean " + name + "?");
  }

  /** Returns what may have been meant by a word that the command does not know. */
  Optional<String> forArgument(String typed) {
    if (!typed.startsWith("-")) {
      return forAssignment(typed);
    }
    String name = typed.replaceFirst("^-+", "").split("=", 2)[0];
    return asSetting(KeyNames.namedBy(name), typed)
        .or(() -> forOption(typed))
        .or(() -> asSetting(KeyNames.misspeltBy(name), typed));
  }

  private Optional<String> forAssignment(String typed) {
    return asSetting(KeyNames.namedBy(typed.split("=", 2)[0]), typed);
  }

  private Optional<String> forOption(String typed) {
    String name = typed.replaceFirst("^-+", "--").split("=", 2)[0];
    List<String> options =
        command.optionsMap().keySet().stream().filter(option -> option.startsWith("--")).toList();
    List<String> begun = options.stream().filter(option -> option.startsWith(name)).toList();
    if (!begun.isEmpty()) {
      return Optional.of("Did you mean " + String.join(" or ", begun) + "?");
    }
    return Spelling.nearest(name, options)
        .filter(option -> Spelling.isSlip(name, List.of(option)))
        .map(option -> "Did you mean " + option + "?");
  }

  private Optional<String> asSetting(List<String> keys, String typed) {
    if (keys.isEmpty() || command.findOption("--set") == null) {
      return Optional.empty();
    }
    String[] nameAndValue = typed.split("=", 2);
    String value = nameAndValue.length == 2 ? nameAndValue[1] : word(arguments.indexOf(typed) + 1);
    return Optional.of(suggest("--set", keys, value));
  }

  private static String suggest(String option, List<String> keys, String value) {
    String shown = isValue(value) ? value : "VALUE";
    return keys.stream()
        .map(key -> option + " " + key + "=" + shown)
        .collect(joining(" or ", "Did you mean ", "?"));
  }

  private String word(int index) {
    return index < arguments.size() ? arguments.get(index) : "";
  }

  /** A negative number is a value; anything else that starts with a dash is an option. */
  private static boolean isValue(String word) {
    return word.matches("([^-]|-[\\d.]).*");
  }

  private static boolean isScenario(String word) {
    return ShippedScenarios.names().contains(word) || new File(word).exists();
  }
}
