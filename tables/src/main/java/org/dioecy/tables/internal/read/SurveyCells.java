package org.dioecy.tables.internal.read;

import java.util.List;
import java.util.Optional;

/** Makes a survey from the cells of one row. */
final class SurveyCells {
  private final SurveyColumns columns;
  private final NumberCells cells;
  private final Positives positives;
  private final boolean hasCalendarYears;

  /** Takes all the rows that are to be read, since units are decided for a whole column. */
  SurveyCells(SurveyColumns columns, List<Row> rows, TableOptions options, Remarks remarks) {
    this.columns = columns;
    cells = new NumberCells(columns.table(), options, remarks);
    positives = new Positives(columns, rows, cells, remarks);
    hasCalendarYears = cells.hasCalendarYears(rows, columns.of("time"));
  }

  /**
   * Returns the row's survey, or nothing if a count is missing or nobody was examined.
   *
   * @throws UnusableRowException if the row has counts, but cannot be a survey
   */
  Optional<Survey> survey(Row row, String site) {
    int examined = count(row, "examined");
    if (examined < 0) {
      return Optional.empty();
    }
    double positive = positives.of(row, examined);
    if (Double.isNaN(positive)
        && examined > 0
        && columns.of("positive") != ColumnSearch.NOT_FOUND
        && row.cell(columns.of("positive")).isEmpty()) {
      throw new UnusableRowException(
          "the count is blank in the column "
              + cells.header(columns.of("positive"))
              + "; write 0 for none, or NA if it is not known");
    }
    if (Double.isNaN(positive) || (examined == 0 && positive == 0)) {
      return Optional.empty();
    }
    cells.takeAsCount(examined, columns.of("examined"));
    double time = cells.time(row, columns.of("time"), hasCalendarYears);
    double firstAge = cells.years(row, columns.of("min_age"));
    var survey =
        new Survey(
            columns.table().place(row.line()),
            site,
            time,
            NumberCells.isCode(firstAge)
                ? cells.takeAsMissing(firstAge, columns.of("min_age"))
                : firstAge,
            firstAgeLeftOut(row, firstAge),
            examined,
            (int) Math.min(positive, Survey.MOST_EXAMINED + 1),
            partOf(positive, row, "moderate_heavy"),
            partOf(positive, row, "heavy"));
    Optional<String> fault = survey.fault();
    if (fault.isPresent()) {
      throw new UnusableRowException(fault.get());
    }
    return Optional.of(survey);
  }

  /** Returns the number in a row's cell, or NaN. */
  double written(Row row, String own) {
    return cells.peek(row, columns.of(own));
  }

  /** Returns a survey's positives as they were before rounding. */
  double unrounded(Survey survey, Row row) {
    double written = written(row, "positive");
    return Math.abs(written - survey.positive()) <= 0.5 ? written : survey.positive();
  }

  /** As max_age, 999 is a way to say "and older", unless the first age is 999 too. */
  private double firstAgeLeftOut(Row row, double firstAge) {
    boolean isIncluded = columns.of("last_age") != ColumnSearch.NOT_FOUND;
    int column = columns.of(isIncluded ? "last_age" : "max_age");
    if (NumberCells.text(row, column).equalsIgnoreCase("inf")) {
      return Double.POSITIVE_INFINITY;
    }
    double age = cells.years(row, column);
    if (NumberCells.isCode(age) && (isIncluded || NumberCells.isCode(firstAge))) {
      return cells.takeAsMissing(age, column);
    }
    if (isIncluded && age < firstAge && !NumberCells.isCode(firstAge)) {
      throw cells.fault(row, column, "is below the first age");
    }
    return isIncluded ? Math.floor(age) + 1 : age;
  }

  private int partOf(double positive, Row row, String own) {
    int count = count(row, own);
    if (NumberCells.isCode(count) && count > positive) {
      cells.takeAsMissing(count, columns.of(own));
      return -1;
    }
    return count;
  }

  private int count(Row row, String own) {
    double value = cells.people(row, columns.of(own));
    if (Double.isNaN(value)) {
      return -1;
    }
    if (value != Math.rint(value)) {
      throw cells.fault(
          row,
          columns.of(own),
          "is not a whole number; give the count of people, not a percentage or a share");
    }
    return (int) Math.min(value, Survey.MOST_EXAMINED + 1);
  }
}
