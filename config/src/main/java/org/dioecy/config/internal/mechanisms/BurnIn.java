package org.dioecy.config.internal.mechanisms;

import java.util.List;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Setup;

/**
 * {@code run.burn_in}: years before the start, in which a model with no known equilibrium settles.
 */
public final class BurnIn implements BuiltInMechanism.BesideEquilibria {
  private static final long MOST_STEPS = 1_000_000_000;

  static final Key<Double> YEARS =
      Key.number("run.burn_in", Range.of(0, 1e6))
          .typically(0, 5, 10, 20, 50, 100)
          .when(IN_TIME)
          .described(
              "burn-in (years)",
              "Years that are run before run.start, with no rounds, records or totals; 0 if left out");

  @Override
  public List<Key<?>> keys() {
    return List.of(YEARS);
  }

  public static long steps(Values values) {
    return Math.round(NewerKeys.find(values, YEARS).orElse(0.0) * values.get(Runs.STEPS_PER_YEAR));
  }

  public static boolean isOn(Values values) {
    return steps(values) > 0;
  }

  @Override
  public void check(Values values, Checks checks) {
    if (steps(values) > MOST_STEPS) {
      checks.refuse(
          values.quote(YEARS) + " gives " + steps(values) + " steps, and the limit is 1e9.",
          YEARS,
          Runs.STEPS_PER_YEAR);
    }
  }

  @Override
  public void addTo(Setup run, Values values) {
    if (isOn(values)) {
      run.population().burnIn(values.get(YEARS));
    }
  }

  /**
   * The theory starts at run.start, so it holds only if those years would have changed nothing in
   * it.
   */
  @Override
  public boolean theoryCovers(Values values) {
    boolean staysAtItsMean =
        !Infection.isTransmission(values)
            && !Infection.startsEmpty(values)
            && values.get(Importation.IMPORTED) == 0;
    return staysAtItsMean || Infection.startsSteady(values);
  }

  @Override
  public String inWords(Values values) {
    return "a burn-in from a start that is not steady";
  }

  @Override
  public boolean keepsEquilibria() {
    return true;
  }
}
