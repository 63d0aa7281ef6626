package org.dioecy.simulation;

import static java.lang.StrictMath.pow;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** What a run has used so far, by name. Treatment enters its {@code rounds} and {@code doses}. */
public final class Ledger {
  private final DoubleSupplier time;
  private final double discountRate;
  private final Map<String, Double> totals = new HashMap<>();
  private final Map<String, Double> presentValues = new HashMap<>();

  Ledger(DoubleSupplier time, double discountRate) {
    this.time = time;
    this.discountRate = discountRate;
  }

  void clear() {
    totals.clear();
    presentValues.clear();
  }

  /** Enters an amount that is used now. */
  public void add(String item, double amount) {
    totals.merge(item, amount, Double::sum);
    presentValues.merge(item, amount * pow(1 + discountRate, -time.getAsDouble()), Double::sum);
  }

  /** Returns the sum of an item's amounts. */
  public double total(String item) {
    return totals.getOrDefault(item, 0.0);
  }

  /** Returns the sum of each amount over (1 + r)ᵗ, for its years t since the start. */
  public double presentValue(String item) {
    return presentValues.getOrDefault(item, 0.0);
  }
}
