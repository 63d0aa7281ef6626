package org.dioecy.tables.internal.read;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Problems;
import org.jspecify.annotations.Nullable;

/** Turns a table's rows into hosts. Whatever could be read in two ways is refused with its line. */
final class CountReader {
  static final String BLANK_GROUP = "(blank)";
  private static final long MOST_WORMS = 100_000_000;

  private final String name;
  private final Table table;
  private final CountColumns options;
  private final CountLayout layout;
  private final CountCells cells;
  private final RowFilter filter;
  private final Problems problems = new Problems();
  private final Map<List<String>, Counts> groups = new LinkedHashMap<>();
  private final StrayRows strays = new StrayRows();
  private final List<Row> emptyRows = new ArrayList<>();
  private final Map<String, Integer> totalsLines = new HashMap<>();
  private long hostsLeftOut;
  private long skippedEmptyRows;
  private long hostsFilteredOut;
  private long wormsAbove;
  private long infectedRows;
  private @Nullable Row unlabelledTotal;

  CountReader(Table table, CountColumns options, CountFile.Use use) {
    this.table = table;
    this.options = options;
    name = table.file().name();
    layout = new CountLayout(table, options);
    filter = new RowFilter(table, options.reading(), problems);
    cells = new CountCells(table, layout, options, use, problems);
  }

  CountFile read() {
    problems.attempt(
        () -> table.forEachRow(this::readRow, row -> TotalsRows.label(row).isPresent()));
    cells.finish();
    if (unlabelledTotal != null) {
      problems.add(
          table.place(unlabelledTotal.line())
              + ": this last row is the sum of all rows above it, so it looks like a totals row. If it is, delete it or label it Total. If it is a host, move it up.");
    }
    problems.throwIfAny();
    if (groups.isEmpty()) {
      throw new BadInputException(
          (name + " has no host with a count. " + String.join(" ", filter.notes())).strip());
    }
    List<Counts> read = List.copyOf(groups.values());
    return new CountFile(read, notes(read));
  }

  private List<String> notes(List<Counts> read) {
    var notes = new ArrayList<>(CountWarnings.about(table, layout, read));
    notes.addAll(cells.eggDoubts(read));
    notes.addAll(filter.notes());
    if (filter.columns().stream()
        .anyMatch(
            column -> layout.countColumns().contains(column) || layout.eggs().contains(column))) {
      notes.add(
          "--where picks hosts by the counts that are fitted, and the fits do not allow for that.");
    }
    if (hostsLeftOut > 0) {
      notes.add(
          name + ": left out " + Numbers.count(hostsLeftOut, "host") + " with a missing count.");
    }
    if (options.blank().equals("zero")) {
      strays
          .first()
          .map(
              row ->
                  table.place(row.line())
                      + ": counted as a host without worms, though it may be a note or a row of units. If it is, delete it or start it with #.")
          .ifPresent(notes::add);
    }
    boolean lastRowsMayBeZeros = options.blank().equals("zero") && layout.holdsOnlyCounts();
    long skipped = skippedEmptyRows + (lastRowsMayBeZeros ? emptyRows.size() : 0);
    if (skipped > 0) {
      notes.add(
          name
              + ": skipped "
              + Numbers.count(skipped, "empty row")
              + ". If they are hosts without worms, write 0 in them.");
    }
    if (!layout.groups().isEmpty()) {
      notes.addAll(GroupWarnings.about(table.file(), read));
    }
    notes.addAll(table.notes());
    notes.addAll(problems.warnings());
    return notes;
  }

  private void readRow(Row row) {
    if (row.isEmpty()) {
      emptyRows.add(row);
      return;
    }
    Optional<String> label = TotalsRows.label(row);
    if (label.isPresent()) {
      skipTotals(row, label.get());
    } else if (mayBeFootnote(row)) {
      problems.add(
          table.place(row.line())
              + ": \""
              + row.cell(0)
              + "\" may be a note or a host without counts. Delete it, start it with #, or fill in its counts.");
    } else {
      emptyRows.forEach(this::readEmptyRow);
      readHosts(row);
    }
    emptyRows.clear();
  }

  private boolean mayBeFootnote(Row row) {
    boolean wordsAlone = row.filled() == 1 && !layout.isNumeric(0) && row.cell(0).contains(" ");
    return wordsAlone && !emptyRows.isEmpty();
  }

  private void skipTotals(Row row, String label) {
    Integer earlier = totalsLines.put(label, row.line());
    if (earlier != null && earlier == row.line() - 1) {
      problems.add(
          table.place(row.line())
              + ": rows in a run are labelled \""
              + label
              + "\", which marks a totals row. If they are hosts, rename the label.");
    }
    problems.warn(
        table.place(row.line())
            + ": \""
            + label
            + "\" marks a totals row, which is not counted as a host.");
  }

  /**
   * Where a table has nothing but counts, an empty row among the hosts may be a host whose counts
   * are blank.
   */
  private void readEmptyRow(Row empty) {
    if (!layout.holdsOnlyCounts()) {
      return;
    }
    boolean blanksAreExplained = !options.blank().isEmpty();
    boolean hasDelimiters = empty.cells().size() > 1;
    boolean isHost =
        layout.countColumns().size() == 1
            ? blanksAreExplained || !groups.isEmpty()
            : blanksAreExplained && hasDelimiters;
    if (isHost) {
      readHosts(empty);
    } else if (hasDelimiters) {
      skippedEmptyRows++;
    }
  }

  /** A row that is filtered out still counts towards what a totals row would hold. */
  private void passOver(Row row) {
    long worms =
        Stream.concat(layout.females().stream(), layout.males().stream())
            .mapToLong(column -> Math.round(CellKind.number(row.cell(column))))
            .sum();
    wormsAbove += worms;
    infectedRows += Long.signum(worms);
    layout
        .weight()
        .ifPresent(column -> hostsFilteredOut += Math.round(CellKind.number(row.cell(column))));
    unlabelledTotal = null;
  }

  private void readHosts(Row row) {
    // A code that serves only the filter has had an effect too.
    filter.columns().forEach(column -> cells.isDeclaredMissing(row.cell(column)));
    if (!filter.keepsOrRefuses(row)) {
      passOver(row);
      return;
    }
    Count hosts =
        layout.weight().isPresent() ? cells.read(row, layout.weight().getAsInt()) : Count.exact(1);
    if (isSumOfAllHosts(row, hosts)) {
      skipTotals(row, "a blank count beside the sum of all hosts");
      return;
    }
    if (hasNoCount(row)) {
      strays.seeUncounted(row);
    } else {
      strays.seeCounted(row);
    }
    var counts = new HashMap<Integer, Count>();
    Count eggs = cells.eggs(row);
    if (layout.hasWorms()) {
      layout.countColumns().forEach(column -> counts.put(column, cells.read(row, column)));
    } else {
      counts.put(layout.eggs().get(0), eggs);
    }
    long females = sum(counts, layout.females());
    long males = sum(counts, layout.males());
    long worms = females + males;
    boolean open = counts.values().stream().anyMatch(Count::isOpen);
    if (hosts.isMissing()) {
      problems.warn(table.place(row.line()) + ": left out, since its number of hosts is missing.");
    } else if (counts.values().stream().anyMatch(Count::isMissing)) {
      hostsLeftOut += hosts.value();
    } else if (Math.max(worms, eggs.value()) > MOST_WORMS) {
      problems.add(
          table.place(row.line())
              + ": "
              + (eggs.value() > MOST_WORMS ? eggs.value() + " eggs" : worms + " worms")
              + " in one host is past the limit of "
              + MOST_WORMS
              + ".");
    } else if (hosts.value() > 0) {
      unlabelledTotal = !open && isSumOfAllWorms(row, worms) ? row : null;
      infectedRows += Long.signum(worms);
      Counts group = groupOf(row);
      if (open) {
        group.atLeast().merge((int) worms, hosts.value(), Long::sum);
      } else {
        var carried = new Counts.Worms((int) females, (int) males);
        group.hosts().merge(carried, hosts.value(), Long::sum);
        if (layout.hasWorms() && !eggs.isMissing()) {
          group
              .eggs()
              .merge(new Counts.WithEggs(carried, (int) eggs.value()), hosts.value(), Long::sum);
        }
      }
    }
    // As in a spreadsheet's SUM, a partly missing row is in the total, and an open class is not.
    wormsAbove += open ? 0 : worms;
  }

  private static long sum(Map<Integer, Count> counts, List<Integer> columns) {
    return columns.stream().mapToLong(i -> counts.getOrDefault(i, Count.MISSING).value()).sum();
  }

  private boolean hasNoCount(Row row) {
    return layout.countColumns().stream().allMatch(column -> row.cell(column).isEmpty());
  }

  private boolean isSumOfAllHosts(Row row, Count hosts) {
    return layout.weight().isPresent()
        && hosts.value() > 0
        && hasNoCount(row)
        && hosts.value()
            == hostsFilteredOut + groups.values().stream().mapToLong(Counts::size).sum();
  }

  private boolean isSumOfAllWorms(Row row, long worms) {
    return layout.weight().isEmpty()
        && worms == wormsAbove
        && infectedRows >= 3
        && !TotalsRows.isNumbered(row, layout);
  }

  private Counts groupOf(Row row) {
    // An accented letter can be stored whole or in two parts, and looks the same.
    List<String> labels =
        layout.groups().stream()
            .map(column -> Normalizer.normalize(row.cell(column), Normalizer.Form.NFC))
            .map(cell -> cell.isEmpty() ? BLANK_GROUP : cell)
            .toList();
    return groups.computeIfAbsent(
        labels, key -> new Counts(key, new TreeMap<>(), new TreeMap<>(), new TreeMap<>()));
  }
}
