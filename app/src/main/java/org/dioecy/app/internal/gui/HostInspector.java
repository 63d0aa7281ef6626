package org.dioecy.app.internal.gui;

import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.dioecy.config.internal.Numbers;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.Population;
import sim.engine.Schedule;
import sim.portrayal.Inspector;

/** One host's worms and eggs, kept up to date as the run plays. It only reads. */
final class HostInspector extends Inspector {
  private static final long serialVersionUID = 1;

  private final transient Map<JLabel, DoubleSupplier> values = new LinkedHashMap<>();
  private final JPanel rows = new JPanel(new GridLayout(0, 2, 8, 3));
  private final Schedule lock;

  HostInspector(Population population, Host host) {
    lock = population.schedule;
    setTitle("Dioecy: " + name(host));
    setLayout(new BorderLayout());
    rows.setBorder(BorderFactory.createEmptyBorder(8, 8, 8, 8));
    add(rows, BorderLayout.NORTH);
    row("burden W", host::burden);
    row("females F", host::females);
    row("males M", host::males);
    row("mated females P", () -> population.matedFemales(host));
    row("eggs", () -> population.eggs(host));
    row("fertilized eggs", () -> population.fertilizedEggs(host));
    if (!Double.isNaN(population.age(host))) {
      row("age (years)", () -> population.age(host));
    }
    if (population.process().predisposition(host).isPresent()) {
      row(
          "predisposition to females u",
          () -> population.process().predisposition(host).orElseThrow().toFemales());
      row(
          "predisposition to males v",
          () -> population.process().predisposition(host).orElseThrow().toMales());
    }
    updateInspector();
  }

  static String name(Host host) {
    return "host " + (host.index() + 1);
  }

  private void row(String label, DoubleSupplier value) {
    var shown = new JLabel();
    shown.setName(label);
    rows.add(new JLabel(label));
    rows.add(shown);
    values.put(shown, value);
  }

  @Override
  public void updateInspector() {
    synchronized (lock) {
      values.forEach(
          (label, supplier) -> {
            double value = supplier.getAsDouble();
            label.setText(value == Math.rint(value) ? Numbers.exact(value) : Numbers.brief(value));
          });
    }
  }
}
