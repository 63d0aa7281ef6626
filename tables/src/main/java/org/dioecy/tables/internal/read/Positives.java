package org.dioecy.tables.internal.read;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dioecy.tables.internal.read.PositiveUnits.Unit;
import org.dioecy.tables.internal.read.PositiveUnits.Value;
import org.dioecy.tables.internal.read.Remarks.Tally;
import org.dioecy.tables.internal.text.Numbers;

/** Reads how many of a row's people were positive, from its count or else from its prevalence. */
final class Positives {
  private final NumberCells cells;
  private final Remarks remarks;
  private final boolean isPlainLayout;
  private final int examinedColumn;
  private final int positiveColumn;
  private final int prevalenceColumn;
  private final Unit positiveUnit;

  /** Nothing if there are no prevalences, or if they are of something else than the positives. */
  private final Optional<Unit> prevalenceUnit;

  Positives(SurveyColumns columns, List<Row> rows, NumberCells cells, Remarks remarks) {
    this.cells = cells;
    this.remarks = remarks;
    isPlainLayout = columns.isPlainLayout();
    examinedColumn = columns.of("examined");
    positiveColumn = columns.of("positive");
    prevalenceColumn = columns.of("prevalence");
    List<Value> positives = values(rows, positiveColumn);
    positiveUnit = PositiveUnits.ofPositives(positives);
    doubtPositives(positives);
    prevalenceUnit =
        prevalenceColumn == ColumnSearch.NOT_FOUND ? Optional.empty() : unitOfPrevalences(rows);
  }

  private List<Value> values(List<Row> rows, int column) {
    return rows.stream()
        .map(row -> new Value(cells.peek(row, column), cells.peek(row, examinedColumn)))
        .filter(
            value ->
                value.number() > 0 && value.examined() > 0 && !NumberCells.isCode(value.number()))
        .toList();
  }

  private void doubtPositives(List<Value> values) {
    if (positiveUnit != Unit.PEOPLE) {
      remarks.warn(
          "the column "
              + cells.header(positiveColumn)
              + " seems to hold "
              + plural(positiveUnit)
              + " and not counts, and is read so. If they are counts, round them. If they are shares, say so with "
              + asPrevalence()
              + ".");
    } else if (PositiveUnits.oftenPassExamined(values)
        && values.stream().allMatch(value -> value.number() <= 100)) {
      remarks.warn(
          "the column "
              + cells.header(positiveColumn)
              + " is read as counts, but often passes the number examined. If it holds per cents, add "
              + asPrevalence()
              + ".");
    }
  }

  private String asPrevalence() {
    return "--column prevalence=" + cells.header(positiveColumn);
  }

  /** The rows that have both numbers show the unit best. */
  private Optional<Unit> unitOfPrevalences(List<Row> rows) {
    List<Row> both =
        rows.stream()
            .filter(
                row ->
                    Stream.of(examinedColumn, positiveColumn, prevalenceColumn)
                        .mapToDouble(column -> cells.peek(row, column))
                        .allMatch(value -> value > 0 && !NumberCells.isCode(value)))
            .toList();
    if (!both.isEmpty()) {
      long asFractions = both.stream().filter(row -> agrees(row, Unit.FRACTION)).count();
      long asPerCents = both.stream().filter(row -> agrees(row, Unit.PER_CENT)).count();
      return 2 * Math.max(asFractions, asPerCents) > both.size()
          ? Optional.of(asPerCents >= asFractions ? Unit.PER_CENT : Unit.FRACTION)
          : Optional.empty();
    }
    List<Value> values = values(rows, prevalenceColumn);
    Unit unit = PositiveUnits.ofPrevalences(values, cells.header(prevalenceColumn));
    if (unit == Unit.FRACTION
        && positiveColumn == ColumnSearch.NOT_FOUND
        && !values.isEmpty()
        && PositiveUnits.canBePerCents(values)) {
      remarks.warn(
          "no value of "
              + cells.header(prevalenceColumn)
              + " passes 1, so they are read as fractions. If they are per cents, put % in the header.");
    }
    return Optional.of(unit);
  }

  private boolean agrees(Row row, Unit unit) {
    double examined = cells.peek(row, examinedColumn);
    double counted = positiveUnit.people(cells.peek(row, positiveColumn), examined);
    double implied = unit.people(cells.peek(row, prevalenceColumn), examined);
    return Math.abs(implied - counted) <= 0.25 * counted;
  }

  /** Returns the whole number of positives, or NaN if the row does not tell. */
  double of(Row row, double examined) {
    double value = cells.share(row, positiveColumn);
    cells.refuseMerged(row, positiveColumn, value);
    if (NumberCells.isCode(value)
        && (value > examined
            || positiveUnit != Unit.PEOPLE
            || (value == examined && !isPlainLayout))) {
      cells.takeAsMissing(value, positiveColumn);
      return value == examined ? Double.NaN : fromPrevalence(row, examined);
    }
    if (Double.isNaN(value)) {
      boolean isSetAside = isPlainLayout && cells.saysNotAvailable(row, positiveColumn);
      return isSetAside ? Double.NaN : fromPrevalence(row, examined);
    }
    return positiveUnit == Unit.PEOPLE && !NumberCells.hasPercentSign(row, positiveColumn)
        ? rounded(row, value, examined)
        : fromShare(row, positiveColumn, value, positiveUnit, examined);
  }

  private double rounded(Row row, double value, double examined) {
    if (Numbers.mayHaveThousands(row.cell(positiveColumn)) && 1000 * value <= examined + 0.5) {
      throw cells.ambiguity(row, positiveColumn);
    }
    cells.takeAsCount(value, positiveColumn);
    if (value != Math.rint(value)) {
      remarks.tell(new Tally("rounded", "fractional positive", "to whole people."));
      if (value < 1) {
        remarks.warn(
            new Tally(
                "took a number between 0 and 1 as a count in",
                "cell",
                "of "
                    + cells.header(positiveColumn)
                    + ", like the rest of that column. Check that none is a share."));
      }
    }
    return (double) Math.round(value);
  }

  private double fromPrevalence(Row row, double examined) {
    double value = cells.share(row, prevalenceColumn);
    if (Double.isNaN(value)) {
      return value;
    }
    if (NumberCells.isCode(value)) {
      return cells.takeAsMissing(value, prevalenceColumn);
    }
    if (prevalenceUnit.isEmpty()) {
      remarks.warn(
          "the column "
              + cells.header(prevalenceColumn)
              + " does not agree with "
              + cells.header(positiveColumn)
              + ", so it does not stand in for missing positives.");
      return Double.NaN;
    }
    return fromShare(row, prevalenceColumn, value, prevalenceUnit.get(), examined);
  }

  private double fromShare(Row row, int column, double value, Unit ofColumn, double examined) {
    Unit unit = NumberCells.hasPercentSign(row, column) ? Unit.PER_CENT : ofColumn;
    if (unit.people(value, 1) > 1) {
      throw cells.fault(row, column, "is more than everybody, in a column of " + plural(unit));
    }
    remarks.tell(
        new Tally(
            "worked out the positives of",
            "row",
            "from "
                + cells.header(column)
                + ", read as "
                + plural(unit)
                + ", to the nearest person."));
    return (double) Math.round(unit.people(value, examined));
  }

  private static String plural(Unit unit) {
    return unit == Unit.PER_CENT ? "per cents" : "fractions";
  }
}
