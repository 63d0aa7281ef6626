package org.dioecy.app;

import java.util.List;
import java.util.concurrent.Callable;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.internal.point.Catalogue;
import org.dioecy.config.key.Key;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "List the scenario keys, as the Markdown table of the manual.")
final class KeysCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin PluginOptions plugins = new PluginOptions();
  @Mixin Verbosity verbosity = new Verbosity();

  KeysCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    List<Key<?>> keys = Catalogue.with(plugins.load()).declaredKeys();
    terminal.out().print("| Key | Default | Meaning | Allowed |\n| --- | --- | --- | --- |\n");
    for (Key<?> key : keys) {
      String fallback = key.defaultValue().map(ValueText::show).orElse("");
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
