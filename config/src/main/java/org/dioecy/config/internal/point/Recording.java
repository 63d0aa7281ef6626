package org.dioecy.config.internal.point;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.internal.mechanisms.CensusColumn;
import org.dioecy.config.internal.mechanisms.HostRecords;
import org.dioecy.config.internal.mechanisms.ShownTrait;
import org.dioecy.config.mechanism.Events;
import org.dioecy.simulation.Population;
import org.jspecify.annotations.Nullable;

/** What the mechanisms record in one run: columns over time, totals, events and marks. */
public final class Recording {
  private static final int MOST_EVENTS = 1_000_000;
  private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_]{0,63}");
  private static final Set<String> LEADING_COLUMNS = Set.of("point", "replicate");
  private static final Set<String> RUN_COLUMNS = Set.of("step", "time", "status", "reason");

  /** Tables of events whose names no plugin may take, even where Dioecy does not write them. */
  static final Set<String> OWN_TABLES = Set.of("ages", "surveys");

  private static final Set<String> RESULT_FILES =
      Set.of(
          "observations",
          "runs",
          "comparison",
          "elimination",
          "theory",
          "target",
          "stopping",
          "sensitivity",
          "differences",
          "draws",
          "points",
          "burden");

  /** The figure in which a mechanism's columns are drawn. */
  public record FigureName(String file, String title) {}

  /**
   * A value at each observation, or a total at the end.
   *
   * @param label words for an axis
   * @param owner the name of its mechanism; nothing for the census
   */
  public record Reading(
      String name, String label, String owner, ToDoubleFunction<Population> value) {}

  /** A table of events, each cell a Double or a String. */
  public record EventTable(String name, List<String> columns, List<List<Object>> rows) {}

  private static final List<Reading> CENSUS =
      Stream.of(CensusColumn.values())
          .map(
              column ->
                  new Reading(
                      column.header(),
                      column.header(),
                      "",
                      population -> column.of(population.census())))
          .toList();

  private final List<Reading> columns = new ArrayList<>(CENSUS);
  private final List<Reading> totals = new ArrayList<>();
  private final List<ShownTrait> traits = new ArrayList<>();
  private final List<EventTable> events = new ArrayList<>();
  private final Map<String, FigureName> figures = new HashMap<>();
  private final Map<String, List<Double>> marks = new LinkedHashMap<>();

  Recording() {}

  public List<Reading> columns() {
    return columns;
  }

  public List<Reading> totals() {
    return totals;
  }

  public List<EventTable> events() {
    return events;
  }

  public List<ShownTrait> traits() {
    return traits;
  }

  void addTrait(ShownTrait trait) {
    String name = trait.name();
    requireName(
        "a trait",
        name,
        LEADING_COLUMNS.contains(name)
            || HostRecords.OWN_COLUMNS.contains(name)
            || traits.stream().anyMatch(other -> other.name().equals(name)));
    traits.add(trait);
  }

  /** As the first observer of a run, forgets what happened in its burn-in. */
  void dropEventsBeforeStart(Population population) {
    if (population.step() == 0) {
      events.forEach(table -> table.rows().clear());
    }
  }

  /** Returns the years to mark, by label. */
  public Map<String, List<Double>> marks() {
    return marks;
  }

  public boolean hasTotal(String name) {
    return totals.stream().anyMatch(total -> total.name().equals(name));
  }

  /** Returns the figure that a mechanism's columns are drawn in, if they are. */
  public Optional<FigureName> figureOf(Reading column) {
    return Optional.ofNullable(figures.get(column.owner()));
  }

  void addColumn(Reading column) {
    columns.add(requireNew(column));
  }

  void addTotal(Reading total) {
    totals.add(requireNew(total));
  }

  private Reading requireNew(Reading reading) {
    String name = reading.name();
    boolean taken =
        LEADING_COLUMNS.contains(name)
            || RUN_COLUMNS.contains(name)
            || hasTotal(name)
            || columns.stream().anyMatch(column -> column.name().equals(name));
    requireName("a column", name, taken);
    return reading;
  }

  void nameFigure(String owner, FigureName figure) {
    figures.put(owner, figure);
  }

  void mark(String label, List<Double> years) {
    marks.computeIfAbsent(label, unused -> new ArrayList<>()).addAll(years);
  }

  Events addEvents(String name, List<String> headers) {
    requireName(
        "a result file",
        name,
        RESULT_FILES.contains(name)
            || events.stream().anyMatch(table -> table.name().equals(name)));
    if (headers.isEmpty()) {
      throw new IllegalArgumentException(name + ".csv needs a column");
    }
    for (String header : headers) {
      requireName(
          "a column",
          header,
          LEADING_COLUMNS.contains(header) || Collections.frequency(headers, header) > 1);
    }
    var table = new EventTable(name, headers, new ArrayList<>());
    events.add(table);
    return cells -> addRow(table, cells);
  }

  private static void addRow(EventTable table, Object[] cells) {
    if (cells.length != table.columns().size()) {
      throw new IllegalArgumentException(
          "a row of "
              + table.name()
              + ".csv has "
              + cells.length
              + " cells for the columns "
              + table.columns());
    }
    if (table.rows().size() == MOST_EVENTS) {
      throw new IllegalStateException(
          table.name() + ".csv takes at most " + MOST_EVENTS + " rows from a run");
    }
    table.rows().add(Stream.of(cells).map(Recording::cell).toList());
  }

  private static Object cell(@Nullable Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    return value == null ? "" : ValueText.show(value);
  }

  static void requireName(String subject, String name, boolean taken) {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "\""
              + name
              + "\" cannot name "
              + subject
              + ": use up to 64 lower-case letters, digits and underscores");
    }
    if (taken) {
      throw new IllegalArgumentException(subject + " is already named " + name);
    }
  }
}
