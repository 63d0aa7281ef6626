package org.dioecy.config.internal.mechanisms;

import java.util.List;
import java.util.Optional;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.tables.internal.text.Numbers;

/** {@code parasite.maturation}: a time in which worms are neither counted nor reached by drugs. */
public final class Maturation implements BuiltInMechanism {
  private static final Key<Double> YEARS =
      Key.number("parasite.maturation", Range.of(0, 5))
          .withDefault(0.0)
          .typically(0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.5, 1)
          .when(UNDER_TRANSMISSION)
          .described(
              "maturation (years)", "Years from infection to a mature worm, to the nearest step");

  @Override
  public List<Key<?>> keys() {
    return List.of(YEARS);
  }

  @Override
  public void check(Values values, Checks checks) {
    double steps = values.get(YEARS) * values.get(Runs.STEPS_PER_YEAR);
    if (Math.abs(Math.round(steps) - steps) > steps / 4) {
      checks.warn(
          "maturation",
          () ->
              Optional.of(
                  values.quote(YEARS)
                      + " is rounded to "
                      + Numbers.count(Math.round(steps), "step")
                      + ". Raise run.steps_per_year to come nearer."));
    }
  }

  @Override
  public void addTo(Setup run, Values values) {
    if (values.get(YEARS) > 0) {
      run.population().maturation(values.get(YEARS));
      run.cohorts().maturation(Clock.of(values).onStep(values.get(YEARS)));
    }
  }

  @Override
  public boolean keepsEquilibria() {
    return true;
  }
}
