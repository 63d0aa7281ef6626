package org.dioecy.tables.internal.read;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Problems;

/** Reads single cells as counts. A cell that is none is reported, and stands as missing. */
final class CountCells {
  private static final double LARGEST = 1e12;
  private static final Pattern DATE_OR_TIME =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*|\\d+:\\d\\d(:.*)?");
  private static final Pattern RANGE =
      Pattern.compile("(?i)\\d+\\s*(-|–|—|to)\\s*\\d+|(<=?|≤|under|less than)\\s*\\d+");
  private static final Pattern UNREAD_BOUND = Pattern.compile("[>≥].*|.*\\+");

  private final Table table;
  private final CountLayout layout;
  private final CountColumns options;
  private final CountFile.Use use;
  private final Problems problems;
  private final Set<String> unseenMissing;
  private final EggMultiplier multiplier;
  private long blanks;
  private long blankEggs;
  private String firstBlank = "";

  CountCells(
      Table table, CountLayout layout, CountColumns options, CountFile.Use use, Problems problems) {
    this.table = table;
    this.layout = layout;
    this.options = options;
    this.use = use;
    this.problems = problems;
    multiplier = new EggMultiplier(options.eggMultiplier());
    unseenMissing = new LinkedHashSet<>(options.reading().missing());
  }

  Count read(Row row, int column) {
    String text = row.cell(column);
    if (isDeclaredMissing(text)) {
      return Count.MISSING;
    }
    CellKind kind = CellKind.of(text);
    if (row.merged().containsKey(column) && kind != CellKind.NOT_AVAILABLE) {
      // A remark such as "not examined" may lie over the counts; a pooled count may not.
      return kind == CellKind.TEXT && options.blank().equals("missing")
          ? Count.MISSING
          : refuse(
              row, column, "is merged over several cells; unmerge them, and give each its own");
    }
    return switch (kind) {
      case BLANK -> blank(row, column);
      case NOT_AVAILABLE -> Count.MISSING;
      case NUMBER -> number(row, column);
      case TEXT -> worded(row, column);
    };
  }

  /** Returns a host's eggs as they were counted, rounded once their columns are added up. */
  Count eggs(Row row) {
    boolean isMissing = layout.eggs().isEmpty();
    double sum = 0;
    for (int column : layout.eggs()) {
      isMissing |= read(row, column).isMissing();
      sum += row.cell(column).isEmpty() ? 0 : CellKind.number(row.cell(column));
    }
    return isMissing
        ? Count.MISSING
        : Count.exact(multiplier.counted(sum, () -> table.place(row.line())));
  }

  /** Returns the warnings about the unit of the eggs, once all groups are read. */
  List<String> eggDoubts(List<Counts> groups) {
    return multiplier.doubts(
        table.file().name(),
        groups,
        group ->
            layout.hasWorms()
                ? group.eggs().keySet().stream()
                    .map(Counts.WithEggs::eggs)
                    .collect(Collectors.toSet())
                : group.hostsByBurden().keySet());
  }

  /** Reports what shows only when all cells are read. */
  void finish() {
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
    if (blankEggs > 0 && options.blank().equals("zero") && layout.hasWorms()) {
      problems.warn(
          table.file().name()
              + ": took "
              + Numbers.count(blankEggs, "blank egg count")
              + " as 0. Write NA where eggs were not counted.");
    }
    for (String spelling : unseenMissing) {
      problems.warn("--missing " + spelling + " has no effect: no count is written so.");
    }
  }

  boolean isDeclaredMissing(String text) {
    List<String> matching = options.reading().codesFor(text);
    matching.forEach(unseenMissing::remove);
    return !matching.isEmpty();
  }

  private Count blank(Row row, int column) {
    blankEggs += layout.eggs().contains(column) ? 1 : 0;
    if (blanks++ == 0) {
      firstBlank = table.place(row, column);
    }
    return options.blank().equals("zero") ? Count.exact(0) : Count.MISSING;
  }

  private Count number(Row row, int column) {
    String text = row.cell(column);
    double value = CellKind.number(text);
    boolean mayBeFractional = layout.eggs().contains(column);
    if (mayBeFractional ? table.isAmbiguous(text) : Numbers.mayHaveThousands(text)) {
      return refuse(
          row, column, "may hold a decimal mark or a thousands separator; write it without either");
    }
    if (value < 0) {
      return refuse(row, column, "is negative; " + missingAdvice());
    }
    if (value != Math.rint(value) && !mayBeFractional) {
      return refuse(row, column, "is not a whole number");
    }
    return value > LARGEST ? refuse(row, column, "is too large") : Count.exact((long) value);
  }

  private Count worded(Row row, int column) {
    String text = row.cell(column);
    Optional<Count> open = Count.openClass(text);
    if (open.isPresent()) {
      return whyNotOpen(column, open.get())
          .map(reason -> refuse(row, column, "is an open class, " + reason))
          .orElse(open.get());
    }
    if (DATE_OR_TIME.matcher(text).matches()) {
      return refuse(row, column, "is a date or a time; format the cell as a number, and retype it");
    }
    if (RANGE.matcher(text).matches()) {
      return refuse(
          row,
          column,
          "is a range; give the exact counts, since leaving such hosts out would bias the result");
    }
    if (UNREAD_BOUND.matcher(text).matches()) {
      return refuse(row, column, "is not a number; an open class is written in digits, as 1000+");
    }
    String tooMany =
        takesOpenClasses(column) ? ". Worms too many to count are written as 100+" : "";
    return refuse(row, column, "is not a number; " + missingAdvice() + tooMany);
  }

  private boolean takesOpenClasses(int column) {
    return use == CountFile.Use.FIT
        && layout.hasWorms()
        && List.of(column).equals(layout.females())
        && !layout.isSexed();
  }

  private Optional<String> whyNotOpen(int column, Count open) {
    if (layout.eggs().contains(column)) {
      return Optional.of("but a count of eggs must be a number");
    }
    if (!layout.countColumns().contains(column)) {
      return Optional.of("but a number of hosts must be exact");
    }
    if (use != CountFile.Use.FIT) {
      return Optional.of(
          "but an empirical burden needs every count. Fit a distribution with dioecy fit, and run its scenario");
    }
    if (!takesOpenClasses(column)) {
      return Optional.of(
          "which can be fitted only in a single --total column, not by sex or in a sum");
    }
    return open.value() == 0 ? Optional.of("but from 0, so it says nothing") : Optional.empty();
  }

  private String missingAdvice() {
    return use == CountFile.Use.FIT
        ? "if it marks a host that was not examined, name it with --missing"
        : "write NA for a host that was not examined";
  }

  private Count refuse(Row row, int column, String fault) {
    problems.add(
        table.place(row, column) + ": the count \"" + row.cell(column) + "\" " + fault + ".");
    return Count.MISSING;
  }
}
