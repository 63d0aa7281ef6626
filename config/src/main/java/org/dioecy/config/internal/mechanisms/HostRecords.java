package org.dioecy.config.internal.mechanisms;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Events;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.Population;
import org.dioecy.simulation.Predisposition;
import org.dioecy.tables.internal.text.Numbers;

/** {@code run.record_hosts}: a row for each host at some times, in {@code hosts.csv}. */
public final class HostRecords implements BuiltInMechanism.BesideEquilibria {
  private static final List<String> FIRST_COLUMNS =
      List.of("time", "host", "age", "females", "males");
  private static final List<String> LAST_COLUMNS =
      List.of("predisposition_females", "predisposition_males");

  /** The columns that are no mechanism's traits. */
  public static final List<String> OWN_COLUMNS =
      Stream.concat(FIRST_COLUMNS.stream(), LAST_COLUMNS.stream()).toList();

  private static final long MOST_ROWS = 1_000_000;

  static final Key<List<Double>> TIMES =
      Key.numbers("run.record_hosts", CommonKeys.YEARS)
          .when(IN_TIME)
          .described("times of host records", "Years at which each host gets a row in hosts.csv");

  @Override
  public List<Key<?>> keys() {
    return List.of(TIMES);
  }

  private static Set<Long> steps(Values values) {
    return values.get(TIMES).stream().map(Clock.of(values)::stepAt).collect(Collectors.toSet());
  }

  @Override
  public long rowsPerRun(Values values) {
    return NewerKeys.find(values, TIMES).isPresent()
        ? steps(values).size() * Math.min(values.get(Runs.HOSTS), Integer.MAX_VALUE)
        : 0;
  }

  @Override
  public void check(Values values, Checks checks) {
    if (!values.isSet(TIMES)) {
      return;
    }
    Clock clock = Clock.of(values);
    if (steps(values).stream().anyMatch(step -> step < 0 || step > clock.steps())) {
      checks.refuse(
          values.quote(TIMES)
              + " has a time outside the run, which lasts from year "
              + Numbers.year(clock.start())
              + " to "
              + Numbers.year(clock.end())
              + ".",
          TIMES,
          Runs.START,
          Runs.YEARS);
    } else if (rowsPerRun(values) > MOST_ROWS) {
      checks.refuse(
          "a run would add "
              + rowsPerRun(values)
              + " rows to hosts.csv, and the limit is "
              + MOST_ROWS
              + ". Give fewer times, or fewer hosts.",
          TIMES,
          Runs.HOSTS);
    }
  }

  @Override
  public void addLast(Setup run, Values values, List<ShownTrait> traits) {
    if (!values.isSet(TIMES)) {
      return;
    }
    Stream<String> columns =
        Stream.of(
                FIRST_COLUMNS.stream(),
                traits.stream().map(ShownTrait::name),
                LAST_COLUMNS.stream())
            .flatMap(names -> names);
    Events table = run.events("hosts", columns.toArray(String[]::new));
    Set<Long> steps = steps(values);
    run.observer(
        population -> {
          if (steps.contains(population.step())) {
            population.hosts().forEach(host -> table.add(row(population, host, traits)));
          }
        });
  }

  private static Object[] row(Population population, Host host, List<ShownTrait> traits) {
    var cells =
        new ArrayList<Object>(
            List.of(
                population.year(),
                host.index() + 1,
                population.age(host),
                host.females(),
                host.males()));
    traits.forEach(trait -> cells.add(trait.value().applyAsDouble(host)));
    Predisposition own =
        population
            .process()
            .predisposition(host)
            .orElse(new Predisposition(Double.NaN, Double.NaN));
    cells.addAll(List.of(own.toFemales(), own.toMales()));
    return cells.toArray();
  }
}
