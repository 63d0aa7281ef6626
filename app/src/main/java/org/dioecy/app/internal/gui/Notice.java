package org.dioecy.app.internal.gui;

import java.awt.Color;
import java.io.IOException;
import java.util.Objects;
import javax.swing.JLabel;
import javax.swing.JTextArea;
import javax.swing.text.DefaultCaret;

/** A few wrapped lines of plain text. Unlike a label, it never takes a user's text for HTML. */
final class Notice extends JTextArea {
  private static final long serialVersionUID = 1;
  private static final Color REFUSAL = new Color(0xB00020);

  Notice(String text) {
    super(text);
    setEditable(false);
    setFocusable(false);
    setOpaque(false);
    setLineWrap(true);
    setWrapStyleWord(true);
    setFont(new JLabel().getFont().deriveFont(11f));
    // Otherwise a new text scrolls its pane to it.
    ((DefaultCaret) getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
    say(text);
  }

  void say(String text) {
    setForeground(Color.DARK_GRAY);
    setText(text);
  }

  void refuse(Exception cause) {
    setForeground(REFUSAL);
    setText(
        cause instanceof IOException
            ? "The file could not be written: " + cause.getMessage()
            : Objects.toString(cause.getMessage(), cause.toString())
                .replace("--set: ", "")
                .replaceAll("(?m)^scenario.toml, line \\d+: ", ""));
  }
}
