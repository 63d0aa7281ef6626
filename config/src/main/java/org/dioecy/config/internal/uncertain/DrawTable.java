package org.dioecy.config.internal.uncertain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.RefusedValue;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.point.MechanismCatalogue;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.read.Table;
import org.dioecy.tables.internal.text.Csv;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Problems;
import org.dioecy.tables.internal.text.Spelling;

/**
 * Replicates given as the rows of a table. Its columns are keys, and may be {@code seed}. Where it
 * has a column {@code draw}, the keys before that pick the points that a row is for.
 */
public final class DrawTable {
  private static final int MOST_ROWS = 10_000_000;

  /**
   * One replicate.
   *
   * @param values one for each of the drawn keys
   */
  @SuppressWarnings("ArrayRecordComponent") // There are up to millions, and none is compared.
  public record Draw(OptionalLong seed, double[] values) {}

  private final String siteHeader;
  private final List<Key<?>> selectors;
  private final List<Key<?>> keys;
  private final Map<List<String>, List<Draw>> bySelection = new LinkedHashMap<>();
  private final Map<List<String>, Integer> places = new HashMap<>();
  private final Map<List<String>, double[]> medians = new ConcurrentHashMap<>();
  private final Map<List<Object>, Double> meanCopies = new ConcurrentHashMap<>();

  /** Starts an empty table, in which the column of {@code run.site} has the given header. */
  public DrawTable(String siteHeader, List<Key<?>> selectors, List<Key<?>> keys) {
    this.siteHeader = siteHeader;
    this.selectors = selectors;
    this.keys = keys;
  }

  public static DrawTable read(
      String name,
      byte[] bytes,
      String siteHeader,
      MechanismCatalogue catalogue,
      Problems problems) {
    Function<String, Optional<Key<?>>> keyOf =
        header ->
            !siteHeader.isEmpty() && header.equals(siteHeader)
                ? Optional.of(Runs.SITE)
                : catalogue.findInAnyCase(header);
    Table table =
        Table.read(
            name,
            bytes,
            header -> keyOf.apply(header).isPresent() || header.equalsIgnoreCase("seed"));
    List<String> headers =
        table.header().stream().map(header -> header.toLowerCase(Locale.ROOT)).toList();
    var selecting = new LinkedHashMap<Key<?>, Integer>();
    var drawn = new LinkedHashMap<Key<?>, Integer>();
    for (int column = 0; column < headers.size(); column++) {
      String header = table.header().get(column);
      Optional<Key<?>> key = keyOf.apply(header);
      String origin = table.place(table.headerLine());
      if (key.isEmpty()) {
        reportUnknown(header, origin, catalogue, problems);
      } else if (selecting.containsKey(key.get())
          || (column < headers.indexOf("draw") ? selecting : drawn).put(key.get(), column)
              != null) {
        problems.add(origin + ": two columns are named " + key.get() + ".");
      } else if (drawn.containsKey(key.get()) && !Uncertainty.canBe(key.get())) {
        problems.add(origin + ": " + key.get() + " cannot be uncertain.");
      }
    }
    problems.throwIfAny();
    var draws =
        new DrawTable(siteHeader, List.copyOf(selecting.keySet()), List.copyOf(drawn.keySet()));
    draws.readRows(table, selecting, drawn, headers.indexOf("seed"), problems);
    if (drawn.isEmpty() || draws.bySelection.isEmpty()) {
      throw new BadInputException(
          name
              + " holds no draw: it needs a column named as a key, such as burden.k, and a row under it.");
    }
    return draws;
  }

  private static void reportUnknown(
      String header, String origin, MechanismCatalogue catalogue, Problems problems) {
    if (header.contains(".")) {
      problems.add(
          origin
              + ": unknown key "
              + header
              + "."
              + Spelling.hint(header, catalogue.namesLike(header)));
    } else if (!List.of("", "point", "draw", "seed").contains(header.toLowerCase(Locale.ROOT))) {
      problems.warn(
          origin
              + ": the column \""
              + header
              + "\" is not a scenario key, and is ignored. The draws weigh alike.");
    }
  }

  private void readRows(
      Table table,
      Map<Key<?>, Integer> selecting,
      Map<Key<?>, Integer> drawn,
      int seedColumn,
      Problems problems) {
    var rows = new AtomicLong();
    var rounded = new RoundedSeeds();
    table.forEachRow(
        row -> {
          if (row.isEmpty()) {
            return;
          }
          if (rows.incrementAndGet() > MOST_ROWS) {
            throw new BadInputException(
                table.place(row.line()) + ": a table holds at most " + MOST_ROWS + " draws.");
          }
          try {
            List<String> selection =
                selecting.entrySet().stream()
                    .map(column -> selected(column.getKey(), row.cell(column.getValue())))
                    .toList();
            double[] values =
                drawn.entrySet().stream()
                    .mapToDouble(
                        column -> number(table, column.getKey(), row.cell(column.getValue())))
                    .toArray();
            OptionalLong seed =
                seedColumn < 0
                    ? OptionalLong.empty()
                    : OptionalLong.of((Long) read(Runs.SEED, seedText(row.cell(seedColumn))));
            seed.ifPresent(
                value -> rounded.see(value, row.cell(seedColumn), table.place(row.line())));
            bySelection
                .computeIfAbsent(selection, unused -> new ArrayList<>())
                .add(new Draw(seed, values));
          } catch (BadInputException e) {
            problems.add(table.place(row.line()) + ": " + e.getMessage());
          }
        });
    rounded.fault().ifPresent(problems::add);
    table.notes().forEach(problems::warn);
    problems.throwIfAny();
  }

  /** A spreadsheet with decimal commas rounds a seed to 6,98388E+14. */
  private static String seedText(String cell) {
    return Numbers.mayHaveThousands(cell) ? cell : Numbers.withDecimalPoint(cell);
  }

  private static String selected(Key<?> key, String cell) {
    if (key.kind() == Key.Kind.TEXT || cell.isEmpty()) {
      return Csv.unguarded(cell);
    }
    return ValueText.show(read(key, Numbers.withDecimalPoint(cell)));
  }

  private static double number(Table table, Key<?> key, String cell) {
    if (table.isAmbiguous(cell)) {
      throw new BadInputException(
          key + " = " + cell + " may hold a decimal mark or a thousands separator.");
    }
    Object value = read(key, Numbers.withDecimalPoint(cell));
    if (value instanceof List<?> list && list.size() > 1) {
      throw new BadInputException(key + " = " + cell + " is a list, but a draw is one number.");
    }
    return ((Number) (value instanceof List<?> one ? one.get(0) : value)).doubleValue();
  }

  private static Object read(Key<?> key, String cell) {
    try {
      return key.read(cell);
    } catch (RefusedValue e) {
      throw new BadInputException(
          key
              + " = "
              + (cell.isEmpty() ? "\"\"" : cell)
              + " is not allowed; it must be "
              + key.allowed()
              + "."
              + e.hint());
    }
  }

  public String siteHeader() {
    return siteHeader;
  }

  public List<Key<?>> selectors() {
    return selectors;
  }

  public List<Key<?>> keys() {
    return keys;
  }

  private List<String> selection(Point point) {
    return selectors.stream().map(point::text).toList();
  }

  /** Adds a point's draws, and returns whether it is the first with its values. */
  public boolean add(Point point, List<Draw> draws) {
    return bySelection.putIfAbsent(selection(point), draws) == null;
  }

  /** Returns a point's draws, or none. */
  public List<Draw> of(Point point) {
    return bySelection.getOrDefault(selection(point), List.of());
  }

  /** Returns the place of a point's draws among those of all points, from 0. */
  public synchronized int placeOf(Point point) {
    if (places.size() < bySelection.size()) {
      bySelection.keySet().forEach(selection -> places.putIfAbsent(selection, places.size()));
    }
    return places.getOrDefault(selection(point), -1);
  }

  public int fewestDraws() {
    return bySelection.values().stream().mapToInt(List::size).min().orElse(0);
  }

  /**
   * Returns how many of a point's replicates have a replicate's seed, itself included, on average.
   * Draws of one seed share their random numbers, so this is Kish's design effect Σm²/Σm.
   */
  double meanCopies(Point point) {
    int replicates = Runs.replicates(point);
    return meanCopies.computeIfAbsent(
        List.of(selection(point), replicates),
        unused ->
            meanCopies(
                of(point).stream().limit(replicates).flatMapToLong(draw -> draw.seed().stream())));
  }

  /** Returns the same for some runs' seeds. It is 1 if there are none. */
  public static double meanCopies(LongStream ofRuns) {
    long[] seeds = ofRuns.sorted().toArray();
    double squares = 0;
    for (int from = 0, to = 1; to <= seeds.length; to++) {
      if (to == seeds.length || seeds[to] != seeds[from]) {
        squares += (double) (to - from) * (to - from);
        from = to;
      }
    }
    return seeds.length == 0 ? 1 : squares / seeds.length;
  }

  /** Returns each key's median among a point's draws or, if it has none, among the first ones. */
  double[] medians(Point point) {
    List<String> own =
        bySelection.containsKey(selection(point))
            ? selection(point)
            : bySelection.keySet().iterator().next();
    return medians.computeIfAbsent(
        own,
        selection -> {
          List<Draw> draws = requireNonNull(bySelection.get(selection));
          return IntStream.range(0, keys.size())
              .mapToDouble(
                  key ->
                      draws.stream()
                          .mapToDouble(draw -> draw.values()[key])
                          .sorted()
                          .toArray()[draws.size() / 2])
              .toArray();
        });
  }

  public String csv() {
    boolean hasSeeds = bySelection.values().iterator().next().get(0).seed().isPresent();
    var text = new StringBuilder("point,");
    selectors.forEach(
        key ->
            text.append(
                    Csv.quote(
                        key.equals(Runs.SITE) && !siteHeader.isEmpty() ? siteHeader : key.name()))
                .append(','));
    text.append(hasSeeds ? "draw,seed" : "draw");
    keys.forEach(key -> text.append(',').append(Csv.quote(key.name())));
    int point = 0;
    for (Map.Entry<List<String>, List<Draw>> own : bySelection.entrySet()) {
      String prefix =
          "\n"
              + ++point
              + ","
              + own.getKey().stream()
                  .map(cell -> Csv.text(cell) + ",")
                  .collect(Collectors.joining());
      int number = 0;
      for (Draw draw : own.getValue()) {
        text.append(prefix).append(++number);
        draw.seed().ifPresent(seed -> text.append(',').append(seed));
        Arrays.stream(draw.values())
            .forEach(value -> text.append(',').append(Numbers.exact(value)));
      }
    }
    return text.append('\n').toString();
  }
}
