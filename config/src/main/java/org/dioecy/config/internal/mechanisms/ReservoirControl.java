package org.dioecy.config.internal.mechanisms;

import java.util.List;
import java.util.stream.Stream;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Setup;

/** {@code [reservoir_control.NAME]}: rounds that kill infective stages, as a molluscicide does. */
public final class ReservoirControl implements BuiltInMechanism.Control {
  private static final String SECTION = "reservoir_control";
  private static final RoundSchedule SCHEDULE = new RoundSchedule(SECTION, UNDER_TRANSMISSION);

  private static final Key<Double> EFFICACY =
      CommonKeys.share("reservoir_control.NAME.efficacy")
          .when(UNDER_TRANSMISSION)
          .described("efficacy", "Share of the reservoir that a round removes");

  @Override
  public List<Key<?>> keys() {
    return SCHEDULE.keysWith(EFFICACY);
  }

  @Override
  public void check(Values values, Checks checks) {
    EndemicStart.warnIfFar(values, checks);
    for (Values table : values.each(SECTION)) {
      SCHEDULE.check(table, checks, EFFICACY);
      if (!table.isSet(EFFICACY)) {
        checks.refuse(
            SECTION + "." + table.name() + " needs an efficacy.", SCHEDULE.blame(table, EFFICACY));
      }
    }
  }

  /** Returns the years of the rounds that remove some of the reservoir. */
  static Stream<Double> years(Values values) {
    return Infection.isTransmission(values)
        ? values.each(SECTION).stream()
            .filter(table -> table.get(EFFICACY) > 0)
            .flatMap(table -> SCHEDULE.years(table).stream())
        : Stream.empty();
  }

  @Override
  public void addTo(Setup run, Values values) {
    for (Values table : values.each(SECTION)) {
      double kept = 1 - table.get(EFFICACY);
      if (kept < 1) {
        run.population()
            .rounds(
                SCHEDULE.sinceStart(table),
                population -> population.process().scaleReservoir(kept));
        for (double time : SCHEDULE.sinceStart(table)) {
          run.cohorts().reservoirControl(Clock.of(values).onStep(time), table.get(EFFICACY));
        }
        run.mark("reservoir control", SCHEDULE.years(table));
      }
    }
  }

  @Override
  public boolean keepsEquilibria() {
    return true;
  }
}
