package org.dioecy.config.internal.section;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.Spelling;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.simulation.Campaign;

/**
 * When the rounds of a named table fall: {@code first}, {@code every} and {@code rounds}, or {@code
 * times}.
 */
public final class Schedule {
  private final String section;
  private final Key<Double> first;
  private final Key<Double> every;
  private final Key<Long> rounds;
  private final Key<List<Double>> times;

  Schedule(String section, Condition condition) {
    this.section = section;
    String prefix = section + ".NAME.";
    Key<List<Double>> listed =
        Key.numbers(prefix + "times", Quantities.YEARS)
            .when(condition)
            .described("times", "Years of the rounds, in place of first, every and rounds");
    times = listed;
    Key<Double> start =
        Quantities.years(prefix + "first")
            .when(condition)
            .when(new Condition("", table -> !table.isSet(listed)))
            .described("first round (year)", "Year of the first round");
    first = start;
    var regular = new Condition("", table -> table.isSet(start));
    every =
        Key.number(prefix + "every", Range.positiveUpTo(1e6))
            .withDefault(1.0)
            .typically(0.25, 0.5, 1, 2, 3)
            .when(condition)
            .when(regular)
            .described("years between rounds", "Years between rounds");
    rounds =
        Key.whole(prefix + "rounds", 0, 100_000)
            .withDefault(1L)
            .typically(0, 1, 2, 3, 5, 7, 10, 15, 20)
            .when(condition)
            .when(regular)
            .described("rounds", "Number of rounds");
  }

  /**
   * Returns whether some values bring a named key's table into being, so that its defaults can be
   * written beside them without giving that table to points which lack it.
   */
  public static boolean foundsTableOf(Key<?> key, Collection<Key<?>> all, Set<Key<?>> given) {
    String prefix = key.section() + "." + key.table() + ".";
    List<Key<?>> own = all.stream().filter(each -> each.name().startsWith(prefix)).toList();
    List<Key<?>> founding =
        own.stream()
            .filter(
                each ->
                    each.name().equals(prefix + "first") || each.name().equals(prefix + "times"))
            .toList();
    return (founding.isEmpty() ? own : founding).stream().anyMatch(given::contains);
  }

  /** Returns its keys, and then the others of its table. */
  List<Key<?>> keysWith(Key<?>... others) {
    return Stream.concat(Stream.<Key<?>>of(first, every, rounds, times), Stream.of(others))
        .toList();
  }

  /** Returns the condition that the table is there, for its keys that have a default. */
  Condition isGiven() {
    return new Condition("", table -> table.isSet(first) || table.isSet(times));
  }

  /** Returns the years of a table's rounds. */
  List<Double> years(Values table) {
    if (table.isSet(times)) {
      return table.get(times);
    }
    double start = table.get(first);
    double interval = table.get(every);
    return LongStream.range(0, table.get(rounds))
        .mapToObj(round -> start + round * interval)
        .toList();
  }

  /** Returns a table's own keys for some patterns, as a refusal lists them. */
  Key<?>[] blame(Values table, Key<?>... others) {
    return keysWith(others).stream().map(table::own).toArray(Key<?>[]::new);
  }

  /** Checks a table's schedule, and returns whether it has one. */
  boolean check(Values table, Checks checks, Key<?>... others) {
    String name = section + "." + table.name();
    if (table.isSet(times) && (table.isSet(first) || table.isSet(every) || table.isSet(rounds))) {
      checks.refuse(
          name + " takes either times, or first, every and rounds, but not both.",
          blame(table, others));
      return false;
    }
    if (!table.isSet(times) && !table.isSet(first)) {
      List<String> siblings =
          table.each(section).stream()
              .map(Values::name)
              .filter(other -> !other.equals(table.name()))
              .toList();
      checks.refuse(
          name
              + " needs the year of its first round, in first, or a list of times."
              + Spelling.hint(table.name(), siblings),
          blame(table, others));
      return false;
    }
    checks.warn(name + " late", () -> lateRounds(table, name));
    checks.warn(name + " repeated", () -> repeatedRounds(table, name));
    return true;
  }

  /** Checks that a list of a table with a schedule has one value, or one for each round. */
  void checkOnePerRound(Values table, Checks checks, Key<List<Double>> key) {
    int given = table.get(key).size();
    int count = years(table).size();
    if (given != 1 && given != count) {
      checks.refuse(
          table.own(key)
              + " has "
              + given
              + " values for "
              + count
              + " round(s); give one, or one per round.",
          table.own(key),
          table.own(rounds),
          table.own(times));
    }
  }

  /** Returns a table's rounds, each with its share from a list that passed the check above. */
  List<Campaign.Round> rounds(Values table, Key<List<Double>> coverage) {
    List<Double> years = years(table);
    List<Double> shares = table.get(coverage);
    return IntStream.range(0, years.size())
        .mapToObj(i -> new Campaign.Round(years.get(i), shares.get(shares.size() == 1 ? 0 : i)))
        .toList();
  }

  private Optional<String> lateRounds(Values table, String name) {
    Clock clock = Clock.of(table);
    return years(table).stream().anyMatch(year -> clock.stepAt(year) >= clock.steps())
        ? Optional.of(
            name
                + " has rounds at or after the end of the run, which are never given. Raise run.years to see them.")
        : Optional.empty();
  }

  private Optional<String> repeatedRounds(Values table, String name) {
    Clock clock = Clock.of(table);
    var steps = new HashSet<Long>();
    for (double year : years(table)) {
      if (!steps.add(clock.stepAt(year))) {
        return Optional.of(
            name
                + " has two rounds on the same step, at year "
                + Numbers.brief(year)
                + ", and both are given there. Drop one, or raise run.steps_per_year to part them.");
      }
    }
    return Optional.empty();
  }
}
