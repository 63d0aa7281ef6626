package org.dioecy.app.internal.gui;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.GridLayout;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** The key to the hosts' colours. */
final class HostLegend extends JPanel {
  private static final long serialVersionUID = 1;

  HostLegend() {
    super(new GridLayout(2, 2, 4, 0));
    setBorder(BorderFactory.createEmptyBorder(2, 6, 2, 6));
    for (HostState state : HostState.values()) {
      var row = new JPanel(new FlowLayout(FlowLayout.LEFT, 1, 1));
      for (int burden : state == HostState.WORM_FREE ? List.of(0) : HostState.SHADES) {
        var swatch = new JLabel(burden == 0 ? "0" : burden + "+", JLabel.CENTER);
        swatch.setOpaque(true);
        swatch.setFont(swatch.getFont().deriveFont(9f));
        swatch.setBackground(state.colour(burden));
        swatch.setForeground(burden >= 10 ? Color.WHITE : Color.BLACK);
        swatch.setBorder(BorderFactory.createLineBorder(Color.LIGHT_GRAY));
        swatch.setPreferredSize(new Dimension(24, 16));
        swatch.setToolTipText("Worms in the host");
        row.add(swatch);
      }
      row.add(new JLabel(" " + state.label));
      add(row);
    }
  }
}
