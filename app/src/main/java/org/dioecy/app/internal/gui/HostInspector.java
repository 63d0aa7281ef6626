package org.dioecy.app.internal.gui;

import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.dioecy.config.internal.mechanisms.ShownTrait;
import org.dioecy.model.Sexes;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.Population;
import org.dioecy.simulation.Predisposition;
import org.dioecy.tables.internal.text.Numbers;
import sim.engine.Schedule;
import sim.portrayal.Inspector;

/** One host's worms and eggs, kept up to date as the run plays. It only reads. */
final class HostInspector extends Inspector {
  private static final long serialVersionUID = 1;

  private final transient Map<JLabel, Supplier<String>> values = new LinkedHashMap<>();
  private final JPanel rows = new JPanel(new GridLayout(0, 2, 8, 3));
  private final Schedule lock;

  HostInspector(Population population, Host host, List<ShownTrait> traits) {
    lock = population.schedule;
    setTitle("Dioecy: " + name(host));
    setLayout(new BorderLayout());
    rows.setBorder(BorderFactory.createEmptyBorder(8, 8, 8, 8));
    add(rows, BorderLayout.NORTH);
    Sexes sexes = population.worms().sexes();
    number("burden W", host::burden);
    if (sexes.femaleFraction() < 1) {
      number("females F", host::females);
      number("males M", host::males);
    }
    number(
        sexes.femaleFraction() < 1 ? "mated females P" : "mated worms P",
        () -> population.matedFemales(host));
    number("eggs", () -> population.eggs(host));
    number("fertilized eggs", () -> population.fertilizedEggs(host));
    if (!Double.isNaN(population.age(host))) {
      number("age (years)", () -> population.age(host));
    }
    if (population.process().predisposition(host).isPresent()) {
      Supplier<Predisposition> rates =
          () -> population.process().predisposition(host).orElseThrow();
      boolean differsBySex = sexes.parts().size() > 1;
      number(
          differsBySex ? "predisposition to females" : "predisposition (1 is average)",
          () -> rates.get().toFemales());
      if (differsBySex) {
        number("predisposition to males", () -> rates.get().toMales());
      }
      row(
          "dose in the last round",
          () ->
              population.ledger().total("rounds") == 0
                  ? "no round yet"
                  : population.tookLastRound(host) ? "yes" : "no");
    }
    traits.forEach(trait -> number(trait.label(), () -> trait.value().applyAsDouble(host)));
    updateInspector();
  }

  static String name(Host host) {
    return "host " + (host.index() + 1);
  }

  private void number(String label, DoubleSupplier number) {
    row(
        label,
        () -> {
          double value = number.getAsDouble();
          if (Double.isNaN(value)) {
            return "none";
          }
          return value == Math.rint(value) ? Numbers.exact(value) : Numbers.year(value);
        });
  }

  private void row(String label, Supplier<String> value) {
    var shown = new JLabel();
    shown.setName(label);
    rows.add(new JLabel(label));
    rows.add(shown);
    values.put(shown, value);
  }

  @Override
  public void updateInspector() {
    synchronized (lock) {
      values.forEach((label, value) -> label.setText(value.get()));
    }
  }
}
