package org.dioecy.tables.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.text.Numbers;

/**
 * One campaign's coverage in a table of treatments: a column of shares, or one divided by another.
 */
final class CoverageColumn {
  private static final Pattern NOT_DELIVERED = Pattern.compile("(?i)not[\\s_-]*delivered");

  /** The middle of a column of fractions is at most this, though some pass it. */
  private static final double HIGH_FRACTION = 2;

  /** The middle of a column of per cents is at least this. */
  private static final double LOW_PER_CENT = 10;

  private final NumberCells cells;
  private final int column;
  private final int eligibleColumn;
  private final double whole;

  /**
   * Takes {@code HEADER}, {@code HEADER/HEADER}, or {@code HEADER/100} or {@code /1} for a known
   * unit.
   */
  CoverageColumn(String campaign, String source, SiteTable file) {
    cells = file.cells();
    List<String> parts = split(source, file);
    column = file.column(parts.get(0), "");
    String divisor = parts.size() > 1 ? parts.get(1) : "";
    eligibleColumn =
        divisor.isEmpty() || isUnit(divisor) ? ColumnSearch.NOT_FOUND : file.column(divisor, "");
    if (divisor.isEmpty()) {
      whole = guessWhole(campaign, source, file);
      file.remarks()
          .tell(
              "read the coverage in "
                  + cells.header(column)
                  + " as "
                  + (whole == 1 ? "fractions." : "per cents."));
    } else {
      whole = isUnit(divisor) ? Double.parseDouble(divisor) : 1;
    }
  }

  private static boolean isUnit(String divisor) {
    return divisor.equals("1") || divisor.equals("100");
  }

  /** Returns every text that may be a header, since a header may itself hold a slash. */
  static List<String> possibleHeaders(String source) {
    var headers = new ArrayList<>(List.of(source));
    cuts(source)
        .forEach(parts -> parts.stream().filter(part -> !isUnit(part)).forEach(headers::add));
    return headers;
  }

  private static List<List<String>> cuts(String source) {
    var cuts = new ArrayList<List<String>>();
    for (int slash = source.indexOf('/'); slash >= 0; slash = source.indexOf('/', slash + 1)) {
      List<String> parts =
          List.of(source.substring(0, slash).strip(), source.substring(slash + 1).strip());
      if (!parts.contains("")) {
        cuts.add(parts);
      }
    }
    return cuts;
  }

  /** Where nothing fits, returns what gives the most helpful refusal. */
  private static List<String> split(String source, SiteTable file) {
    if (file.has(source)) {
      return List.of(source);
    }
    List<List<String>> started =
        cuts(source).stream().filter(parts -> file.has(parts.get(0))).toList();
    return started.stream()
        .filter(parts -> isUnit(parts.get(1)) || file.has(parts.get(1)))
        .findFirst()
        .or(() -> started.stream().findFirst())
        .or(
            () ->
                cuts(source).stream()
                    .filter(parts -> isUnit(parts.get(1)) || file.has(parts.get(1)))
                    .findFirst())
        .orElse(List.of(source));
  }

  /** Returns the number that stands for everybody: 1 or 100. */
  private double guessWhole(String campaign, String source, SiteTable file) {
    double[] values =
        file.rows().stream()
            .mapToDouble(row -> cells.peek(row, column))
            .filter(value -> value > 0 && !NumberCells.isCode(value))
            .sorted()
            .toArray();
    if (values.length == 0) {
      return file.rows().stream().anyMatch(row -> NumberCells.hasPercentSign(row, column))
          ? 100
          : 1;
    }
    double median = (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
    long low = Arrays.stream(values).filter(value -> value <= 1).count();
    long high = Arrays.stream(values).filter(value -> value >= LOW_PER_CENT).count();
    boolean saysPerCent = PositiveUnits.PER_CENT_HEADER.matcher(source).matches();
    if (median <= HIGH_FRACTION && 10 * high <= values.length && !(saysPerCent && median > 1)) {
      if (high > 0) {
        file.remarks()
            .warn(
                cells.header(column)
                    + " is read as fractions, but is 10 or more in "
                    + Numbers.count(high, "row")
                    + ". Check that none is a per cent.");
      }
      return 1;
    }
    if ((median >= LOW_PER_CENT || (saysPerCent && median > HIGH_FRACTION))
        && 4 * low <= values.length) {
      if (low > 0) {
        file.remarks()
            .warn(
                cells.header(column)
                    + " is read as per cents, but is 1 or less in "
                    + Numbers.count(low, "round")
                    + ". Check that none is a fraction.");
      }
      return 100;
    }
    String flag = "--coverage '" + campaign + "=" + source;
    throw new BadInputException(
        file.name()
            + ": the coverage in "
            + cells.header(column)
            + " runs from "
            + Numbers.brief(values[0])
            + " to "
            + Numbers.brief(values[values.length - 1])
            + ", so it may be per cents, fractions or a mixture. Write "
            + flag
            + "/100' for per cents, or "
            + flag
            + "/1' for fractions.");
  }

  /**
   * Returns the row's coverage as a fraction, which may pass 1. It is 0 where there was no round.
   *
   * @throws UnusableRowException if the row does not tell
   */
  double of(Row row) {
    if (NOT_DELIVERED.matcher(row.cell(column)).matches()) {
      return 0;
    }
    double coverage = eligibleColumn == ColumnSearch.NOT_FOUND ? share(row) : ratio(row);
    if (!Double.isNaN(coverage)) {
      return coverage;
    }
    if (row.cells().stream().anyMatch(cell -> NOT_DELIVERED.matcher(cell).matches())) {
      return 0;
    }
    throw new UnusableRowException("the coverage in " + name() + " is missing");
  }

  private double share(Row row) {
    double value = cells.share(row, column);
    if (NumberCells.isCode(value)) {
      return cells.takeAsMissing(value, column);
    }
    return value / (NumberCells.hasPercentSign(row, column) ? 100 : whole);
  }

  private double ratio(Row row) {
    double treated = cells.people(row, column);
    if (!(treated > 0)) {
      return treated;
    }
    double eligible = cells.people(row, eligibleColumn);
    if (eligible == 0) {
      throw new UnusableRowException(
          "people were treated, but " + cells.header(eligibleColumn) + " is 0");
    }
    cells.takeAsCount(treated, column);
    cells.takeAsCount(eligible, eligibleColumn);
    return treated / eligible;
  }

  String name() {
    return cells.header(column)
        + (eligibleColumn == ColumnSearch.NOT_FOUND ? "" : " over " + cells.header(eligibleColumn));
  }
}
