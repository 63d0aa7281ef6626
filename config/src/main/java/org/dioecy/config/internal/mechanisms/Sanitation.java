package org.dioecy.config.internal.mechanisms;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.HostFactor;
import org.dioecy.simulation.Trait;

/** {@code [sanitation.NAME]}: latrines, shoes or clean water, which some hosts have for life. */
public final class Sanitation implements BuiltInMechanism.Control {
  private static final String SECTION = "sanitation";

  private static final Key<Double> FROM =
      CommonKeys.years("sanitation.NAME.from")
          .when(IN_TIME)
          .described("from (year)", "Year from which it works");
  private static final Condition IS_GIVEN = new Condition("", table -> table.isSet(FROM));
  private static final Key<Double> UNTIL =
      Key.number("sanitation.NAME.until", Range.of(0, Double.POSITIVE_INFINITY))
          .when(IN_TIME)
          .described("until (year)", "Year in which it stops working; never if left out");
  private static final Key<Double> COVERAGE =
      CommonKeys.share("sanitation.NAME.coverage")
          .withDefault(1.0)
          .when(IN_TIME)
          .when(IS_GIVEN)
          .described("coverage", "Share of hosts that have it, for life");
  private static final Key<Double> EXPOSURE_CUT =
      CommonKeys.share("sanitation.NAME.exposure_cut")
          .withDefault(0.0)
          .when(IN_TIME)
          .when(IS_GIVEN)
          .described("cut in exposure", "Share of their exposure that it removes");
  private static final Key<Double> CONTRIBUTION_CUT =
      CommonKeys.share("sanitation.NAME.contribution_cut")
          .withDefault(0.0)
          .when(UNDER_TRANSMISSION)
          .when(IS_GIVEN)
          .described("cut in contribution", "Share of their eggs that it keeps from the reservoir");

  @Override
  public List<Key<?>> keys() {
    return List.of(FROM, UNTIL, COVERAGE, EXPOSURE_CUT, CONTRIBUTION_CUT);
  }

  @Override
  public void check(Values values, Checks checks) {
    Clock clock = Clock.of(values);
    for (Values table : values.each(SECTION)) {
      String name = "sanitation." + table.name();
      if (!table.isSet(FROM)) {
        checks.refuse(
            name + " needs the year from which it works, in from.",
            keys().stream().map(table::own).toArray(Key<?>[]::new));
      } else if (clock.stepAt(table.get(FROM)) < 0) {
        checks.refuse(
            table.quote(FROM)
                + " is before the run starts at "
                + table.quote(Runs.START)
                + ". All times are on that clock.",
            table.own(FROM),
            Runs.START);
      } else if (until(table) <= table.get(FROM)) {
        checks.refuse(
            table.quote(UNTIL) + " must be after " + table.quote(FROM) + ".",
            table.own(UNTIL),
            table.own(FROM));
      } else if (clock.stepAt(table.get(FROM)) >= clock.steps()) {
        checks.warn(
            name,
            () ->
                Optional.of(
                    name + " begins at or after the end of the run. Raise run.years to see it."));
      } else if (clock.stepAt(table.get(FROM)) == clock.stepAt(until(table))) {
        checks.warn(
            name,
            () ->
                Optional.of(
                    name
                        + " begins and ends on the same step, so it never acts. Raise run.steps_per_year."));
      } else if (!table.isSet(EXPOSURE_CUT) && !table.isSet(CONTRIBUTION_CUT)) {
        checks.warn(
            name,
            () ->
                Optional.of(
                    name + " has no effect: it needs an exposure_cut or a contribution_cut."));
      } else if (hasEffect(table)) {
        EndemicStart.warnIfFar(values, checks);
      }
    }
  }

  @Override
  public void addTo(Setup run, Values values) {
    Clock clock = Clock.of(values);
    for (Values table : values.each(SECTION)) {
      if (!hasEffect(table)) {
        continue;
      }
      double coverage = table.get(COVERAGE);
      double from = clock.timeAt(clock.stepAt(table.get(FROM)));
      double until =
          Double.isFinite(until(table)) ? clock.timeAt(clock.stepAt(until(table))) : until(table);
      Trait has =
          Trait.drawn(
              "sanitation " + table.name(), random -> random.nextDouble() < coverage ? 1 : 0);
      DoubleFunction<HostFactor> cutting =
          cut -> (host, year) -> year >= from && year < until ? 1 - cut * has.of(host) : 1;

      run.population().trait(has);
      run.showTrait(columnOf(table), "has " + table.name(), has::of);
      if (table.get(EXPOSURE_CUT) > 0) {
        run.population().exposure(cutting.apply(table.get(EXPOSURE_CUT)));
      }
      if (contributionCut(table) > 0) {
        run.population().contribution(cutting.apply(contributionCut(table)));
      }
      run.cohorts()
          .sanitation(
              clock.onStep(clock.sinceStart(from)),
              clock.onStep(clock.sinceStart(until)),
              coverage,
              table.get(EXPOSURE_CUT),
              contributionCut(table));
      run.mark(
          "sanitation begins or ends", Stream.of(from, until).filter(Double::isFinite).toList());
    }
  }

  /** A table whose name would not do for a column goes by its place in order of name. */
  private static String columnOf(Values table) {
    List<String> names = table.each(SECTION).stream().map(Values::name).toList();
    return SECTION
        + (table.name().matches("[a-z0-9_]{1,50}")
            ? "_" + table.name()
            : String.valueOf(1 + names.indexOf(table.name())));
  }

  private static double until(Values table) {
    return table.find(UNTIL).orElse(Double.POSITIVE_INFINITY);
  }

  private static double contributionCut(Values table) {
    return Infection.isTransmission(table) ? table.get(CONTRIBUTION_CUT) : 0;
  }

  private static boolean hasEffect(Values table) {
    return table.get(COVERAGE) > 0 && table.get(EXPOSURE_CUT) + contributionCut(table) > 0;
  }

  @Override
  public double bytesPerHost(Values values) {
    return (double) Double.BYTES * values.each(SECTION).size();
  }
}
