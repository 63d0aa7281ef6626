package org.dioecy.app.internal.gui;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.BoxLayout;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ShippedScenarios;

/**
 * The strip above the console's tabs: the scenario, its point, Treat now, and what last happened.
 */
final class Controls extends JPanel {
  private static final long serialVersionUID = 1;
  private static final String DEFAULTS = "defaults";

  private final JComboBox<String> scenarios = new JComboBox<>();
  private final JComboBox<String> points = new JComboBox<>();
  private final JButton treat = new JButton("Treat now");
  private final JButton undo = new JButton("Undo edits");
  private final JLabel position = new JLabel(" ");
  final Notice notice = new Notice("");
  private boolean updating;

  Controls(PopulationWithUi ui) {
    setLayout(new BoxLayout(this, BoxLayout.Y_AXIS));
    setBorder(BorderFactory.createEmptyBorder(4, 6, 2, 6));
    scenarios.setName("scenario");
    points.setName("point");
    notice.setName("notice");
    notice.setRows(3);
    for (JComboBox<String> menu : List.of(scenarios, points)) {
      menu.setPrototypeDisplayValue("scenario");
    }
    scenarios.addActionListener(
        event -> {
          String name = String.valueOf(scenarios.getSelectedItem());
          if (!updating && (name.equals(DEFAULTS) || ShippedScenarios.names().contains(name))) {
            ui.attempt(
                () ->
                    ui.choose(
                        (name.equals(DEFAULTS) ? Scenario.defaults() : Scenario.shipped(name))
                            .plugins(ui.plugins())
                            .build()));
          }
        });
    points.addActionListener(
        event -> {
          if (!updating) {
            ui.attempt(() -> ui.pick(points.getSelectedIndex()));
          }
        });
    undo.addActionListener(event -> ui.attempt(() -> ui.pick(points.getSelectedIndex())));
    var coverage = new JTextField("0.75", 3);
    var efficacy = new JTextField("0.95", 3);
    coverage.setName("coverage");
    treat.addActionListener(
        event -> ui.attempt(() -> ui.treatNow(coverage.getText(), efficacy.getText())));
    var treatment = new JPanel(new FlowLayout(FlowLayout.LEFT, 4, 0));
    List.of(treat, new JLabel("coverage"), coverage, new JLabel("efficacy"), efficacy)
        .forEach(treatment::add);
    add(row(label("Scenario"), scenarios));
    add(row(label("Point"), points));
    add(row(Box.createHorizontalStrut(0), treatment));
    JPanel last = row(Box.createHorizontalStrut(0), position);
    last.add(undo, BorderLayout.EAST);
    add(last);
    add(notice);
  }

  private static JLabel label(String text) {
    var label = new JLabel(text);
    label.setPreferredSize(new Dimension(62, 22));
    return label;
  }

  private static JPanel row(Component first, Component rest) {
    var row = new JPanel(new BorderLayout());
    row.setBorder(BorderFactory.createEmptyBorder(0, 0, 3, 0));
    row.add(first, BorderLayout.WEST);
    row.add(rest);
    return row;
  }

  void showScenario(Scenario scenario) {
    updating = true;
    scenarios.setModel(
        new DefaultComboBoxModel<>(
            Stream.of(List.of(DEFAULTS), ShippedScenarios.names(), List.of(scenario.name()))
                .flatMap(List::stream)
                .distinct()
                .toArray(String[]::new)));
    scenarios.setSelectedItem(scenario.name());
    // A sweep may have a million points, so their names are made as they are shown.
    points.setModel(
        new DefaultComboBoxModel<>() {
          @Override
          public int getSize() {
            return scenario.size();
          }

          @Override
          public String getElementAt(int index) {
            Point point = scenario.point(index);
            return point.number()
                + (scenario.size() == 1 ? " (no sweep)" : ": " + PointNames.of(scenario, point));
          }
        });
    points.setSelectedIndex(0);
    points.setEnabled(scenario.size() > 1);
    updating = false;
  }

  void showState(LiveRun run, boolean started, boolean edited) {
    position.setText(run.describe());
    undo.setEnabled(edited);
    treat.setEnabled(started && !Infection.isSnapshot(run.point()));
    treat.setToolTipText(treatHint(run, started));
  }

  private static String treatHint(LiveRun run, boolean started) {
    if (Infection.isSnapshot(run.point())) {
      return "Snapshots draw all worms afresh; choose the process exposure or transmission";
    }
    return started
        ? "Treat hosts of all ages; a paused run takes one step to show it"
        : "Start the run first";
  }
}
