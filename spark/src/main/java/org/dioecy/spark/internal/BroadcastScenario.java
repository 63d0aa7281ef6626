package org.dioecy.spark.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.plugin.PluginContext;
import org.dioecy.config.internal.plugin.PluginFile;
import org.dioecy.config.internal.scenario.Scenario;

/** A scenario on its way to the executors: its files' text, and its plugins' classes. */
final class BroadcastScenario implements Serializable {
  private static final long serialVersionUID = 1;

  private final HashMap<String, String> files;
  private final ArrayList<PluginFile> plugins = new ArrayList<>();

  BroadcastScenario(Scenario scenario) {
    files = new HashMap<>(scenario.files());
    scenario.plugins().stream()
        .map(plugin -> plugin.file().orElseThrow())
        .distinct()
        .forEach(plugins::add);
  }

  /** The files name each plugin's checksum, so equal files mean the same scenario. */
  Map<String, String> files() {
    return files;
  }

  Scenario open() {
    List<Plugin> loaded = plugins.stream().flatMap(file -> file.load().stream()).toList();
    return PluginContext.during(
        loaded, () -> Scenario.fromFiles(files).plugins(loaded).buildForTheory());
  }
}
