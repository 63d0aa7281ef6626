package org.dioecy.app;

import java.util.Locale;
import java.util.concurrent.Callable;
import org.dioecy.config.internal.scenario.ShippedScenarios;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "List the shipped scenarios, or print one to start from.",
    footer = {"", "Example:", "  dioecy scenarios paper > mine.toml"})
final class ScenariosCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(arity = "0..1", paramLabel = "NAME", description = "The scenario to print.")
  @Nullable String name;

  @Mixin Verbosity verbosity = new Verbosity();

  ScenariosCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (name == null) {
      for (String each : ShippedScenarios.names()) {
        terminal
            .out()
            .printf(
                Locale.ROOT,
                "%-20s %s%n",
                each,
                terminal.legible(ShippedScenarios.description(each)));
      }
    } else {
      terminal.out().print(ShippedScenarios.text(name));
    }
    return 0;
  }
}
