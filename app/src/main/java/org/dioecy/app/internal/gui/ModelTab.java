package org.dioecy.app.internal.gui;

import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.Rectangle;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import javax.swing.BoxLayout;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.Scrollable;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.key.Key;
import sim.portrayal.Inspector;

/** The Model tab, made from the declarations of the keys that apply. */
final class ModelTab extends Inspector implements Scrollable {
  private static final long serialVersionUID = 1;

  /** These shape the result files, and have no effect on screen. */
  private static final Set<String> HIDDEN =
      Set.of(
          "run.replicates",
          "run.steps",
          "run.years",
          "run.observe_every",
          "run.paired",
          "run.population",
          "run.totals_from",
          "run.first_point",
          "run.saved_step",
          "report",
          "run.site",
          "parasite.species",
          "run.age_groups",
          "burden.file",
          "burden.column",
          "burden.weight",
          "burden.blank",
          "diagnostic",
          "cost",
          "target");

  private final transient Supplier<EditedPoint> edits;
  private final transient Runnable changed;
  private final transient Map<Key<?>, KeyControl> controls = new LinkedHashMap<>();

  /**
   * Values that were refused alone. They are tried again with the next edit, since some keys must
   * change together.
   */
  private final transient Map<Key<?>, String> refused = new LinkedHashMap<>();

  ModelTab(Supplier<EditedPoint> edits, Runnable changed) {
    this.edits = edits;
    this.changed = changed;
    setVolatile(false);
    setLayout(new BoxLayout(this, BoxLayout.Y_AXIS));
  }

  /** Shows the edits as they stand, and forgets the refused ones. */
  @Override
  public void updateInspector() {
    refused.clear();
    showValues();
  }

  private void showValues() {
    Point point = edits.get().point();
    List<Key<?>> keys =
        point.keys().stream()
            .filter(key -> !HIDDEN.contains(key.name()) && !HIDDEN.contains(key.section()))
            .toList();
    if (!keys.equals(List.copyOf(controls.keySet()))) {
      layOut(keys);
    }
    controls.forEach(
        (key, control) -> {
          if (!refused.containsKey(key)) {
            control.showValue(point.text(key));
          }
        });
  }

  private void layOut(List<Key<?>> keys) {
    var earlier = new HashMap<>(controls);
    controls.clear();
    refused.keySet().retainAll(keys);
    removeAll();
    String section = "";
    for (Key<?> key : keys) {
      String table = key.name().substring(0, key.name().lastIndexOf('.'));
      if (!table.equals(section)) {
        section = table;
        var heading = new JLabel("[" + table + "]");
        heading.setFont(heading.getFont().deriveFont(Font.BOLD));
        var row = new JPanel(new FlowLayout(FlowLayout.LEFT, 4, 4));
        row.add(heading);
        add(row);
      }
      KeyControl control =
          earlier.computeIfAbsent(key, unused -> new KeyControl(key, text -> edit(key, text)));
      controls.put(key, control);
      add(control);
    }
    revalidate();
    repaint();
  }

  private void edit(Key<?> key, String text) {
    refused.put(key, text);
    try {
      try {
        edits.get().change(refused);
        refused.clear();
      } catch (BadInputException together) {
        edits.get().change(Map.of(key, text));
        refused.remove(key);
      }
      showValues();
      changed.run();
    } catch (BadInputException alone) {
      Optional.ofNullable(controls.get(key)).ifPresent(control -> control.showRefusal(alone));
    }
  }

  @Override
  public Dimension getPreferredScrollableViewportSize() {
    return getPreferredSize();
  }

  @Override
  public int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
    return 16;
  }

  @Override
  public int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
    return visible.height;
  }

  @Override
  public boolean getScrollableTracksViewportWidth() {
    return true;
  }

  @Override
  public boolean getScrollableTracksViewportHeight() {
    return false;
  }
}
