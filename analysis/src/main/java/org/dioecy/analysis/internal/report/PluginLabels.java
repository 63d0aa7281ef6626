package org.dioecy.analysis.internal.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.scenario.Scenario;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks a folder's plugins for its labels, which folders of release 0.1.0 do not store. */
public final class PluginLabels {
  private static final Logger LOG = LoggerFactory.getLogger(PluginLabels.class);

  private PluginLabels() {}

  /**
   * Returns the labels that the folder would store if these plugins made it now. If they cannot
   * give them, a warning says why: a figure can still be drawn.
   */
  public static Optional<StoredLabels> of(Path folder, List<Plugin> plugins) {
    if (plugins.isEmpty()) {
      return Optional.empty();
    }
    try {
      Scenario scenario =
          Scenario.file(folder.resolve(Scenario.FILE)).plugins(plugins).buildForStoredRuns();
      for (String name : scenario.changedPlugins()) {
        LOG.warn(
            "{} was made with another version of the plugin {}, so the labels may not suit its results.",
            folder,
            name);
      }
      for (Plugin plugin : plugins) {
        if (!scenario.plugins().contains(plugin)) {
          LOG.warn("{} was made without the plugin {}, so it is not used.", folder, plugin.name());
        }
      }
      return StoredLabels.of(scenario);
    } catch (BadInputException e) {
      LOG.warn(
          "--plugin gives no labels. It must name all the plugins that made {}, in the same versions: {}",
          folder,
          String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
      return Optional.empty();
    }
  }
}
