package org.dioecy.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.plugin.PluginContext;
import org.dioecy.config.internal.plugin.PluginFile;
import picocli.CommandLine.Option;

/** Users' own mechanisms. */
final class PluginOptions {
  @Option(
      names = "--plugin",
      paramLabel = "FILE",
      description = "Add the mechanisms in a .java file or a jar.")
  List<Path> files = new ArrayList<>();

  /** Loads them, and lets the rest of the command find their resources. */
  List<Plugin> load() {
    List<Plugin> plugins =
        files.stream().flatMap(file -> PluginFile.read(file).load().stream()).toList();
    PluginContext.enter(plugins);
    return plugins;
  }
}
