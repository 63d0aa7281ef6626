package org.dioecy.tables.internal.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dioecy.tables.internal.text.Problems;

/** Finds the rows of a survey table that would count people twice, or mix what cannot be pooled. */
final class SurveyWarnings {
  /** A survey, and the row that it was read from. */
  private record Entry(Survey survey, Row row) {}

  /** What a row adds to a sum below it. The positives are in thousandths, as they were written. */
  private record Term(Row row, long examined, long thousandths, boolean isUsed) {}

  private final Table table;
  private final List<Integer> otherColumns;
  private final SurveyMixtures mixtures;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();

  /** Takes the columns that are read. The others can tell what a row is. */
  SurveyWarnings(Table table, Collection<Integer> readColumns) {
    this.table = table;
    otherColumns =
        IntStream.range(0, table.header().size())
            .boxed()
            .filter(column -> !readColumns.contains(column))
            .toList();
    mixtures = new SurveyMixtures(table, otherColumns);
  }

  /** Takes the row's positives before they were rounded. */
  void see(Survey survey, Row row, double positive) {
    entries.add(new Entry(survey, row));
    mixtures.see(survey.site(), row);
    terms.add(new Term(row, survey.examined(), Math.round(1000 * positive), true));
  }

  /** A sum holds the rows that are left out too. A count that is NaN adds nothing. */
  void seeLeftOut(Row row, double examined, double positive) {
    if (examined > 0) {
      terms.add(new Term(row, Math.round(examined), Math.round(1000 * positive), false));
    }
  }

  /** Refuses what is surely wrong, and warns of what may be, once all rows have been seen. */
  void report(Problems problems) {
    warnOfRepeats(problems);
    refuseUnnamedSums(problems);
    groupedBy(survey -> List.of(survey.site(), survey.time()))
        .forEach(rows -> checkSumOfOthers(rows, problems));
    mixtures.report(problems);
  }

  private Collection<List<Entry>> groupedBy(Function<Survey, List<Object>> shared) {
    return entries.stream()
        .collect(
            Collectors.groupingBy(
                entry -> shared.apply(entry.survey()), LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private void warnOfRepeats(Problems problems) {
    var firstLines = new HashMap<List<String>, Integer>();
    var repeats = new ArrayList<String>();
    for (Entry entry : entries) {
      Row row = entry.row();
      Integer earlier = firstLines.putIfAbsent(row.cells().subList(0, row.width()), row.line());
      if (earlier != null) {
        repeats.add(entry.survey().origin() + ": this row repeats line " + earlier);
      }
    }
    if (!repeats.isEmpty()) {
      problems.warn(
          repeats.get(0)
              + (repeats.size() > 1
                  ? ", and " + repeats.size() + " rows in all repeat an earlier one"
                  : "")
              + ". Each is counted as more people. Delete any that is the same survey.");
    }
  }

  /**
   * A row sums the two or more above it if the running totals were once lower by just its counts.
   */
  private void refuseUnnamedSums(Problems problems) {
    var placeOfTotals = new HashMap<List<Long>, Integer>();
    long examined = 0;
    long positive = 0;
    for (int place = 0; place < terms.size(); place++) {
      Term term = terms.get(place);
      Integer first =
          placeOfTotals.get(List.of(examined - term.examined(), positive - term.thousandths()));
      if (first == null
          || place - first <= 1
          || !isUnnamedBeside(term.row(), terms.get(place - 1).row())) {
        placeOfTotals.put(List.of(examined, positive), place);
        examined += term.examined();
        positive += term.thousandths();
      } else if (term.isUsed()) {
        problems.add(
            refusalOfSum(
                term.row(),
                "lines "
                    + terms.get(first).row().line()
                    + " to "
                    + terms.get(place - 1).row().line()));
      }
    }
  }

  private String refusalOfSum(Row sum, String summed) {
    return table.place(sum.line())
        + ": this row has no name, and its counts are the sums of "
        + summed
        + ", so those people would be counted twice. Delete it or call it Total. If it is a survey, name it.";
  }

  /** Returns whether a row lacks a name that another has, and has no text of its own either. */
  private boolean isUnnamedBeside(Row row, Row other) {
    return otherColumns.stream()
            .anyMatch(column -> row.cell(column).isEmpty() && !other.cell(column).isEmpty())
        && otherColumns.stream()
            .allMatch(
                column ->
                    CellKind.of(row.cell(column)) != CellKind.TEXT
                        || row.cell(column).equals(other.cell(column)));
  }

  /**
   * Finds a sum wherever it stands among the rows of one site and time. With a name, it may be
   * chance.
   */
  private void checkSumOfOthers(List<Entry> rows, Problems problems) {
    long examined = rows.stream().mapToLong(entry -> entry.survey().examined()).sum();
    long positive = rows.stream().mapToLong(entry -> entry.survey().positive()).sum();
    for (int place = 0; place < rows.size() && rows.size() > 2; place++) {
      Survey survey = rows.get(place).survey();
      if (2L * survey.examined() != examined || 2L * survey.positive() != positive) {
        continue;
      }
      if (place == 0 && isUnnamedBeside(rows.get(0).row(), rows.get(1).row())) {
        problems.add(refusalOfSum(rows.get(0).row(), "the rows of that time below it"));
      } else if (positive > 0
          && (place == 0 || !isUnnamedBeside(rows.get(place).row(), rows.get(place - 1).row()))) {
        problems.warn(
            survey.origin()
                + ": this row's counts are the sums of the other rows of that time. It is counted as more people. If it is a total, delete it.");
      }
    }
  }
}
