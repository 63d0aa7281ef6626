package org.dioecy.app.internal.gui;

import static java.util.Objects.requireNonNull;

import java.awt.Component;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.swing.JFileChooser;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JOptionPane;
import javax.swing.filechooser.FileNameExtensionFilter;
import org.dioecy.analysis.internal.folder.WholeFile;
import org.dioecy.analysis.internal.results.ObservationsFile;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.charts.internal.Drawing;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;

/**
 * Opening, saving and exporting. It stands in for MASON's menu, whose checkpoints are Java
 * serialization.
 */
final class FileMenu extends JMenu {
  private static final long serialVersionUID = 1;

  /** Work on a chosen file. */
  private interface FileTask {
    void run(Path file) throws IOException;
  }

  private final transient PopulationWithUi gui;
  private File folder = new File("").getAbsoluteFile();

  FileMenu(PopulationWithUi gui, JMenu masons) {
    super("File");
    this.gui = gui;
    item("Open scenario or saved run...", this::open);
    item(
        "Save run...",
        () -> {
          Scenario saved = gui.run().saved();
          write("run.toml", false, file -> save(saved, file));
        });
    addSeparator();
    item(
        "Export observations...",
        () -> {
          Point soFar = gui.run().soFar();
          write("observations.csv", false, file -> WholeFile.write(file, observations(soFar)));
        });
    item(
        "Export charts...",
        () -> {
          List<Drawing> drawings = gui.figures().stream().map(Drawing::new).toList();
          write(
              "charts",
              true,
              target -> {
                for (Drawing drawing : drawings) {
                  drawing.write(Files.createDirectories(target));
                }
              });
        });
    addSeparator();
    for (Component item : masons.getMenuComponents()) {
      if (item instanceof JMenuItem kept
          && List.of("About MASON", "Quit").contains(kept.getText())) {
        add(kept);
      }
    }
  }

  private void item(String text, Runnable action) {
    add(text).addActionListener(event -> gui.attempt(action));
  }

  private void open() {
    var chooser = new JFileChooser(folder);
    chooser.setFileFilter(new FileNameExtensionFilter("Scenarios (.toml)", "toml"));
    if (chooser.showOpenDialog(this) == JFileChooser.APPROVE_OPTION) {
      folder = chooser.getCurrentDirectory();
      gui.choose(Scenario.file(chooser.getSelectedFile().toPath()).plugins(gui.plugins()).build());
    }
  }

  private void write(String suggestion, boolean isFolder, FileTask task) {
    var chooser = new JFileChooser(folder);
    chooser.setDialogTitle(isFolder ? "Name a folder for the charts" : "Save");
    chooser.setSelectedFile(new File(folder, suggestion));
    if (chooser.showSaveDialog(this) != JFileChooser.APPROVE_OPTION) {
      return;
    }
    folder = chooser.getCurrentDirectory();
    Path chosen = chooser.getSelectedFile().toPath();
    boolean lacksEnding = !isFolder && !chooser.getSelectedFile().getName().contains(".");
    Path file =
        lacksEnding
            ? chosen.resolveSibling(
                chosen.getFileName() + suggestion.substring(suggestion.indexOf('.')))
            : chosen;
    if (!Files.exists(file)
        || JOptionPane.showConfirmDialog(
                this, "Replace " + file.getFileName() + "?", "Dioecy", JOptionPane.YES_NO_OPTION)
            == JOptionPane.YES_OPTION) {
      gui.inBackground(
          "Writing " + file + "...",
          () -> {
            task.run(file);
            return () -> gui.say("Wrote " + file + ".");
          });
    }
  }

  /**
   * A table that the scenario needs is named after the file, so that it replaces nothing of the
   * user's.
   */
  private static void save(Scenario scenario, Path file) throws IOException {
    var tables = new HashMap<>(scenario.files());
    String toml = requireNonNull(tables.remove(Scenario.FILE));
    for (Map.Entry<String, String> table : tables.entrySet()) {
      String name =
          file.getFileName().toString().replaceAll("[\"\\\\\\p{Cntrl}]", "_")
              + "."
              + table.getKey();
      WholeFile.write(file.resolveSibling(name), table.getValue());
      toml = toml.replace("file = \"" + table.getKey() + '"', "file = \"" + name + '"');
    }
    WholeFile.write(file, toml);
  }

  /** The charts keep only a sample, so the run is replayed for its full rows. */
  private static String observations(Point point) {
    return ObservationsFile.of(point, Run.of(point, 1));
  }
}
