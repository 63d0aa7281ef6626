package org.dioecy.config.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dioecy.config.BadInputException;
import org.jspecify.annotations.Nullable;

/** Turns a table's rows into hosts. Whatever could be read in two ways is refused with its line. */
final class CountReader {
  private static final long MOST_WORMS = 100_000_000;
  private static final long MISSING = -1;
  private static final Set<String> NOT_AVAILABLE = Set.of("na", "n/a", "#n/a", "n.a.", "nan");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

  private final String name;
  private final Table table;
  private final CountColumns options;
  private final Problems problems = new Problems();
  private final List<List<Integer>> counts;
  private final int weight;
  private final int group;
  private final Set<Integer> numeric = new HashSet<>();
  private final Map<String, Counts> groups = new LinkedHashMap<>();
  private final List<Row> emptyRows = new ArrayList<>();
  private final Map<String, Integer> totals = new HashMap<>();
  private long leftOut;
  private long ignoredRows;
  private long blanks;
  private String firstBlank = "";
  private long worms;
  private long infectedRows;
  private @Nullable Row unlabelledTotal;

  CountReader(String name, Table table, CountColumns options) {
    this.name = name;
    this.table = table;
    this.options = options;
    counts = options.counts().stream().map(this::columnsOfSum).toList();
    weight = options.weight().isEmpty() ? -1 : column(options.weight());
    group = options.group().isEmpty() ? -1 : column(options.group());
    problems.throwIfAny();
    for (int column :
        Stream.concat(
                counts.stream().flatMap(List::stream),
                Stream.of(weight).filter(index -> index >= 0))
            .toList()) {
      if (!numeric.add(column)) {
        throw new BadInputException(
            "the column \""
                + table.header().get(column)
                + "\" is named twice; each count has one meaning.");
      }
    }
  }

  private List<Integer> columnsOfSum(String sum) {
    return matches(sum).isEmpty()
        ? Arrays.stream(sum.split("\\+", -1)).map(this::column).toList()
        : List.of(column(sum));
  }

  private List<Integer> matches(String wanted) {
    List<String> header = table.header();
    List<Integer> loose =
        IntStream.range(0, header.size())
            .filter(
                i -> !wanted.isBlank() && Table.plain(header.get(i)).equals(Table.plain(wanted)))
            .boxed()
            .toList();
    List<Integer> exact = loose.stream().filter(i -> header.get(i).equals(wanted.strip())).toList();
    return exact.isEmpty() ? loose : exact;
  }

  private int column(String wanted) {
    List<Integer> found = matches(wanted);
    List<String> named = table.header().stream().filter(header -> !header.isEmpty()).toList();
    if (found.isEmpty()) {
      problems.add(
          name
              + " has no column \""
              + wanted.strip()
              + "\"."
              + Spelling.hint(wanted.strip(), named)
              + " Its columns are: "
              + String.join(", ", named)
              + ".");
    } else if (found.size() > 1) {
      problems.add(
          table.place(table.headerLine())
              + ": "
              + found.size()
              + " columns are named \""
              + wanted.strip()
              + "\". Rename all but one.");
    }
    return found.isEmpty() ? -1 : found.get(0);
  }

  CountFile read() {
    problems.attempt(() -> table.forEachRow(this::readRow));
    if (blanks > 0 && options.blank().isEmpty()) {
      problems.add(
          firstBlank
              + ": the count is blank ("
              + Numbers.count(blanks, "blank")
              + " in all). A blank may mean zero or not examined: say which with "
              + options.blankOption()
              + "zero or "
              + options.blankOption()
              + "missing.");
    }
    if (unlabelledTotal != null) {
      problems.add(
          table.place(unlabelledTotal.line())
              + ": this last row is the sum of all rows above it, so it looks like a totals row. If it is, delete it or label it Total. If it is a host, move it up.");
    }
    problems.throwIfAny();
    if (groups.isEmpty()) {
      throw new BadInputException(name + " has no host with a count.");
    }
    var notes = new ArrayList<String>();
    if (leftOut > 0) {
      notes.add(name + ": left out " + Numbers.count(leftOut, "host") + " with a missing count.");
    }
    ignoredRows += options.blank().equals("zero") && holdsOnlyCounts() ? emptyRows.size() : 0;
    if (ignoredRows > 0) {
      notes.add(
          name
              + ": skipped "
              + Numbers.count(ignoredRows, "empty row")
              + ". If they are hosts without worms, write 0 in them.");
    }
    notes.addAll(table.notes());
    notes.addAll(problems.warnings());
    return new CountFile(List.copyOf(groups.values()), notes);
  }

  private void readRow(Row row) {
    if (row.isEmpty()) {
      emptyRows.add(row);
      return;
    }
    Optional<String> label = TotalsRows.label(row);
    if (label.isPresent()) {
      skipTotals(row, label.get());
    } else if (!emptyRows.isEmpty()
        && row.filled() == 1
        && !numeric.contains(0)
        && row.cell(0).contains(" ")) {
      problems.add(
          table.place(row.line())
              + ": \""
              + row.cell(0)
              + "\" may be a note or a host without counts. Delete it, start it with #, or fill in its counts.");
    } else {
      for (Row empty : emptyRows) {
        if (mayBeHost(empty)) {
          readHost(empty);
        } else if (holdsOnlyCounts() && empty.cells().size() > 1) {
          ignoredRows++;
        }
      }
      readHost(row);
    }
    emptyRows.clear();
  }

  private void skipTotals(Row row, String label) {
    Integer earlier = totals.put(label, row.line());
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
  private boolean mayBeHost(Row empty) {
    return holdsOnlyCounts()
        && (numeric.size() == 1
            ? !groups.isEmpty() || !options.blank().isEmpty()
            : empty.cells().size() > 1 && !options.blank().isEmpty());
  }

  private boolean holdsOnlyCounts() {
    return weight < 0
        && table.header().stream().filter(header -> !header.isEmpty()).count() == numeric.size();
  }

  private void readHost(Row row) {
    long above = worms;
    long hosts = weight < 0 ? 1 : cell(row, weight);
    long females = sum(row, counts.get(0));
    long males = counts.size() == 2 ? sum(row, counts.get(1)) : 0;
    if (weight >= 0
        && hosts > 0
        && counts.stream().flatMap(List::stream).allMatch(column -> row.cell(column).isEmpty())
        && hosts == groups.values().stream().mapToLong(Counts::size).sum()) {
      skipTotals(row, "a blank count beside the sum of all hosts");
      blanks -= counts.stream().mapToLong(List::size).sum();
    } else if (hosts == MISSING || females == MISSING || males == MISSING) {
      leftOut += Math.max(0, hosts);
      if (hosts == MISSING) {
        problems.warn(
            table.place(row.line()) + ": left out, since its number of hosts is missing.");
      }
    } else if (females + males > MOST_WORMS) {
      problems.add(
          table.place(row.line())
              + ": "
              + (females + males)
              + " worms in one host is past the limit of "
              + MOST_WORMS
              + ".");
    } else if (hosts > 0) {
      boolean sumsUp =
          weight < 0
              && females + males == above
              && infectedRows >= 3
              && !TotalsRows.isNumbered(row, numeric);
      unlabelledTotal = sumsUp ? row : null;

      infectedRows += Long.signum(females + males);
      String label = group < 0 ? "" : row.cell(group).isEmpty() ? "(blank)" : row.cell(group);
      groups
          .computeIfAbsent(label, key -> new Counts(key, new TreeMap<>()))
          .hosts()
          .merge(new Counts.Worms((int) females, (int) males), hosts, Long::sum);
    }
  }

  private long sum(Row row, List<Integer> columns) {
    long sum = 0;
    for (int column : columns) {
      long count = cell(row, column);
      // As in a spreadsheet's SUM, the counts of a partly missing row are in the total.
      worms += Math.max(0, count);
      sum = sum == MISSING || count == MISSING ? MISSING : sum + count;
    }
    return sum;
  }

  private long cell(Row row, int column) {
    String text = row.cell(column);
    if (text.isEmpty()) {
      if (blanks++ == 0) {
        firstBlank = place(row, column);
      }
      return options.blank().equals("zero") ? 0 : MISSING;
    }
    if (NOT_AVAILABLE.contains(text.toLowerCase(Locale.ROOT))) {
      return MISSING;
    }
    String plain = Numbers.withDecimalPoint(text);
    double value = NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    String fault =
        Numbers.mayHaveThousands(text)
            ? "may hold a decimal mark or a thousands separator; write it without either"
            : Double.isNaN(value)
                ? "is not a number; write NA for a host that was not examined"
                : value < 0
                    ? "is negative"
                    : value != Math.rint(value)
                        ? "is not a whole number"
                        : value > 1e12 ? "is too large" : "";
    if (fault.isEmpty()) {
      return (long) value;
    }
    problems.add(place(row, column) + ": the count \"" + text + "\" " + fault + ".");
    return MISSING;
  }

  private String place(Row row, int column) {
    return table.place(row.line()) + ", column " + table.header().get(column);
  }
}
