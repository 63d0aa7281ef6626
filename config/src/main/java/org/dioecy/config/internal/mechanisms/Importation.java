package org.dioecy.config.internal.mechanisms;

import java.util.List;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Setup;

/** {@code infection.imported}: worms from elsewhere, which no local control reduces. */
public final class Importation implements BuiltInMechanism {
  public static final Key<Double> IMPORTED =
      Key.number("infection.imported", Range.of(0, 1e4))
          .withDefault(0.0)
          .typically(0, 0.001, 0.01, 0.05, 0.1, 0.5, 1, 2, 5)
          .when(IN_TIME)
          .when(new Condition("", Infection::hasOwnLevel))
          .described(
              "imported burden", "Mean burden that infection from elsewhere would sustain alone");

  @Override
  public List<Key<?>> keys() {
    return List.of(IMPORTED);
  }

  @Override
  public void addTo(Setup run, Values values) {
    if (values.get(IMPORTED) > 0) {
      run.population().imported(values.get(IMPORTED));
      run.cohorts().imported(values.get(IMPORTED));
    }
  }

  @Override
  public boolean keepsEquilibria() {
    return true;
  }
}
