package org.dioecy.app.internal.gui;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.swing.BorderFactory;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JTextField;
import org.dioecy.config.BadInputException;
import org.dioecy.config.key.Key;

/**
 * One key's row in the Model tab: a menu for a choice, else a field, with a slider for a number.
 */
final class KeyControl extends JPanel {
  private static final long serialVersionUID = 1;

  private final transient Key<?> key;
  private final JComboBox<String> menu;
  private final JTextField field = new JTextField();
  private final JSlider slider;
  private final Notice help;
  private String shown = "";
  private boolean updating;

  KeyControl(Key<?> key, Consumer<String> edit) {
    super(new BorderLayout(4, 0));
    this.key = key;
    help = new Notice(key.help());
    help.setName(key + " help");
    menu = new JComboBox<>(key.choices().toArray(String[]::new));
    slider = new JSlider(0, Math.max(0, key.typicalValues().size() - 1));
    Consumer<String> changed =
        text -> {
          if (!updating && !text.equals(shown)) {
            shown = text;
            edit.accept(text);
          }
        };
    var label = new JLabel(key.name().substring(key.name().lastIndexOf('.') + 1));
    label.setPreferredSize(new Dimension(105, 22));
    label.setToolTipText(key + ": " + key.allowed());
    setBorder(BorderFactory.createEmptyBorder(3, 8, 2, 6));
    add(label, BorderLayout.WEST);
    add(help, BorderLayout.SOUTH);
    if (key.choices().isEmpty()) {
      addField(changed);
    } else {
      menu.setName(key.name());
      menu.addActionListener(event -> changed.accept(String.valueOf(menu.getSelectedItem())));
      add(menu);
    }
  }

  private void addField(Consumer<String> changed) {
    field.setName(key.name());
    field.addActionListener(event -> changed.accept(field.getText().strip()));
    field.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusLost(FocusEvent event) {
            changed.accept(field.getText().strip());
          }
        });
    if (key.typicalValues().isEmpty()) {
      add(field);
      return;
    }
    field.setColumns(5);
    slider.setName(key + " slider");
    slider.setSnapToTicks(true);
    slider.addChangeListener(
        event -> {
          if (!updating) {
            field.setText(key.typicalValues().get(slider.getValue()));
            if (!slider.getValueIsAdjusting()) {
              changed.accept(field.getText());
            }
          }
        });
    add(slider);
    add(field, BorderLayout.EAST);
  }

  void showValue(String text) {
    updating = true;
    shown = text;
    field.setText(text);
    field.setCaretPosition(0);
    menu.setSelectedItem(text);
    List<String> stops = key.typicalValues();
    double value =
        text.isEmpty() || stops.isEmpty() ? 0 : Double.parseDouble(text.replace("Inf", "Infinity"));
    slider.setValue(
        IntStream.range(0, stops.size())
            .boxed()
            .min(
                Comparator.comparingDouble(i -> Math.abs(Double.parseDouble(stops.get(i)) - value)))
            .orElse(0));
    help.say(key.help());
    updating = false;
  }

  /**
   * A field asks to be scrolled to whenever its text is set, which is right only while the user
   * types in it.
   */
  @Override
  public void scrollRectToVisible(Rectangle area) {
    if (field.hasFocus()) {
      super.scrollRectToVisible(area);
    }
  }

  void showRefusal(BadInputException reason) {
    help.refuse(reason);
  }
}
