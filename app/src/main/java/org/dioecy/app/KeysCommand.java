package org.dioecy.app;

import java.util.List;
import java.util.concurrent.Callable;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.scenario.Key;
import org.dioecy.config.internal.scenario.Keys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "List the scenario keys, as the Markdown table of the manual.")
final class KeysCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin Verbosity verbosity = new Verbosity();

  KeysCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    terminal.out().print("| Key | Default | Meaning | Allowed |\n| --- | --- | --- | --- |\n");
    for (Key<?> key : Keys.all(List.of("NAME"))) {
      String fallback =
          key.defaultValue()
              .map(
                  value ->
                      value instanceof Double number ? Numbers.exact(number) : value.toString())
              .orElse("");
      terminal
          .out()
          .print(
              "| `"
                  + key
                  + "` | "
                  + fallback
                  + " | "
                  + key.help()
                  + " | "
                  + key.allowed()
                  + " |\n");
    }
    return 0;
  }
}
