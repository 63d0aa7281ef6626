package org.dioecy.simulation;

import java.util.Arrays;
import org.dioecy.model.Crowding;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Mating;
import org.dioecy.model.Reproduction;

/** The theory's own mating and fecundity, applied to single hosts. */
final class FecundityTable {
  private static final int LONGEST_TABLE = 1 << 16;

  /**
   * The runs of a sweep mostly have the same fecundity, so a thread's next one starts from the last
   * table.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Table(Fecundity fecundity, double[] values) {}

  private static final ThreadLocal<Table> LAST =
      ThreadLocal.withInitial(() -> new Table(crowd -> 1, new double[1]));

  private final Mating mating;
  private final Fecundity fecundity;
  private final Crowding crowding;
  private final double intrinsicFecundity;
  private double[] table;

  FecundityTable(Reproduction worms) {
    mating = worms.mating();
    fecundity = worms.fecundity();
    crowding = fecundity.crowding();
    table = LAST.get().fecundity().equals(fecundity) ? LAST.get().values() : new double[1];
    intrinsicFecundity = worms.intrinsicFecundity();
  }

  double intrinsicFecundity() {
    return intrinsicFecundity;
  }

  int mated(int females, int males) {
    return mating.mated(females, males);
  }

  double relativeFecundity(int females, int males, int mated) {
    int crowd = crowding.count(females, males, mated);
    double[] known = table;
    return crowd < known.length ? known[crowd] : extendTo(crowd);
  }

  private double extendTo(int crowd) {
    if (crowd >= LONGEST_TABLE) {
      return fecundity.relative(crowd);
    }
    int known = table.length;
    table = Arrays.copyOf(table, crowd + 1 + crowd / 8);
    for (int n = known; n < table.length; n++) {
      table[n] = fecundity.relative(n);
    }
    LAST.set(new Table(fecundity, table));
    return table[crowd];
  }
}
