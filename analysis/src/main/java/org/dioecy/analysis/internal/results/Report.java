package org.dioecy.analysis.internal.results;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.analysis.internal.report.ChartedPoints;
import org.dioecy.analysis.internal.report.HtmlPage;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.analysis.internal.report.SweepCharts;
import org.dioecy.analysis.internal.report.SweepLayout;
import org.dioecy.analysis.internal.report.TextTable;
import org.dioecy.charts.internal.Figure;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Gathers what the result files have to say, for the page and for a summary that fits a screen. */
final class Report {
  /** Where a sentence stands. */
  enum Rank {
    WARNING,
    ANSWER,
    /** That the agents follow the theory, where that is the question. */
    AGREEMENT,
    /** What became of the worms. It goes to the foot where a sweep has answers enough. */
    OUTCOME,
    FINDING,
    /** What holds for every such run. It goes to the foot. */
    CAVEAT
  }

  /**
   * Where a figure stands. The first few are shown, unless they are last, and the rest folded away.
   */
  enum Place {
    ANSWER,
    FIRST,
    MIDDLE,
    LAST
  }

  private static final int MOST_ROWS = 12;
  private static final String INTERVALS = "Ranges in brackets are 95% intervals.";
  private static final int MOST_SHOWN = 3;
  private static final int MOST_ESTIMATES_ACROSS = 3;

  private final SweepPlan plan;
  private final long runs;
  private final List<Point> charted;
  private final int followed;
  private final Map<Rank, List<String>> sentences = new EnumMap<>(Rank.class);
  private final Map<Place, List<Figure>> figures = new EnumMap<>(Place.class);
  private final Map<String, Function<Point, String>> pointColumns = new LinkedHashMap<>();
  private final Map<String, Function<Point, String>> totals = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private @Nullable TextTable table;

  /**
   * Takes the runs that were there, the points to chart across the sweep, and how many points are
   * followed through time.
   */
  Report(SweepPlan plan, long runs, List<Point> charted, int followed) {
    this.plan = plan;
    this.runs = runs;
    this.charted = charted;
    this.followed = followed;
  }

  Scenario scenario() {
    return plan.scenario();
  }

  List<Point> charted() {
    return charted;
  }

  int followed() {
    return followed;
  }

  /** Returns whether the charts through time show every point, and so should come first. */
  boolean timeLeads() {
    return followed == charted.size();
  }

  /**
   * Returns whether the question is if the agents follow the theory, and not how the points differ.
   */
  boolean leadsWithTheory() {
    return scenario()
        .point(0)
        .find(Runs.LEAD)
        .map(Runs.Lead.THEORY::equals)
        .orElse(scenario().size() == 1 || !scenario().comparedAgainst().isEmpty());
  }

  SweepLayout design(Predicate<Point> which) {
    return new SweepLayout(scenario(), charted.stream().filter(which).toList());
  }

  SweepCharts charts(Predicate<Point> which) {
    return new SweepCharts(
        scenario(), charted.stream().filter(which).toList(), /* simulated= */ true);
  }

  /** Names a point at the start of a sentence, or gives nothing if it is the only one. */
  private String opening(Point point) {
    return scenario().size() == 1 ? "" : "With " + PointNames.orNumber(scenario(), point) + ", ";
  }

  /** Adds a sentence about one point. It starts in lower case. */
  void sayOf(Rank rank, Point point, String sentence) {
    String whole = opening(point) + sentence;
    say(rank, Character.toUpperCase(whole.charAt(0)) + whole.substring(1));
  }

  void say(Rank rank, String sentence) {
    sentences.computeIfAbsent(rank, unused -> new ArrayList<>()).add(sentence);
  }

  void show(Place place, List<Figure> more) {
    figures.computeIfAbsent(place, unused -> new ArrayList<>()).addAll(more);
  }

  List<Figure> figures() {
    return figures.values().stream().flatMap(List::stream).toList();
  }

  /** Adds a column to the table of the charted points. */
  void tabulate(String header, Function<Point, String> cell) {
    pointColumns.put(header, cell);
  }

  /** Shows another table in place of that of the points. */
  void tabulate(TextTable instead) {
    table = instead;
  }

  /** Adds a total's mean per run to the tables that follow the main one. */
  void tabulateTotal(String name, Function<Point, String> cell) {
    totals.put(name, cell);
  }

  /** Adds a paragraph under the page's table. */
  void note(String paragraph) {
    notes.add(paragraph);
  }

  List<String> sentences() {
    return sentences(rank -> true);
  }

  private boolean isAtFoot(Rank rank) {
    int answers = sentences.getOrDefault(Rank.ANSWER, List.of()).size();
    boolean isAnswered =
        scenario().size() > 1 && (answers >= 3 || sentences.containsKey(Rank.AGREEMENT));
    return rank == Rank.CAVEAT || (rank == Rank.OUTCOME && isAnswered);
  }

  private List<String> sentences(Predicate<Rank> where) {
    return sentences.entrySet().stream()
        .filter(rank -> where.test(rank.getKey()))
        .flatMap(rank -> rank.getValue().stream())
        .toList();
  }

  List<String> summary() {
    var lines = new ArrayList<>(sentences(rank -> !isAtFoot(rank)));
    lines.add("");
    lines.addAll(table().lines());
    lines.add("");
    for (TextTable ofTotals : tablesOfTotals()) {
      lines.addAll(ofTotals.lines());
      lines.add("");
    }
    lines.addAll(sentences(this::isAtFoot));
    lines.add(INTERVALS);
    return lines;
  }

  HtmlPage page() {
    String size =
        Numbers.count(scenario().size(), "point")
            + ", "
            + (runs < plan.runs() ? "PARTIAL: " + runs + " of " : "")
            + Numbers.count(plan.runs(), "run");
    var page = new HtmlPage(HtmlPage.title(scenario()), size + ". All data here are simulated.");
    page.conclusion(sentences(rank -> !isAtFoot(rank)));
    var names = new HashSet<String>();
    List<Figure> all = figures().stream().map(figure -> distinctlyNamed(figure, names)).toList();
    int leading = all.size() - figures.getOrDefault(Place.LAST, List.of()).size();
    int shown = Math.min(all.size(), Math.max(1, Math.min(MOST_SHOWN, leading)));
    all.subList(0, shown).forEach(page::figure);
    page.table("In numbers", table());
    tablesOfTotals().forEach(ofTotals -> page.table("Plugins' totals", ofTotals));
    page.folded(all.subList(shown, all.size()));
    page.heading("Notes");
    Stream.of(sentences(this::isAtFoot), notes, List.of(INTERVALS))
        .flatMap(List::stream)
        .forEach(page::paragraph);
    return page.scenario(scenario());
  }

  /** A plugin may pick a name that is taken. */
  private static Figure distinctlyNamed(Figure figure, Set<String> taken) {
    String name = figure.name();
    for (int copy = 2; !taken.add(name); copy++) {
      name = figure.name() + "-" + copy;
    }
    return new Figure(name, figure.title(), figure.caption(), figure.panels());
  }

  private TextTable table() {
    if (table != null) {
      return table;
    }
    List<Point> shown = ChartedPoints.evenly(charted, MOST_ROWS);
    var header = new ArrayList<String>();
    header.add(shown.size() < scenario().size() ? "point (of " + scenario().size() + ")" : "point");
    keyColumns()
        .forEach(key -> header.add(Labels.inSentence(PointNames.ofKey(key, charted.get(0)))));
    header.addAll(pointColumns.keySet());
    return new TextTable(header, shown.stream().map(this::row).toList());
  }

  /** A few points get a column each. Many get a row each, in a table for every few totals. */
  private List<TextTable> tablesOfTotals() {
    if (totals.isEmpty()) {
      return List.of();
    }
    List<Point> shown = ChartedPoints.evenly(charted, MOST_ROWS);
    List<String> names = List.copyOf(totals.keySet());
    Function<Point, String> nameOf = point -> PointNames.orNumber(scenario(), point);
    BiFunction<String, Point, String> cell =
        (name, point) -> requireNonNull(totals.get(name)).apply(point);
    if (shown.size() <= MOST_ESTIMATES_ACROSS) {
      return List.of(meansPerRun(names, name -> name, shown, nameOf, cell));
    }
    var tables = new ArrayList<TextTable>();
    for (int from = 0; from < names.size(); from += MOST_ESTIMATES_ACROSS) {
      List<String> some = names.subList(from, Math.min(names.size(), from + MOST_ESTIMATES_ACROSS));
      tables.add(
          meansPerRun(shown, nameOf, some, name -> name, (point, name) -> cell.apply(name, point)));
    }
    return tables;
  }

  private static <R, C> TextTable meansPerRun(
      List<R> rows,
      Function<R, String> rowName,
      List<C> columns,
      Function<C, String> columnName,
      BiFunction<R, C, String> cell) {
    return new TextTable(
        Stream.concat(Stream.of("mean per run"), columns.stream().map(columnName)).toList(),
        rows.stream()
            .map(
                row ->
                    Stream.concat(
                            Stream.of(rowName.apply(row)),
                            columns.stream().map(column -> cell.apply(row, column)))
                        .toList())
            .toList());
  }

  /** Returns the keys that get a column each, which they do if they are few. */
  private List<Key<?>> keyColumns() {
    return scenario().isLabelled() || scenario().differingKeys().size() > 3
        ? List.of()
        : scenario().differingKeys();
  }

  private List<String> row(Point point) {
    var cells = new ArrayList<String>();
    boolean isNamed =
        keyColumns().isEmpty() && (scenario().isLabelled() || scenario().size() <= MOST_ROWS);
    cells.add(point.number() + (isNamed ? " " + PointNames.of(scenario(), point) : ""));
    keyColumns().forEach(key -> cells.add(PointNames.value(key, point)));
    pointColumns.values().forEach(cell -> cells.add(cell.apply(point)));
    return cells;
  }
}
