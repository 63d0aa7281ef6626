package org.dioecy.tables.internal.read;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Problems;

/** Reads a table of surveys. Whatever could be read in two ways is refused with its line. */
public final class SurveyFile {
  private static final List<String> NEEDED = List.of("time", "examined", "positive");
  private static final List<String> OPTIONAL =
      List.of("min_age", "max_age", "moderate_heavy", "heavy");
  private static final Pattern SHARE_HEADER = Pattern.compile("(?i).*(%|perc|pct|preval|propor).*");

  private final Table table;
  private final TableOptions options;
  private final Problems problems = new Problems();
  private final Map<String, Integer> columns = new HashMap<>();
  private final List<Survey> surveys = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private int siteColumn = ColumnSearch.NOT_FOUND;
  private long withoutCounts;
  private final Set<String> sitesWithoutCounts = new LinkedHashSet<>();

  private SurveyFile(Table table, TableOptions options) {
    this.table = table;
    this.options = options;
  }

  /**
   * Reads it.
   *
   * @param by the column of sites, or nothing
   * @param renamed each as {@code NAME=HEADER}
   */
  public static SurveyData read(
      String name, byte[] bytes, String by, List<String> renamed, TableOptions options) {
    Map<String, String> headers = headers(renamed);
    Set<String> wanted =
        Stream.of(NEEDED, OPTIONAL)
            .flatMap(List::stream)
            .map(own -> Table.plain(headers.getOrDefault(own, own)))
            .collect(Collectors.toSet());
    Table table =
        options.open(
            name,
            bytes,
            header ->
                wanted.contains(Table.plain(header))
                    || (!by.isEmpty() && Table.plain(header).equals(Table.plain(by))),
            "Choose with --sheet.");
    var file = new SurveyFile(table, options);
    file.findColumns(headers, by);
    file.readRows();
    file.sitesWithoutCounts.removeAll(Set.copyOf(file.sites()));
    return new SurveyData(
        file.surveys,
        by,
        List.copyOf(file.sitesWithoutCounts),
        Map.of(),
        Set.of(),
        new TableRemarks(file.notes, List.of(), List.of()));
  }

  private static Map<String, String> headers(List<String> renamed) {
    var headers = new HashMap<String, String>();
    List<String> names = Stream.concat(NEEDED.stream(), OPTIONAL.stream()).toList();
    for (String assignment : renamed) {
      String[] parts = assignment.split("=", 2);
      String own = parts[0].strip();
      if (parts.length < 2 || !names.contains(own) || headers.put(own, parts[1]) != null) {
        throw new BadInputException(
            "--column "
                + assignment
                + " must be NAME=HEADER, once for any of "
                + String.join(", ", names)
                + ".");
      }
    }
    return headers;
  }

  private void findColumns(Map<String, String> headers, String by) {
    for (String own : Stream.concat(NEEDED.stream(), OPTIONAL.stream()).toList()) {
      String header = headers.getOrDefault(own, own);
      boolean isThere = !ColumnSearch.matches(table, header).isEmpty();
      if (isThere || headers.containsKey(own) || NEEDED.contains(own)) {
        int column = ColumnSearch.find(table, header, problems);
        if (!isThere && !headers.containsKey(own)) {
          problems.add("Name the column of \"" + own + "\" with --column " + own + "=HEADER.");
        } else if (isThere && columns.containsValue(column)) {
          problems.add("the column \"" + header + "\" is named twice; each has one meaning.");
        } else if (isCount(own) && SHARE_HEADER.matcher(header).matches()) {
          problems.add(
              table.place(table.headerLine())
                  + ": \""
                  + header
                  + "\" looks like a percentage or a share, but "
                  + own
                  + " is a count of people.");
        }
        columns.put(own, column);
      }
    }
    if (!by.isEmpty()) {
      siteColumn = ColumnSearch.find(table, by, problems);
    }
    problems.throwIfAny();
    doubtUnusedColumns();
  }

  /**
   * A column that would change the fit must not be passed over in silence because of its spelling.
   */
  private void doubtUnusedColumns() {
    for (int column = 0; column < table.header().size(); column++) {
      String header = table.header().get(column);
      String words = wordsOf(header);
      boolean isUsed =
          columns.containsValue(column)
              || column == siteColumn
              || SHARE_HEADER.matcher(header).matches();
      if (!isUsed && words.matches(".* ((min|max)?ages?(min|max)?|heavy|moderate\\w*) .*")) {
        notes.add(
            table.file().name()
                + ": the column \""
                + header
                + "\" is not used. If it is one of "
                + String.join(", ", OPTIONAL)
                + ", name it with --column NAME=HEADER.");
      } else if (!isUsed
          && siteColumn == ColumnSearch.NOT_FOUND
          && words.matches(" (site|district|village|place|community) ")) {
        notes.add(
            table.file().name()
                + ": all rows are taken as one village. To fit each "
                + header
                + " on its own, add --by "
                + header
                + ".");
      }
    }
  }

  /** Returns a header's words in lower case, with a space before and after each. */
  static String wordsOf(String header) {
    return " "
        + header.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}]+", " ").toLowerCase(Locale.ROOT)
        + " ";
  }

  private static boolean isCount(String own) {
    return !own.equals("time") && !own.endsWith("_age");
  }

  private void readRows() {
    var filter = new RowFilter(table, options, problems);
    var doubts =
        new SurveyWarnings(
            table, Stream.concat(columns.values().stream(), Stream.of(siteColumn)).toList());
    problems.attempt(
        () ->
            table.forEachRow(
                row -> {
                  Optional<String> total = TotalsRows.label(row);
                  if (total.isPresent()) {
                    notes.add(
                        table.place(row.line())
                            + ": \""
                            + total.get()
                            + "\" marks a totals row, which is not a survey.");
                  } else if (!row.isEmpty() && filter.keeps(row)) {
                    problems.attempt(() -> readRow(row, doubts));
                  }
                },
                row -> TotalsRows.label(row).isPresent()));
    doubts.report(problems);
    problems.throwWithWarningsIfAny();
    notes.addAll(problems.warnings());
    notes.addAll(filter.notes());
    if (surveys.isEmpty()) {
      throw new BadInputException(
          String.join(
                  " ", table.file().name() + " has no survey with counts.", String.join(" ", notes))
              .strip());
    }
    if (withoutCounts > 0) {
      notes.add(
          table.file().name()
              + ": left out "
              + Numbers.count(withoutCounts, "row")
              + " with a missing count, or nobody examined.");
    }
    notes.addAll(GroupWarnings.aboutNames(table.file(), sites()));
    notes.addAll(table.notes());
  }

  private void readRow(Row row, SurveyWarnings doubts) {
    int examined = count(row, "examined");
    int positive = count(row, "positive");
    if (examined > 0 && row.cell(column("positive")).isEmpty()) {
      throw new BadInputException(
          table.place(row, column("positive"))
              + ": the count is blank. Write 0 for none, or NA if it is not known.");
    }
    if (examined < 0 || positive < 0 || (examined == 0 && positive == 0)) {
      withoutCounts++;
      if (siteColumn != ColumnSearch.NOT_FOUND && !isMissingSite(row.cell(siteColumn))) {
        sitesWithoutCounts.add(Normalizer.normalize(row.cell(siteColumn), Normalizer.Form.NFC));
      }
      return;
    }
    double time = number(row, "time");
    if (Double.isNaN(time)) {
      throw new BadInputException(table.place(row, column("time")) + ": a survey needs its year.");
    }
    var survey =
        new Survey(
            table.place(row.line()),
            site(row),
            time,
            number(row, "min_age"),
            number(row, "max_age"),
            examined,
            positive,
            count(row, "moderate_heavy"),
            count(row, "heavy"));
    survey
        .fault()
        .ifPresentOrElse(
            fault -> problems.add(survey.origin() + ": " + fault + "."),
            () -> {
              surveys.add(survey);
              doubts.see(survey, row);
            });
  }

  private String site(Row row) {
    if (siteColumn == ColumnSearch.NOT_FOUND) {
      return "";
    }
    String site = Normalizer.normalize(row.cell(siteColumn), Normalizer.Form.NFC);
    if (isMissingSite(site)) {
      throw new BadInputException(
          table.place(row, siteColumn)
              + ": the site is missing"
              + (site.isEmpty()
                  ? ". If a name holds for the rows below it, fill it down."
                  : ": \"" + site + "\" stands for a missing value. If it is a name, write it out.")
              + " To leave such rows out, add --where '"
              + table.header().get(siteColumn)
              + "!="
              + site
              + "'.");
    }
    if (site.startsWith("#")) {
      throw new BadInputException(
          table.place(row, siteColumn)
              + ": a site's name cannot start with #, which marks a comment.");
    }
    return site;
  }

  /** A code such as 999 marks a missing count, but may well be a site's number. */
  private boolean isMissingSite(String cell) {
    return cell.isEmpty()
        || cell.equalsIgnoreCase("null")
        || (options.isMissing(cell) && CellKind.of(cell) != CellKind.NUMBER);
  }

  private int column(String own) {
    return columns.getOrDefault(own, ColumnSearch.NOT_FOUND);
  }

  private double number(Row row, String own) {
    String cell = column(own) == ColumnSearch.NOT_FOUND ? "" : row.cell(column(own));
    if (cell.isEmpty() || options.isMissing(cell)) {
      return Double.NaN;
    }
    if (cell.endsWith("%")) {
      throw refusal(row, own, "is a percentage; give the count of people");
    }
    if (own.equals("max_age") && cell.equalsIgnoreCase("inf")) {
      return Double.POSITIVE_INFINITY;
    }
    if (CellKind.of(cell) != CellKind.NUMBER || CellKind.number(cell) < 0) {
      throw refusal(
          row,
          own,
          own.equals("time")
              ? "is not a year, such as 2025 or 2025.5"
              : "is not a number from 0; if it marks a missing value, name it with --missing");
    }
    if (isCount(own) ? Numbers.mayHaveThousands(cell) : table.isAmbiguous(cell)) {
      throw refusal(
          row,
          own,
          "may hold a decimal mark or a thousands separator; write it without a separator");
    }
    return CellKind.number(cell);
  }

  private int count(Row row, String own) {
    double value = number(row, own);
    if (Double.isNaN(value)) {
      return -1;
    }
    if (value != Math.rint(value)) {
      throw refusal(
          row, own, "is not a whole number; give the count of people, not a percentage or a share");
    }
    if (row.merged().containsKey(column(own))) {
      throw refusal(row, own, "is merged over several cells; unmerge them, and give each its own");
    }
    return (int) Math.min(value, Survey.MOST_EXAMINED + 1);
  }

  private BadInputException refusal(Row row, String own, String fault) {
    return new BadInputException(
        table.place(row, column(own)) + ": \"" + row.cell(column(own)) + "\" " + fault + ".");
  }

  /** Returns the sites in order of appearance, or none without a column of them. */
  private List<String> sites() {
    return surveys.stream().map(Survey::site).filter(site -> !site.isEmpty()).distinct().toList();
  }
}
