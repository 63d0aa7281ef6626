package org.dioecy.tables.internal.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Problems;

/** A table of treatments or of populations, with its rows dealt to the surveys' sites. */
final class SiteTable {
  private static final List<String> USUAL_SITES =
      List.of(
          "site",
          "District",
          "IUs_NAME",
          "IU_NAME",
          "IU_NAME_reported",
          "IU_ID",
          "ADMIN2",
          "ADMIN2_NAME");
  private static final List<String> USUAL_TIMES = List.of("time", "Year");
  private static final int MOST_SHOWN = 5;

  /** Past so many lacking sites the column is the wrong one, and near names are no help. */
  private static final int MOST_ADVISED = 100;

  private final String kind;
  private final SiteTables country;
  private final Table table;
  private final Remarks remarks;
  private final NumberCells cells;
  private final List<Row> rows = new ArrayList<>();
  private final List<Row> rowsWithoutSite = new ArrayList<>();
  private final int siteColumn;

  /**
   * Opens it.
   *
   * @param kind "treatments" or "populations"
   * @param headers those of the columns that are wanted besides the site and the time
   */
  SiteTable(String kind, String name, byte[] bytes, List<String> headers, SiteTables country) {
    this.kind = kind;
    this.country = country;
    Stream<String> wanted =
        Stream.of(
                headers,
                USUAL_SITES,
                USUAL_TIMES,
                List.of(country.by(), named("site"), named("time")))
            .flatMap(List::stream);
    // A workbook's sheet of surveys has sites and years too, so they must not choose the sheet.
    Table chosen = Table.read(name, bytes, SurveyColumns.anyOf(headers.stream()));
    table = Table.read(chosen.fileOfThisSheet(), SurveyColumns.anyOf(wanted), Table.REORDER_SHEETS);
    remarks = new Remarks(name);
    cells = new NumberCells(table, country.options(), remarks);
    table.forEachDataRow(remarks, rows::add);
    remarks.warnAll(
        chosen.notes().stream().filter(note -> note.endsWith(Table.REORDER_SHEETS)).toList());
    remarks.warnAll(table.notes());
    if (rows.isEmpty()) {
      throw new BadInputException(name + " has no row of " + kind + " below its header.");
    }
    siteColumn = findSiteColumn();
  }

  /** Returns the header that {@code --column} gives, or nothing. */
  private String named(String own) {
    return country.headers().getOrDefault(kind + "." + own, "");
  }

  /** Returns the column of a header, or refuses with the advice. */
  int column(String header, String advice) {
    var problems = new Problems();
    int column = ColumnSearch.find(table, header, problems);
    if (column == ColumnSearch.NOT_FOUND && !advice.isEmpty()) {
      problems.add(advice);
    }
    problems.throwIfAny();
    return column;
  }

  boolean has(String header) {
    return !ColumnSearch.matches(table, header).isEmpty();
  }

  /** Returns the column of times, or {@link ColumnSearch#NOT_FOUND}. */
  int timeColumn() {
    return Stream.concat(
            Stream.of(named("time")).filter(header -> !header.isEmpty()),
            USUAL_TIMES.stream().filter(this::has))
        .findFirst()
        .map(header -> column(header, ""))
        .orElse(ColumnSearch.NOT_FOUND);
  }

  private int findSiteColumn() {
    if (!named("site").isEmpty()) {
      return column(named("site"), "");
    }
    if (has(country.by())) {
      return column(country.by(), "");
    }
    List<Integer> candidates =
        USUAL_SITES.stream().filter(this::has).map(header -> column(header, "")).toList();
    if (country.by().isEmpty()) {
      return candidates.stream()
          .max(Comparator.comparingInt(column -> keysIn(column).size()))
          .orElse(ColumnSearch.NOT_FOUND);
    }
    String advice = "Name its column of sites with --column " + kind + ".site=HEADER.";
    if (candidates.size() > 1) {
      throw new BadInputException(
          name()
              + " may have its sites in "
              + candidates.stream().map(cells::header).collect(Collectors.joining(" or "))
              + ". "
              + advice);
    }
    if (candidates.isEmpty()) {
      return column(country.by(), advice);
    }
    remarks.tell("took the sites from the column " + cells.header(candidates.get(0)) + ".");
    return candidates.get(0);
  }

  private Set<String> keysIn(int column) {
    return rows.stream()
        .map(row -> NumberCells.text(row, column))
        .filter(cell -> !SiteNames.isMissing(cell, country.options()))
        .map(SiteNames::key)
        .collect(Collectors.toSet());
  }

  /** Returns the rows of each surveyed site, or refuses if any has none. Call it once. */
  Map<String, List<Row>> dealToSites() {
    if (country.by().isEmpty()) {
      int sites = keysIn(siteColumn).size();
      if (sites > 1) {
        throw new BadInputException(
            name()
                + " has "
                + Numbers.count(sites, "site")
                + " in the column "
                + cells.header(siteColumn)
                + ", but the surveys are taken as one village. Add --by COLUMN, or give a table of that village alone.");
      }
      return Map.of("", rows);
    }
    Map<String, List<Row>> byKey = rowsByKey();
    Map<String, List<String>> surveyed =
        country.sites().stream().collect(Collectors.groupingBy(SiteNames::key));
    List<String> others =
        byKey.entrySet().stream()
            .filter(entry -> !surveyed.containsKey(entry.getKey()))
            .map(entry -> shown(entry.getValue().get(0)))
            .toList();
    refuseLacking(byKey, others);
    warnOfOthers(others);
    var dealt = new LinkedHashMap<String, List<Row>>();
    for (String site : country.sites()) {
      String key = SiteNames.key(site);
      dealt.put(
          site,
          rowsOf(site, surveyed.getOrDefault(key, List.of()), byKey.getOrDefault(key, List.of())));
    }
    return dealt;
  }

  private Map<String, List<Row>> rowsByKey() {
    var keys = new LinkedHashMap<String, String>();
    var byKey = new LinkedHashMap<String, List<Row>>();
    for (Row row : rows) {
      if (SiteNames.isMissing(row.cell(siteColumn), country.options())) {
        rowsWithoutSite.add(row);
      } else {
        byKey
            .computeIfAbsent(
                keys.computeIfAbsent(shown(row), SiteNames::key), key -> new ArrayList<>())
            .add(row);
      }
    }
    return byKey;
  }

  private String shown(Row row) {
    return country.names().shown(row.cell(siteColumn));
  }

  /** Near twins are one site, unless the surveys tell just the same twins apart. */
  private List<Row> rowsOf(String site, List<String> surveyedTwins, List<Row> alike) {
    List<String> spellings = alike.stream().map(this::shown).distinct().toList();
    if (Set.copyOf(spellings).equals(Set.copyOf(surveyedTwins))) {
      return alike.stream().filter(row -> shown(row).equals(site)).toList();
    }
    if (spellings.size() > 1) {
      remarks.warn(
          SiteNames.quoted(spellings)
              + " are taken as one site, since they differ only in case, accents or the way they are written.");
    }
    return alike;
  }

  private void refuseLacking(Map<String, List<Row>> byKey, List<String> others) {
    List<String> lacking =
        country.sites().stream().filter(site -> !byKey.containsKey(SiteNames.key(site))).toList();
    if (lacking.isEmpty()) {
      return;
    }
    var lines = new ArrayList<String>();
    lines.add(
        name()
            + " lacks "
            + Numbers.count(lacking.size(), "surveyed site")
            + " in its column "
            + cells.header(siteColumn)
            + ". Join two names of one site with --same, or leave a site out with --where '"
            + country.by()
            + "!=NAME'."
            + (kind.equals("treatments") ? country.adviceOnPools() : ""));
    var keys = new LinkedHashMap<String, String>();
    byKey.forEach((key, alike) -> keys.put(shown(alike.get(0)), key));
    Set<String> unclaimed = Set.copyOf(others);
    lacking.stream().limit(MOST_ADVISED).forEach(site -> lines.add(advice(site, keys, unclaimed)));
    if (lacking.size() > MOST_ADVISED) {
      lines.add(
          "It also lacks "
              + String.join(", ", lacking.subList(MOST_ADVISED, lacking.size()))
              + ".");
    }
    if (table.file().mayGarble(keys.keySet())) {
      lines.add(TableFile.ASSUMED_ENCODING);
    }
    throw new BadInputException(String.join("\n", lines));
  }

  /** Of names that are equally near, one that no surveyed site has is the likelier. */
  private static String advice(String site, Map<String, String> keys, Set<String> unclaimed) {
    record Near(String name, double distance) {}
    String key = SiteNames.key(site);
    List<Near> nearest =
        keys.entrySet().stream()
            .map(entry -> new Near(entry.getKey(), distance(key, entry.getValue())))
            .sorted(
                Comparator.comparingDouble(Near::distance)
                    .thenComparing(near -> !unclaimed.contains(near.name())))
            .limit(3)
            .toList();
    String lack = "\"" + site + "\" is not there.";
    if (nearest.isEmpty()) {
      return lack;
    }
    // A number that is one digit away is another site's, so it is never put forward.
    boolean isLikely =
        nearest.get(0).distance() <= Math.max(2, key.length() / 3)
            && CellKind.of(site) != CellKind.NUMBER;
    return lack
        + " The nearest: "
        + nearest.stream().map(Near::name).collect(Collectors.joining(", "))
        + (isLikely
            ? ". For the first, add " + SiteNames.flag(site, nearest.get(0).name())
            : ". If it has another name there, add " + SiteNames.flag(site, "NAME"))
        + ".";
  }

  /** A name that starts another, as Likoma does Likoma Islands, is as near as a slip. */
  private static double distance(String key, String other) {
    int edits = LevenshteinDistance.getDefaultInstance().apply(key, other);
    return key.startsWith(other) || other.startsWith(key)
        ? Math.min(edits, 1.5 + edits / 100.0)
        : edits;
  }

  private void warnOfOthers(List<String> others) {
    if (!others.isEmpty()) {
      remarks.warn(
          "passed over "
              + Numbers.count(others.size(), "site")
              + " that the surveys do not have: "
              + some(others)
              + ".");
    }
  }

  /** Lists the first few names. */
  static String some(Collection<String> names) {
    return names.stream().limit(MOST_SHOWN).collect(Collectors.joining(", "))
        + (names.size() > MOST_SHOWN ? " and " + (names.size() - MOST_SHOWN) + " more" : "");
  }

  /** Starts a list of left-out rows with those that name no site. */
  LeftOutRows leftOutForNoSite() {
    var leftOut = new LeftOutRows(table);
    rowsWithoutSite.forEach(
        row -> leftOut.addFaulty(row, "", SiteNames.whyMissing(row.cell(siteColumn))));
    return leftOut;
  }

  int rowsWithoutSite() {
    return rowsWithoutSite.size();
  }

  /** Returns what tells apart the rows of places that {@code --same} has joined. */
  String partOfSite(Row row) {
    return SiteNames.key(NumberCells.text(row, siteColumn));
  }

  /** Returns the rows of all sites, surveyed or not. */
  List<Row> rows() {
    return rows;
  }

  String name() {
    return table.file().name();
  }

  Table table() {
    return table;
  }

  NumberCells cells() {
    return cells;
  }

  Remarks remarks() {
    return remarks;
  }
}
