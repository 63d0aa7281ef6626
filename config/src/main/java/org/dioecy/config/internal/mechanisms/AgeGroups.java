package org.dioecy.config.internal.mechanisms;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Events;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.AgeRange;
import org.dioecy.simulation.Census;
import org.dioecy.simulation.Population;
import org.dioecy.simulation.StoolSurvey;

/** {@code run.age_groups}: the observations again for each age group, in {@code ages.csv}. */
public final class AgeGroups implements BuiltInMechanism.BesideEquilibria {
  public static final String TABLE = "ages";

  private static final long MOST_ROWS = 1_000_000;
  private static final Key<List<Double>> BOUNDS =
      Key.numbers("run.age_groups", CommonKeys.YEARS)
          .when(IN_TIME)
          .when(Ages.AGEING)
          .described("age groups", "Lower bounds of the age groups to report");

  @Override
  public List<Key<?>> keys() {
    return List.of(BOUNDS);
  }

  /** Returns the number of rows that a run adds. */
  private static long rows(Values values) {
    return values.isSet(BOUNDS) && BOUNDS.appliesTo(values)
        ? values.get(BOUNDS).size() * Clock.of(values).observations()
        : 0;
  }

  @Override
  public void check(Values values, Checks checks) {
    if (!values.isSet(BOUNDS)) {
      return;
    }
    List<Double> bounds = values.get(BOUNDS);
    if (!Ages.rise(bounds)) {
      checks.refuse(values.quote(BOUNDS) + " is out of order: the lower bounds must rise.", BOUNDS);
    } else if (rows(values) > MOST_ROWS) {
      checks.refuse(
          "a run would add "
              + rows(values)
              + " rows to ages.csv, and the limit is "
              + MOST_ROWS
              + ". Raise run.observe_every.",
          BOUNDS,
          Runs.OBSERVE_EVERY);
    }
    Ages.warnIfUnreached(values, checks, BOUNDS, bounds.get(bounds.size() - 1));
  }

  @Override
  public void addTo(Setup run, Values values) {
    if (!values.isSet(BOUNDS)) {
      return;
    }
    List<StoolTest.Finding> findings = StoolTest.findings(values);
    Optional<StoolSurvey> stool =
        findings.isEmpty() ? Optional.empty() : Optional.of(StoolTest.survey(values));
    var columns =
        new ArrayList<>(
            List.of(
                "time",
                "min_age",
                "max_age",
                "hosts",
                "mean_burden",
                "prevalence",
                "mating_fraction"));
    findings.forEach(finding -> columns.add(finding.name()));
    Events table = run.events(TABLE, columns.toArray(String[]::new));
    Clock clock = Clock.of(values);
    List<AgeRange> groups = groups(values.get(BOUNDS));
    run.observer(
        population -> {
          if (clock.observes(population.step())) {
            for (AgeRange group : groups) {
              List<Object> row = counted(population, group);
              stool.ifPresent(
                  test ->
                      findings.forEach(
                          finding -> row.add(finding.observed(test.among(group), population))));
              table.add(row.toArray());
            }
          }
        });
  }

  private static List<AgeRange> groups(List<Double> bounds) {
    return IntStream.range(0, bounds.size())
        .mapToObj(
            i ->
                new AgeRange(
                    bounds.get(i),
                    i + 1 < bounds.size() ? bounds.get(i + 1) : Double.POSITIVE_INFINITY))
        .toList();
  }

  private static List<Object> counted(Population population, AgeRange group) {
    Census census = population.census(group);
    return new ArrayList<>(
        List.of(
            population.year(),
            group.from(),
            group.to(),
            census.hosts(),
            census.meanBurden(),
            census.prevalence(),
            census.matingFraction()));
  }

  /** One row of ages.csv weighs as much as two others. */
  @Override
  public long rowsPerRun(Values values) {
    return 2 * rows(values);
  }
}
