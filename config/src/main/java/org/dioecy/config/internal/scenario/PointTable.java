package org.dioecy.config.internal.scenario;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.uncertain.RoundedSeeds;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.read.Row;
import org.dioecy.tables.internal.read.Table;
import org.dioecy.tables.internal.read.TotalsRows;
import org.dioecy.tables.internal.text.Csv;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Problems;
import org.dioecy.tables.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Points given as the rows of a table whose headers are keys. An empty cell is null. */
record PointTable(
    String name, List<Key<?>> keys, List<@Nullable Object[]> rows, List<Integer> lines) {
  /** No table: one row that changes nothing. */
  static final PointTable NONE =
      new PointTable("", List.of(), Collections.singletonList(new Object[0]), List.of(0));

  static PointTable read(String name, byte[] bytes, ScenarioDraft draft) {
    Problems problems = draft.problems;
    Table table = Table.read(name, bytes, header -> draft.keyOfColumn(header).isPresent());

    var columns = new LinkedHashMap<Key<?>, Integer>();
    String origin = table.place(table.headerLine());
    for (int column = 0; column < table.header().size(); column++) {
      String header = table.header().get(column);
      Optional<Key<?>> key = draft.keyOfColumn(header);
      if (key.isEmpty()) {
        reportUnknown(header, origin, draft);
      } else if (key.get().isFixed()) {
        problems.addAbout(
            header, origin, key.get() + " holds for a whole scenario and cannot vary.");
      } else if (columns.put(key.get(), column) != null) {
        problems.addAbout(header, origin, "two columns are named " + key.get() + ".");
      }
    }
    if (columns.isEmpty()) {
      throw new BadInputException(
          origin
              + ": no column is a scenario key, such as burden.mean. The columns are: "
              + String.join(", ", table.header())
              + ".");
    }
    var points =
        new PointTable(name, List.copyOf(columns.keySet()), new ArrayList<>(), new ArrayList<>());
    var marks = new DecimalMarks();
    var emptyRows = new ArrayList<Row>();
    var totals = new ArrayList<Row>();
    var seeds = new RoundedSeeds();
    table.forEachRow(
        row -> {
          if (row.isEmpty()) {
            emptyRows.add(row);
          } else {
            if (!points.rows.isEmpty()
                && emptyRows.stream()
                    .anyMatch(empty -> empty.cells().size() >= table.header().size())) {
              problems.warn(
                  table.place(emptyRows.get(0).line())
                      + ": an empty row is no point, and is skipped. For a point that changes nothing, write NA.");
            }
            emptyRows.clear();
            if (TotalsRows.label(row).isPresent()) {
              totals.add(row);
            }
            points.add(table, row, columns, problems);
            if (columns.containsKey(Runs.SEED)
                && points.rows.get(points.rows.size() - 1)[points.keys.indexOf(Runs.SEED)]
                    instanceof Long seed) {
              seeds.see(seed, row.cell(columns.get(Runs.SEED)), table.place(row.line()));
            }
            columns.forEach(
                (key, column) ->
                    marks.see(key.kind() == Key.Kind.TEXT ? "" : row.cell(column), row.line()));
          }
        });
    table.notes().forEach(problems::warn);
    warnOfTotals(table, totals, problems);
    seeds.fault().ifPresent(problems::warn);
    marks
        .conflict()
        .ifPresent(
            line ->
                problems.add(
                    table.place(line)
                        + ": a number here may hold a thousands separator, since others use the other decimal mark. Use one mark, and no separator."));
    if (points.rows.isEmpty()) {
      throw new BadInputException(name + " has a header but no point.");
    }
    return points;
  }

  /** Such a row is kept, since "Total coverage" or "Average" may well name a point. */
  private static void warnOfTotals(Table table, List<Row> totals, Problems problems) {
    if (!totals.isEmpty()) {
      problems.warn(
          table.place(totals.get(0).line())
              + ": the row \""
              + TotalsRows.label(totals.get(0)).orElseThrow()
              + "\" seems to sum up other rows, but is read as a point. Delete it if it is not one."
              + (totals.size() > 1
                  ? " The same goes for " + Numbers.count(totals.size() - 1L, "later row") + "."
                  : ""));
    }
  }

  /**
   * A column of notes or of answers may stay in the table. One that looks like a key must be one.
   */
  private static void reportUnknown(String header, String origin, ScenarioDraft draft) {
    if (header.contains(".")
        || Spelling.isSlip(header.toLowerCase(Locale.ROOT), draft.catalogue.namesLike(header))) {
      draft.key(header, origin);
    } else if (!header.isEmpty()) {
      draft.problems.warn(
          origin + ": the column \"" + header + "\" is not a scenario key, and is ignored.");
    }
  }

  private void add(Table table, Row row, Map<Key<?>, Integer> columns, Problems problems) {
    if (rows.size() == Scenario.MOST_POINTS) {
      throw new BadInputException(
          name + " has more than " + Scenario.MOST_POINTS + " rows, the limit on points.");
    }
    @Nullable Object[] values = new Object[keys.size()];
    String origin = table.place(row.line());
    columns.forEach(
        (key, column) -> {
          String cell = row.cell(column);
          // NA is also the code of a country.
          if (cell.isEmpty() || (cell.equals("NA") && !key.equals(Runs.SITE))) {
            return;
          }
          if (key.kind() == Key.Kind.TEXT) {
            values[keys.indexOf(key)] =
                Normalizer.normalize(Csv.unguarded(cell), Normalizer.Form.NFC);
            return;
          }
          if (key.kind() == Key.Kind.LIST
              && !Numbers.withDecimalPoint(cell).equals(cell)
              && Setting.read(key, cell, origin, new Problems()).isPresent()) {
            problems.addAbout(
                key.name(),
                origin,
                key
                    + " = "
                    + cell
                    + " may be one number or a list of two. Write "
                    + Numbers.withDecimalPoint(cell)
                    + " or ["
                    + cell
                    + "].");
          } else if (table.isAmbiguous(cell)) {
            problems.addAbout(
                key.name(),
                origin,
                key
                    + " = "
                    + cell
                    + " may hold a decimal mark or a thousands separator. Write it with no separator, or with more or fewer than three decimals.");
          } else {
            Setting.read(
                    key,
                    Numbers.mayHaveThousands(cell) && key.kind() == Key.Kind.WHOLE
                        ? cell
                        : Numbers.withDecimalPoint(cell),
                    origin,
                    problems)
                .ifPresent(setting -> values[keys.indexOf(key)] = setting.value());
          }
        });
    for (Key<?> key : keys) {
      if (key.name().compareTo(key.twin()) > 0 && spellingsGiven(values, key) > 1) {
        problems.addAbout(key.name(), origin, AlternativeKeys.givenTwice(key));
      }
    }
    rows.add(values);
    lines.add(row.line());
  }

  /** Returns whether it has a column for a key, in which no two filled cells are alike. */
  boolean hasDistinct(Key<?> key) {
    var seen = new HashSet<Object>();
    int column = keys.indexOf(key);
    return column >= 0
        && rows.stream().map(row -> row[column]).filter(Objects::nonNull).allMatch(seen::add);
  }

  /** Returns the keys whose cells are not all alike. */
  List<Key<?>> differingKeys() {
    return IntStream.range(0, keys.size())
        .filter(
            column ->
                rows.stream().anyMatch(row -> !Objects.equals(row[column], rows.get(0)[column])))
        .<Key<?>>mapToObj(keys::get)
        .toList();
  }

  /** Returns whether every row has a value for a key, in either spelling. */
  boolean alwaysGives(Key<?> key) {
    return rows.stream().allMatch(row -> spellingsGiven(row, key) > 0);
  }

  boolean gives(@Nullable Object[] row, Key<?> key) {
    return spellingsGiven(row, key) > 0;
  }

  private long spellingsGiven(@Nullable Object[] row, Key<?> key) {
    return IntStream.range(0, row.length)
        .filter(column -> row[column] != null && AlternativeKeys.areOneValue(key, keys.get(column)))
        .count();
  }

  /** Returns the table without a key's column, in either spelling. */
  PointTable without(Key<?> key) {
    int[] kept =
        IntStream.range(0, keys.size())
            .filter(i -> !AlternativeKeys.areOneValue(key, keys.get(i)))
            .toArray();
    if (kept.length == keys.size()) {
      return this;
    }
    return kept.length == 0
        ? NONE
        : new PointTable(
            name,
            Arrays.stream(kept).<Key<?>>mapToObj(keys::get).toList(),
            rows.stream().map(row -> Arrays.stream(kept).mapToObj(i -> row[i]).toArray()).toList(),
            lines);
  }

  /** Returns a row for each site and row or, if rows name their sites, those of these sites. */
  PointTable forSites(List<String> sites, Problems problems) {
    int column = keys.indexOf(Runs.SITE);
    if (column >= 0) {
      return joinedOn(column, sites, problems);
    }
    if ((double) sites.size() * rows.size() > Scenario.MOST_POINTS) {
      throw new BadInputException(
          "the sites and "
              + name
              + " make more than "
              + Scenario.MOST_POINTS
              + " points, which is the limit.");
    }
    var crossed =
        new PointTable(
            name,
            Stream.<Key<?>>concat(Stream.of(Runs.SITE), keys.stream()).toList(),
            new ArrayList<>(),
            new ArrayList<>());
    for (String site : sites) {
      for (int row = 0; row < rows.size(); row++) {
        @Nullable Object[] values = new Object[keys.size() + 1];
        values[0] = site;
        System.arraycopy(rows.get(row), 0, values, 1, keys.size());
        crossed.rows.add(values);
        crossed.lines.add(lines.get(row));
      }
    }
    return crossed;
  }

  private PointTable joinedOn(int column, List<String> sites, Problems problems) {
    var joined = new PointTable(name, keys, new ArrayList<>(), new ArrayList<>());
    var surveyed = new HashSet<>(sites);
    var missing = new LinkedHashSet<>(sites);
    var unsurveyed = new LinkedHashSet<String>();
    for (int row = 0; row < rows.size(); row++) {
      String site = Objects.toString(rows.get(row)[column], "");
      missing.remove(site);
      if (surveyed.contains(site)) {
        joined.rows.add(rows.get(row));
        joined.lines.add(lines.get(row));
      } else {
        unsurveyed.add('"' + site + '"');
      }
    }
    missing.forEach(site -> problems.add(name + " has no row for the site \"" + site + "\"."));
    problems.throwIfAny();
    if (joined.rows.size() < rows.size()) {
      problems.warn(
          name
              + ": left out "
              + Numbers.count(rows.size() - (long) joined.rows.size(), "row")
              + " whose site has no survey: "
              + unsurveyed.stream().limit(20).collect(Collectors.joining(", "))
              + (unsurveyed.size() > 20 ? " and more." : "."));
    }
    return joined;
  }

  private static String cell(Key<?> key, @Nullable Object value) {
    if (value == null) {
      return key.equals(Runs.SITE) ? "" : "NA";
    }
    return key.kind() == Key.Kind.TEXT
        ? Csv.text(value.toString())
        : Csv.quote(ValueText.show(value));
  }

  /** Returns the table as plain CSV. */
  String csv() {
    var text =
        new StringBuilder(
                keys.stream().map(key -> Csv.quote(key.name())).collect(Collectors.joining(",")))
            .append('\n');
    for (@Nullable Object[] row : rows) {
      text.append(
              IntStream.range(0, row.length)
                  .mapToObj(column -> cell(keys.get(column), row[column]))
                  .collect(Collectors.joining(",")))
          .append('\n');
    }
    return text.toString();
  }
}
