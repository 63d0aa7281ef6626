package org.dioecy.simulation;

import static java.lang.StrictMath.pow;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What a run has used so far, by name. Dioecy enters and prices {@code rounds}, {@code doses},
 * {@code vaccinations} and {@code tests}, so give your own items other names.
 */
public final class Ledger {
  private final DoubleSupplier time;
  private final double discountRate;
  private final Map<String, Double> totals = new HashMap<>();
  private final Map<String, Double> presentValues = new HashMap<>();
  private final double countedFrom;
  private final @Nullable Ledger later;

  Ledger(DoubleSupplier time, double discountRate, double countedFrom) {
    this.countedFrom = countedFrom;
    later =
        countedFrom > 0
            ? new Ledger(() -> time.getAsDouble() - countedFrom, discountRate, 0)
            : null;
    this.time = time;
    this.discountRate = discountRate;
  }

  void clear() {
    totals.clear();
    presentValues.clear();
    if (later != null) {
      later.clear();
    }
  }

  /** Enters an amount that is used now. */
  public void add(String item, double amount) {
    totals.merge(item, amount, Double::sum);
    presentValues.merge(item, amount * pow(1 + discountRate, -time.getAsDouble()), Double::sum);
    if (later != null && time.getAsDouble() >= countedFrom) {
      later.add(item, amount);
    }
  }

  /**
   * Returns, for reading, the entries made at or after {@link PopulationBuilder#countFrom}. Their
   * present values are discounted to that time.
   */
  public Ledger counted() {
    return later == null ? this : later;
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
