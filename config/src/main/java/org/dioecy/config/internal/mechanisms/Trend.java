package org.dioecy.config.internal.mechanisms;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.model.ExposureTrend;
import org.dioecy.simulation.Population;
import org.dioecy.tables.internal.text.Numbers;

/** {@code [trend]}: a steady change in everyone's exposure, for reasons outside the model. */
public final class Trend implements BuiltInMechanism.BesideEquilibria {
  public static final Key<Double> DECLINE =
      Key.number("trend.decline", Range.of(-1, 1).excludingHigh())
          .typically(-0.1, -0.05, 0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5)
          .when(IN_TIME)
          .described(
              "yearly decline in exposure",
              "Share by which exposure falls each year for reasons outside the model; negative for a rise; 0 if left out");
  public static final Key<Double> FROM =
      Key.number("trend.from", Range.of(-1e6, 1e6))
          .when(IN_TIME)
          .described("trend from (year)", "Year in which the trend begins; run.start if left out");
  public static final Key<Double> UNTIL =
      Key.number("trend.until", Range.of(-1e6, Double.POSITIVE_INFINITY))
          .when(IN_TIME)
          .described(
              "trend until (year)",
              "Year from which exposure stays at the level that it has reached; never if left out");

  @Override
  public List<Key<?>> keys() {
    return List.of(DECLINE, FROM, UNTIL);
  }

  /** Returns whether there is a decline other than 0, in whatever years. */
  public static boolean isOn(Values values) {
    return NewerKeys.find(values, DECLINE).orElse(0.0) != 0;
  }

  private static double from(Values values) {
    return values.find(FROM).orElse(values.get(Runs.START));
  }

  private static double until(Values values) {
    return values.find(UNTIL).orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the trend in years from the start, with both its ends on the nearest step. */
  private static ExposureTrend onSteps(Values values) {
    Clock clock = Clock.of(values);
    return new ExposureTrend(
        values.get(DECLINE),
        clock.onStep(from(values) - clock.start()),
        clock.onStep(until(values) - clock.start()));
  }

  @Override
  public void check(Values values, Checks checks) {
    if (until(values) < from(values)) {
      Key<Double> start = values.isSet(FROM) ? FROM : Runs.START;
      checks.refuse(
          values.quote(UNTIL) + " is before the trend begins, at " + values.quote(start) + ".",
          UNTIL,
          start);
    } else if (isOn(values)) {
      checkEffect(values, checks);
    } else if (!values.isSet(DECLINE) && (values.isSet(FROM) || values.isSet(UNTIL))) {
      checks.warn(
          "trend without decline",
          () -> Optional.of("The trend has no effect: it needs a trend.decline."));
    }
  }

  private static void checkEffect(Values values, Checks checks) {
    ExposureTrend trend = onSteps(values);
    Clock clock = Clock.of(values);
    double length = (double) clock.steps() / clock.stepsPerYear();
    double sustained = values.get(Burdens.MEAN) + values.get(Importation.IMPORTED);
    // Under transmission a run that grows without bound stops by itself.
    if (!Infection.isTransmission(values)
        && trend.decline() < 0
        && sustained * trend.at(length) > Population.LARGEST_MEAN_BURDEN) {
      checks.refuse(
          values.quote(DECLINE)
              + " is a rise that takes the mean burden past the limit of 100000 worms. End it sooner, with trend.until.",
          DECLINE,
          UNTIL,
          Runs.YEARS);
    } else if (trend.from() < trend.until() && trend.from() >= length) {
      checks.warn(
          "late trend",
          () ->
              Optional.of(
                  "The trend begins at or after the end of the run. Raise run.years to see it."));
    } else if (trend.from() < trend.until()) {
      checks.warn("early trend", () -> jumpAtStart(values, trend));
      EndemicStart.warnIfFar(values, checks);
    }
  }

  private static Optional<String> jumpAtStart(Values values, ExposureTrend trend) {
    double first = (double) -BurnIn.steps(values) / values.get(Runs.STEPS_PER_YEAR);
    return trend.from() < first
        ? Optional.of(
            values.quote(FROM)
                + " is before the first year that is simulated. The hosts start as if there had been no trend, and their exposure is at once multiplied by "
                + Numbers.brief(trend.at(first))
                + ". To simulate those years, lower run.start or raise run.burn_in.")
        : Optional.empty();
  }

  @Override
  public void addTo(Setup run, Values values) {
    if (!isOn(values)) {
      return;
    }
    ExposureTrend trend = onSteps(values);
    if (trend.from() == trend.until()) {
      return;
    }
    run.population().trend(trend);
    // The cohort theory starts at run.start, and knows nothing of the years before.
    if (trend.from() >= 0 || !BurnIn.isOn(values)) {
      run.cohorts().trend(trend);
    }
    run.mark(
        "trend begins or ends",
        Stream.of(trend.from(), trend.until())
            .filter(time -> time >= 0 && Double.isFinite(time))
            .map(time -> values.get(Runs.START) + time)
            .toList());
  }

  @Override
  public String inWords(Values values) {
    return "a trend that begins before the end of a burn-in";
  }
}
