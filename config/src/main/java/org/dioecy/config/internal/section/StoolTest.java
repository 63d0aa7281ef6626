package org.dioecy.config.internal.section;

import java.util.List;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.StoolSurvey;

/** {@code [diagnostic]}: what examining the hosts' stool would find. It only observes. */
public final class StoolTest implements Mechanism {
  private static final Condition TESTED =
      new Condition("diagnostic.k", values -> values.isSet(StoolTest.K));

  public static final Key<Double> K =
      Key.number("diagnostic.k", Range.of(1e-9, 1e9))
          .typically(0.1, 0.2, 0.3, 0.5, 0.87, 1, 2, 10)
          .described(
              "stool test k",
              "Shape of the egg count in a stool sample; setting it turns the survey on");
  static final Key<Long> SAMPLES =
      Key.whole("diagnostic.samples", 1, 1000)
          .withDefault(1L)
          .typically(1, 2, 3, 4, 6)
          .when(TESTED)
          .described("stool samples", "Independent samples from each host");
  static final Key<Double> HEAVY =
      Key.number("diagnostic.heavy", Range.positiveUpTo(1e9))
          .typically(1, 4, 16, 50, 100, 400, 1000)
          .when(TESTED)
          .described("heavy threshold", "Average eggs per sample from which an infection is heavy");
  private static final AgeKeys AGES =
      new AgeKeys(
          Quantities.years("diagnostic.min_age")
              .when(TESTED)
              .described("youngest surveyed age", "Youngest age in the survey"),
          Quantities.lastAge("diagnostic.max_age")
              .when(TESTED)
              .described("first age not surveyed", "First age left out of the survey"));

  @Override
  public List<Key<?>> keys() {
    return List.of(K, SAMPLES, HEAVY, AGES.from(), AGES.to());
  }

  @Override
  public void check(Values values, Checks checks) {
    if (values.isSet(K)) {
      AGES.check(values, checks);
    }
  }

  @Override
  public void addTo(Setup run, Values values) {
    if (!values.isSet(K)) {
      return;
    }
    var stool =
        StoolSurvey.of(values.get(K), Math.toIntExact(values.get(SAMPLES)), AGES.range(values));
    run.figure("stool", "What a stool survey would find");
    run.column("egg_prevalence", "share with eggs in their stool", stool::eggPrevalence);
    values
        .find(HEAVY)
        .ifPresent(
            eggs ->
                run.column(
                    "heavy_prevalence",
                    "share heavily infected",
                    population -> stool.heavyPrevalence(population, eggs)));
  }
}
