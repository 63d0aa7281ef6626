package org.dioecy.config.internal.mechanisms;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.simulation.Campaign;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Spelling;

/**
 * When the rounds of a named table fall: {@code first}, {@code every} and {@code rounds}, or {@code
 * times}.
 */
public final class RoundSchedule {
  private static final Set<String> FOUNDING = Set.of("first", "times", "from");

  private final String section;
  private final boolean actsAtEnd;
  private final Key<Double> first;
  private final Key<Double> every;
  private final Key<Long> rounds;
  private final Key<List<Double>> times;

  /** Declares rounds that act in the step after their time. */
  RoundSchedule(String section, Condition condition) {
    this(section, condition, /* actsAtEnd= */ false);
  }

  /** Declares a schedule, and says whether a round at the very end of the run is still given. */
  RoundSchedule(String section, Condition condition, boolean actsAtEnd) {
    this.actsAtEnd = actsAtEnd;
    this.section = section;
    String prefix = section + ".NAME.";
    Key<List<Double>> listed =
        Key.numbers(prefix + "times", CommonKeys.YEARS)
            .when(condition)
            .described("times", "Years of the rounds, in place of first, every and rounds");
    times = listed;
    Key<Double> start =
        CommonKeys.years(prefix + "first")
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
            .filter(each -> FOUNDING.contains(each.name().substring(prefix.length())))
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

  /** Returns the times of a table's rounds, in years from the start. */
  List<Double> sinceStart(Values table) {
    return years(table).stream().map(Clock.of(table)::sinceStart).toList();
  }

  /** Returns a table's own keys for some patterns, as a refusal lists them. */
  Key<?>[] blame(Values table, Key<?>... others) {
    return keysWith(others).stream().map(table::own).toArray(Key<?>[]::new);
  }

  /** Checks a table's schedule, and returns whether it has one. */
  boolean check(Values table, Checks checks, Key<?>... others) {
    return check(table, checks, () -> years(table), others);
  }

  /** Does the same, and warns only of the rounds in some years. */
  private boolean check(Values table, Checks checks, Supplier<List<Double>> held, Key<?>[] others) {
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
    Clock clock = Clock.of(table);
    Optional<Double> early =
        years(table).stream().filter(year -> clock.stepAt(year) < 0).findFirst();
    if (early.isPresent()) {
      checks.refuse(
          name
              + " has a round in year "
              + Numbers.year(early.get())
              + ", before the run starts at "
              + table.quote(Runs.START)
              + ". All times are on that clock.",
          table.own(first),
          table.own(times),
          Runs.START);
      return false;
    }
    checks.warn(name + " late", () -> lateRounds(clock, held.get(), name));
    checks.warn(name + " repeated", () -> repeatedRounds(clock, held.get(), name));
    return true;
  }

  /** Checks a campaign: its schedule, its ages and a coverage for all its rounds or for each. */
  void checkCampaign(
      Values table, Checks checks, AgeKeys ages, Key<List<Double>> coverage, Key<?>... more) {
    Key<?>[] others =
        Stream.concat(Stream.of(ages.from(), ages.to(), coverage), Stream.of(more))
            .toArray(Key<?>[]::new);
    ages.check(table, checks);
    if (!table.isSet(coverage)) {
      checks.refuse(section + "." + table.name() + " needs a coverage.", blame(table, others));
    }
    if (check(table, checks, () -> heldYears(table, coverage), others) && table.isSet(coverage)) {
      checkOnePerRound(table, checks, coverage);
    }
  }

  private void checkOnePerRound(Values table, Checks checks, Key<List<Double>> key) {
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
    List<Double> when = sinceStart(table);
    List<Double> shares = table.get(coverage);
    return IntStream.range(0, when.size())
        .mapToObj(i -> new Campaign.Round(when.get(i), shares.get(shares.size() == 1 ? 0 : i)))
        .toList();
  }

  /** Returns the years of a campaign's rounds, but for those at coverage 0, which are not held. */
  List<Double> heldYears(Values table, Key<List<Double>> coverage) {
    List<Double> years = years(table);
    List<Campaign.Round> planned = rounds(table, coverage);
    return IntStream.range(0, years.size())
        .filter(i -> planned.get(i).coverage() > 0)
        .mapToObj(years::get)
        .toList();
  }

  private Optional<String> lateRounds(Clock clock, List<Double> years, String name) {
    long lastGiven = actsAtEnd ? clock.steps() : clock.steps() - 1;
    return years.stream().anyMatch(year -> clock.stepAt(year) > lastGiven)
        ? Optional.of(
            name
                + " has rounds "
                + (actsAtEnd ? "after" : "at or after")
                + " the end of the run, which are never given. Raise run.years to see them.")
        : Optional.empty();
  }

  private static Optional<String> repeatedRounds(Clock clock, List<Double> years, String name) {
    var steps = new HashSet<Long>();
    for (double year : years) {
      if (!steps.add(clock.stepAt(year))) {
        return Optional.of(
            name
                + " has two rounds on the same step, at year "
                + Numbers.year(year)
                + ", and both are given there. Drop one, or raise run.steps_per_year to part them.");
      }
    }
    return Optional.empty();
  }
}
