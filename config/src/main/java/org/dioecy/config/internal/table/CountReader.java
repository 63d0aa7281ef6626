package org.dioecy.config.internal.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.Problems;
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
  private final Problems problems = new Problems();
  private final Map<String, Counts> groups = new LinkedHashMap<>();
  private final StrayRows strays = new StrayRows();
  private final List<Row> emptyRows = new ArrayList<>();
  private final Map<String, Integer> totalsLines = new HashMap<>();
  private long hostsLeftOut;
  private long skippedEmptyRows;
  private long wormsAbove;
  private long infectedRows;
  private @Nullable Row unlabelledTotal;

  CountReader(Table table, CountColumns options, CountFile.Use use) {
    this.table = table;
    this.options = options;
    name = table.file().name();
    layout = new CountLayout(table, options);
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
      throw new BadInputException(name + " has no host with a count.");
    }
    List<Counts> read = List.copyOf(groups.values());
    return new CountFile(read, notes(read));
  }

  private List<String> notes(List<Counts> read) {
    var notes = new ArrayList<>(CountDoubts.about(table, layout, read));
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
    if (layout.group().isPresent()) {
      notes.addAll(GroupDoubts.about(table.file(), groups));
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

  private void readHosts(Row row) {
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
    layout.countColumns().forEach(column -> counts.put(column, cells.read(row, column)));
    long females = sum(counts, layout.females());
    long males = sum(counts, layout.males());
    long worms = females + males;
    boolean open = counts.values().stream().anyMatch(Count::isOpen);
    if (hosts.isMissing()) {
      problems.warn(table.place(row.line()) + ": left out, since its number of hosts is missing.");
    } else if (counts.values().stream().anyMatch(Count::isMissing)) {
      hostsLeftOut += hosts.value();
    } else if (worms > MOST_WORMS) {
      problems.add(
          table.place(row.line())
              + ": "
              + worms
              + " worms in one host is past the limit of "
              + MOST_WORMS
              + ".");
    } else if (hosts.value() > 0) {
      unlabelledTotal = !open && isSumOfAllWorms(row, worms) ? row : null;
      infectedRows += Long.signum(worms);
      Counts group = groupOf(row);
      if (open) {
        group.atLeast().merge((int) worms, hosts.value(), Long::sum);
      } else {
        group.hosts().merge(new Counts.Worms((int) females, (int) males), hosts.value(), Long::sum);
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
        && hosts.value() == groups.values().stream().mapToLong(Counts::size).sum();
  }

  private boolean isSumOfAllWorms(Row row, long worms) {
    return layout.weight().isEmpty()
        && worms == wormsAbove
        && infectedRows >= 3
        && !TotalsRows.isNumbered(row, layout);
  }

  private Counts groupOf(Row row) {
    String label = "";
    if (layout.group().isPresent()) {
      // An accented letter can be stored whole or in two parts, and looks the same.
      String cell = Normalizer.normalize(row.cell(layout.group().getAsInt()), Normalizer.Form.NFC);
      label = cell.isEmpty() ? BLANK_GROUP : cell;
    }
    return groups.computeIfAbsent(label, key -> new Counts(key, new TreeMap<>()));
  }
}
