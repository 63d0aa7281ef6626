package org.dioecy.tables.internal.read;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dioecy.tables.internal.text.Problems;

/** Finds the columns of a table of surveys: by {@code --column}, our own names, then ESPEN's. */
final class SurveyColumns {
  private static final String SHEET_ADVICE = "Choose with --sheet.";
  private static final List<String> COUNTS =
      List.of("examined", "positive", "moderate_heavy", "heavy");
  private static final Map<String, List<String>> ESPEN =
      Map.of(
          "time",
          List.of("Year", "SurveyYear", "Survey year"),
          "min_age",
          List.of("Age_start", "Age start"),
          "last_age",
          List.of("Age_end", "Age end"));
  private static final Pattern SHARE_HEADER = Pattern.compile("(?i).*(%|perc|pct|preval|propor).*");

  private final Table table;
  private final Map<String, String> named;
  private final Map<String, Integer> columns = new HashMap<>();
  private final Problems problems = new Problems();
  private final int site;
  private final int pool;

  private SurveyColumns(Table table, Map<String, String> named, SurveyRequest request) {
    this.table = table;
    this.named = named;
    ColumnNames.OF_SURVEYS.stream().filter(named::containsKey).forEach(this::takeNamed);
    ColumnNames.OF_SURVEYS.forEach(own -> takeIfThere(own, List.of(own)));
    ColumnNames.OF_SURVEYS.forEach(own -> takeIfThere(own, ESPEN.getOrDefault(own, List.of())));
    require("time");
    require("examined");
    if (!columns.containsKey("prevalence")) {
      require("positive");
    }
    site =
        request.by().isEmpty()
            ? ColumnSearch.NOT_FOUND
            : ColumnSearch.find(table, request.by(), problems);
    pool =
        request.poolColumn().isEmpty()
            ? ColumnSearch.NOT_FOUND
            : ColumnSearch.find(table, request.poolColumn(), problems);
    problems.throwIfAny();
  }

  /** Opens the table. A header with our own names wins over one with more of ESPEN's. */
  static SurveyColumns open(String name, byte[] bytes, SurveyRequest request) {
    Map<String, String> named = ColumnNames.parse(request.renamed());
    List<String> own =
        Stream.concat(
                ColumnNames.OF_SURVEYS.stream()
                    .filter(
                        column ->
                            named.containsKey(column)
                                || !List.of("prevalence", "last_age").contains(column))
                    .map(column -> named.getOrDefault(column, column)),
                Stream.of(request.by()))
            .toList();
    Table table = request.options().open(name, bytes, anyOf(own.stream()), SHEET_ADVICE);
    if (!hasOwnLayout(table, named)) {
      Stream<String> all =
          Stream.concat(Stream.of(own, ColumnNames.OF_SURVEYS), ESPEN.values().stream())
              .flatMap(List::stream);
      table = Table.read(table.file(), anyOf(all), SHEET_ADVICE);
    }
    return new SurveyColumns(table, named, request);
  }

  static Predicate<String> anyOf(Stream<String> headers) {
    Set<String> wanted =
        headers.filter(header -> !header.isEmpty()).map(Table::plain).collect(Collectors.toSet());
    return header -> wanted.contains(Table.plain(header));
  }

  private static boolean hasOwnLayout(Table table, Map<String, String> named) {
    return Stream.of("time", "examined", "positive")
        .noneMatch(own -> ColumnSearch.matches(table, named.getOrDefault(own, own)).isEmpty());
  }

  /**
   * Returns whether the table is in the plain layout of time, examined and positive. There NA and
   * 999 mean just what they say, as they have in every release.
   */
  boolean isPlainLayout() {
    return hasOwnLayout(table, named) && !named.containsKey("prevalence");
  }

  private void takeNamed(String own) {
    String header = named.getOrDefault(own, own);
    int column = ColumnSearch.find(table, header, problems);
    if (column != ColumnSearch.NOT_FOUND && columns.containsValue(column)) {
      problems.add("the column \"" + header + "\" is named twice; each has one meaning.");
    } else if (COUNTS.contains(own) && SHARE_HEADER.matcher(header).matches()) {
      problems.add(
          table.place(table.headerLine())
              + ": \""
              + header
              + "\" looks like a percentage or a share, but "
              + own
              + " is a count of people."
              + (own.equals("positive")
                  ? " For a share, use --column 'prevalence=" + header + "'."
                  : ""));
    }
    columns.put(own, column);
  }

  private void takeIfThere(String own, List<String> headers) {
    boolean hasUpperAge = columns.containsKey("max_age") || columns.containsKey("last_age");
    if (columns.containsKey(own) || (hasUpperAge && List.of("max_age", "last_age").contains(own))) {
      return;
    }
    List<Integer> found =
        headers.stream()
            .flatMap(header -> ColumnSearch.matches(table, header).stream())
            .filter(column -> !columns.containsValue(column))
            .toList();
    boolean isSpare = own.equals("prevalence") && columns.containsKey("positive");
    if (found.size() > 1 && isSpare) {
      return;
    }
    if (found.size() > 1) {
      problems.add(
          table.place(table.headerLine())
              + ": "
              + found.size()
              + " columns are named "
              + SiteNames.quoted(found.stream().map(table.header()::get).distinct().toList())
              + ". Rename all but one, or choose with --column "
              + own
              + "=HEADER.");
    }
    if (!found.isEmpty()) {
      columns.put(own, found.get(0));
    }
  }

  private void require(String own) {
    if (!columns.containsKey(own)) {
      ColumnSearch.find(table, own, problems);
      problems.add(
          "Name the column of \""
              + own
              + "\" with --column "
              + own
              + "=HEADER"
              + (own.equals("positive")
                  ? ", or one of shares with --column prevalence=HEADER."
                  : "."));
    }
  }

  /**
   * A column that would change the fit must not be passed over in silence because of its spelling.
   */
  void doubtUnused(Remarks remarks) {
    Predicate<String> isEspens = anyOf(ESPEN.values().stream().flatMap(List::stream));
    for (int column = 0; column < table.header().size(); column++) {
      String header = table.header().get(column);
      if (column == of("max_age") && Table.plain(header).equals("age_end")) {
        remarks.warn(
            "\""
                + header
                + "\" is taken as max_age, the first age left out. In ESPEN's tables that age is included: for those, drop this --column.");
      }
      if (read().contains(column)
          || isEspens.test(header)
          || SHARE_HEADER.matcher(header).matches()) {
        continue;
      }
      String words = wordsOf(header);
      if (words.matches(".* ((min|max)?ages?(min|max)?|heavy|moderate\\w*) .*")) {
        remarks.warn(
            "the column \""
                + header
                + "\" is not used. If it is one of min_age, max_age, last_age, moderate_heavy, heavy, name it with --column NAME=HEADER.");
      } else if (site == ColumnSearch.NOT_FOUND
          && words.matches(" (site|district|village|place|community) ")) {
        remarks.warn(
            "all rows are taken as one village. To fit each "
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

  Table table() {
    return table;
  }

  /** Returns the column of one of our names, or {@link ColumnSearch#NOT_FOUND}. */
  int of(String own) {
    return columns.getOrDefault(own, ColumnSearch.NOT_FOUND);
  }

  int site() {
    return site;
  }

  int pool() {
    return pool;
  }

  /** Returns the columns that a survey is made from. */
  Collection<Integer> read() {
    return Stream.concat(columns.values().stream(), Stream.of(site)).toList();
  }
}
