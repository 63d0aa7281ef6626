package org.dioecy.analysis.internal.plot;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.folder.ResultFolder;
import org.dioecy.analysis.internal.folder.ResultTable;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.tables.internal.text.Numbers;

/**
 * A quantity's values by panel, line and place on the x axis. Replicates are averaged, and nothing
 * else is.
 */
final class PlotData {
  private static final int MOST_VALUES = 200_000;
  private static final String TIME = "time";

  /** Columns that tell a table's rows apart, beside the varied keys. */
  private static final List<String> KINDS =
      List.of("group", "distribution", "form", "sexes", "outcome", "key", "survey", "min_age");

  private static final Set<String> REPEATS = Set.of("replicate", "draw");

  /** The rows at one place. */
  final class Value {
    private final SummaryStatistics all = new SummaryStatistics();
    private final Map<String, String> others;
    private final double time;
    private final List<String> drawsOf;
    private Estimate own = Estimate.NONE;
    double theory = Double.NaN;

    private Value(Map<String, String> others, double time, List<String> drawsOf) {
      this.drawsOf = drawsOf;
      this.others = others;
      this.time = time;
    }

    Estimate estimate() {
      return all.getN() > 1
          ? Estimate.ofMean(all, repeats.runsPerIndependentRun(drawsOf, all.getN()))
          : own;
    }
  }

  /** By panel, then by line, then by the cell of x. */
  final Map<String, Map<String, Map<String, Value>>> values = new LinkedHashMap<>();

  final QuantitySource source;
  final String x;
  final String lines;
  final String panels;
  private final Map<String, String> conditions = new LinkedHashMap<>();
  private final Map<String, Set<String>> distinct = new HashMap<>();
  private final List<String> others;
  private final RepeatedDraws repeats;
  private final boolean takesLast;
  private final boolean isScatter;
  private final Set<Double> lastTimes = new TreeSet<>();
  private long size;

  PlotData(QuantitySource source, PlotRequest request) throws IOException {
    this.source = source;
    ResultTable table = source.table();
    repeats = new RepeatedDraws(table);
    request.where().forEach(this::addCondition);
    boolean hasTimes =
        !table.name().equals("runs.csv")
            && table.firstValues(TIME).stream().anyMatch(time -> !time.isEmpty());
    var free = new ArrayList<>(freeColumns());
    String askedLines = request.lines().isEmpty() ? "" : table.column("--lines", request.lines());
    String askedPanels =
        request.panels().isEmpty() ? "" : table.column("--panels", request.panels());
    free.removeAll(List.of(askedLines, askedPanels));
    if (!request.x().column().isEmpty()) {
      x = table.column("--x", request.x().column());
    } else if (hasTimes
        && !conditions.containsKey(TIME)
        && !askedLines.equals(TIME)
        && !askedPanels.equals(TIME)) {
      x = TIME;
    } else if (free.isEmpty()) {
      throw new BadInputException(
          "nothing varies in "
              + table.name()
              + " to draw "
              + source.quantity()
              + " against. Name a column with --x.");
    } else {
      x = free.get(0);
    }
    free.remove(x);
    if (distinct.containsKey("outcome")) {
      throw new BadInputException(
          "the outcomes of "
              + table.name()
              + " have different units. Choose one, as with --where outcome=mean_burden.");
    }
    isScatter = request.lines().isEmpty() && request.panels().isEmpty() && isScattered(free);
    lines = askedLines.isEmpty() && !free.isEmpty() && !isScatter ? free.remove(0) : askedLines;
    panels = askedPanels.isEmpty() && !free.isEmpty() && !isScatter ? free.remove(0) : askedPanels;
    if (x.equals(lines) || x.equals(panels) || (!lines.isEmpty() && lines.equals(panels))) {
      throw new BadInputException("--x, --lines and --panels must each name another column.");
    }
    others = Stream.concat(free.stream(), Stream.of("point")).toList();
    takesLast = hasTimes && !List.of(x, lines, panels).contains(TIME);
    table.visit(this::add);
    values
        .values()
        .forEach(
            panel ->
                panel
                    .values()
                    .forEach(
                        line ->
                            line.values()
                                .removeIf(
                                    value -> hasNoNumber(value) && !areNumbers(line.keySet()))));
    eachValue()
        .filter(value -> takesLast && Double.isFinite(value.time))
        .forEach(value -> lastTimes.add(value.time));
    if (eachValue().noneMatch(value -> Double.isFinite(value.estimate().value()))) {
      throw new BadInputException(
          table.name()
              + " has no value of "
              + source.quantity()
              + (conditions.isEmpty() ? "." : " in the rows that --where keeps."));
    }
  }

  private static boolean hasNoNumber(Value value) {
    return value.all.getN() == 0;
  }

  private void addCondition(String condition) {
    String[] parts = condition.split("=", 2);
    if (parts.length < 2
        || conditions.put(source.table().column("--where", parts[0].strip()), parts[1].strip())
            != null) {
      throw new BadInputException(
          "--where " + condition + " must be COLUMN=VALUE, once for a column.");
    }
  }

  /**
   * Returns the columns that differ between the rows: numbers first, and those with most values
   * before others.
   */
  private List<String> freeColumns() throws IOException {
    List<String> header = source.table().header();
    var cells = new LinkedHashMap<String, Set<String>>();
    // The varied keys follow the point, and have a dot in their names. A site's column comes first
    // and may have none.
    for (int column = 1;
        header.contains("point")
            && column < header.size()
            && (header.get(column).contains(".") || isSite(column));
        column++) {
      cells.put(header.get(column), new HashSet<>());
    }
    KINDS.stream()
        .filter(kind -> header.contains(kind) && !kind.equals(source.nameColumn()))
        .forEach(kind -> cells.put(kind, new HashSet<>()));
    var firstByLabel = new HashMap<List<String>, String>();
    var beyondLabel = new HashSet<>(Set.of(Runs.LABEL.name()));
    source
        .table()
        .visit(
            row -> {
              if (keeps(row) && cells.containsKey(Runs.LABEL.name())) {
                cells.keySet().stream()
                    .filter(
                        column ->
                            !firstByLabel
                                .computeIfAbsent(
                                    List.of(row.text(Runs.LABEL.name()), column),
                                    unused -> row.text(column))
                                .equals(row.text(column)))
                    .forEach(beyondLabel::add);
              }
              if (keeps(row)) {
                cells.forEach(
                    (column, seen) -> seen.add(seen.size() < 1000 ? row.text(column) : ""));
              }
              return true;
            });
    if (!conditions.isEmpty()
        && !cells.isEmpty()
        && cells.values().stream().allMatch(Set::isEmpty)) {
      throw new BadInputException("--where keeps no row of " + source.table().name() + ".");
    }
    cells.values().removeIf(seen -> seen.size() < 2);
    if (cells.containsKey(Runs.LABEL.name())) {
      // A label stands for the keys that go with it.
      cells.keySet().retainAll(beyondLabel);
    }
    distinct.putAll(cells);
    return cells.entrySet().stream()
        .sorted(
            Comparator.comparing(
                    (Map.Entry<String, Set<String>> column) -> !areNumbers(column.getValue()))
                .thenComparing(column -> -column.getValue().size()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Returns whether x holds names, even if they look like numbers. */
  boolean hasNamesAlongX() {
    return isSite(source.table().header().indexOf(x))
        || Set.of("group", Runs.SITE.name(), Runs.LABEL.name()).contains(x);
  }

  private boolean isSite(int column) {
    String name = source.table().header().get(column);
    return column == 1
        && Files.exists(source.table().file().resolveSibling(ResultFolder.CALIBRATION))
        && !Set.of("key", "runs", "time", "draw").contains(name);
  }

  /**
   * In a hypercube every key has a value of its own at each point, so none can tell lines apart.
   */
  private boolean isScattered(List<String> free) {
    return !x.equals(TIME)
        && !free.isEmpty()
        && free.stream().allMatch(column -> distinct.getOrDefault(column, Set.of()).size() > 30);
  }

  static boolean areNumbers(Collection<String> cells) {
    return cells.stream().allMatch(cell -> cell.isEmpty() || !Double.isNaN(Labels.number(cell)));
  }

  private boolean keeps(ResultTable.Row row) {
    return source.holds(row)
        && conditions.entrySet().stream()
            .allMatch(
                condition -> {
                  String cell = row.text(condition.getKey());
                  return cell.equalsIgnoreCase(condition.getValue())
                      || Labels.number(cell) == Labels.number(condition.getValue());
                });
  }

  private boolean add(ResultTable.Row row) {
    if (!keeps(row) || row.text(x).isEmpty()) {
      return true;
    }
    Map<String, Value> line =
        values
            .computeIfAbsent(row.text(panels), panel -> new LinkedHashMap<>())
            .computeIfAbsent(row.text(lines), name -> new LinkedHashMap<>());
    var own = new LinkedHashMap<String, String>();
    others.forEach(column -> own.put(column, row.text(column)));
    double time = takesLast ? row.number(TIME) : Double.NaN;
    Value value = line.get(row.text(x));
    if (value == null && ++size > MOST_VALUES) {
      throw new BadInputException(
          "that is more than " + MOST_VALUES + " values to draw. Choose some with --where.");
    }
    if (value != null) {
      requireAlike(value.others, own);
    }
    if (value == null || time > value.time) {
      value = new Value(own, time, repeats.pointOf(row));
      line.put(row.text(x), value);
    }
    if (!(time < value.time)) {
      take(row, value);
    }
    return true;
  }

  private void requireAlike(Map<String, String> one, Map<String, String> other) {
    for (String column : others) {
      if (!Objects.equals(one.get(column), other.get(column))) {
        throw new BadInputException(
            column
                + " also varies, and its values would be mixed. Name it with --lines or --panels, or choose one with --where "
                + column
                + "="
                + one.get(column)
                + ".");
      }
    }
  }

  private void take(ResultTable.Row row, Value value) {
    double number = row.number(source.value());
    boolean isRepeat = REPEATS.stream().anyMatch(source.table()::has);
    if (Double.isFinite(number)
        && !isRepeat
        && value.all.getN() > 0
        && number != value.own.value()) {
      throw new BadInputException(
          "several rows of "
              + source.table().name()
              + " have "
              + x
              + " = "
              + row.text(x)
              + ". Tell them apart with --lines, --panels or --where.");
    }
    if (Double.isFinite(number) && (isRepeat || value.all.getN() == 0)) {
      value.all.addValue(number);
      value.own = new Estimate(number, row.number(source.low()), row.number(source.high()));
    }
    value.theory = source.theory(row);
  }

  /** Returns whether neighbours along x differ in nothing else, so that a line may join them. */
  boolean joins() {
    List<String> header = source.table().header();
    boolean differsByRun =
        REPEATS.stream()
            .anyMatch(
                repeat -> header.contains(repeat) && header.indexOf(x) >= header.indexOf(repeat));
    return !isScatter && (!differsByRun || Set.of(TIME, "step", "min_age").contains(x));
  }

  boolean hasTheory() {
    boolean isNumeric =
        values.values().stream()
            .flatMap(panel -> panel.values().stream())
            .allMatch(line -> areNumbers(line.keySet()));
    return joins()
        && isNumeric
        && !hasNamesAlongX()
        && eachValue().anyMatch(value -> Double.isFinite(value.theory));
  }

  Stream<Value> eachValue() {
    return values.values().stream()
        .flatMap(panel -> panel.values().stream())
        .flatMap(line -> line.values().stream());
  }

  /** Says what was drawn, for a caption. */
  String description() {
    boolean isMean =
        source.table().name().equals("comparison.csv")
            || eachValue().anyMatch(value -> value.all.getN() > 1);
    String what =
        isMean
            ? ", as means with the 95% intervals of those means, not the spread of the runs"
            : "";
    String when =
        lastTimes.size() == 1
            ? ", in year " + Numbers.year(lastTimes.iterator().next())
            : lastTimes.isEmpty() ? "" : ", at each point's last time";
    return source.quantity()
        + " from "
        + source.table().name()
        + " against "
        + x
        + when
        + what
        + "."
        + (hasTheory() ? " Lines are the theory, and points the agents." : "");
  }
}
