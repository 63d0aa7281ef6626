package org.dioecy.tables.internal.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.dioecy.tables.internal.text.Problems;

/** Finds a site whose surveys are of several parasites, or by several tests. */
final class SurveyMixtures {
  private static final Pattern PARASITE_HEADER =
      Pattern.compile(
          "((sth|sch|worm|parasite) )?(species|spp?|parasite|pathogen|helminth|worm|disease)( name)?");
  private static final Pattern PARASITE =
      Pattern.compile(
          "ascaris|lumbricoides|roundworm|trichur|whipworm|hookworm|necator|ancylostoma|mansoni|ha?ematobium|japonicum|strongyloides|opisthorchis");
  private static final Pattern TEST_HEADER =
      Pattern.compile("(.* )?(diagnostics?|test|assay|technique|method)( .*)?");

  private static final int SHORTEST_PARASITE = "ascaris".length();

  private final Table table;
  private final List<Integer> columns;
  private final Map<String, List<Row>> rowsBySite = new LinkedHashMap<>();
  private final Map<String, Boolean> namesAParasite = new HashMap<>();

  /** The columns in which any cell names a parasite. Few others need a closer look. */
  private final Set<Integer> withParasites = new HashSet<>();

  /** Takes the columns that may tell what a row is. */
  SurveyMixtures(Table table, List<Integer> columns) {
    this.table = table;
    this.columns = columns;
  }

  void see(String site, Row row) {
    rowsBySite.computeIfAbsent(site, unused -> new ArrayList<>()).add(row);
    for (int column : columns) {
      String cell = row.cell(column);
      if (cell.length() >= SHORTEST_PARASITE
          && hasLetter(cell)
          && namesAParasite.computeIfAbsent(
              cell, text -> PARASITE.matcher(text.toLowerCase(Locale.ROOT)).find())) {
        withParasites.add(column);
      }
    }
  }

  private static boolean hasLetter(String cell) {
    for (int place = 0; place < cell.length(); place++) {
      if (Character.isLetter(cell.charAt(place))) {
        return true;
      }
    }
    return false;
  }

  void report(Problems problems) {
    columns.forEach(column -> checkMixture(column, problems));
  }

  /** Looks for a site whose rows differ in a column that names the parasite, or the test. */
  private void checkMixture(int column, Problems problems) {
    String header = table.header().get(column);
    String words = SurveyColumns.wordsOf(header).strip();
    if (!withParasites.contains(column)
        && !PARASITE_HEADER.matcher(words).matches()
        && !TEST_HEADER.matcher(words).matches()) {
      return;
    }
    for (List<Row> site : rowsBySite.values()) {
      var byPlainText = new LinkedHashMap<String, String>();
      site.stream()
          .map(row -> row.cell(column))
          .distinct()
          .filter(cell -> CellKind.of(cell) == CellKind.TEXT && !cell.equalsIgnoreCase("null"))
          .forEach(cell -> byPlainText.putIfAbsent(Table.plain(cell), cell));
      if (byPlainText.size() < 2) {
        continue;
      }
      List<String> values = byPlainText.values().stream().limit(3).toList();
      String mixture =
          table.file().name()
              + ": the column \""
              + header
              + "\" holds "
              + String.join(" and ", values)
              + (byPlainText.size() > values.size() ? " and more" : "");
      String choice = "--where '" + header + "=" + values.get(0) + "'";
      if (PARASITE_HEADER.matcher(words).matches() || nameSeveralParasites(byPlainText.keySet())) {
        problems.add(
            mixture
                + ", but a calibration is of one parasite. Choose its rows, as with "
                + choice
                + ". If these are all one parasite, spell them alike.");
        return;
      }
      if (TEST_HEADER.matcher(words).matches()) {
        problems.warn(
            mixture
                + ", but all rows are taken as results of the scenario's one stool test. To keep one kind, add "
                + choice
                + ".");
        return;
      }
    }
  }

  /**
   * A remark or a paper's title may name a parasite too, so the cells must be short, and all name
   * one.
   */
  private static boolean nameSeveralParasites(Set<String> cells) {
    List<String> named =
        cells.stream()
            .filter(cell -> cell.length() < 30)
            .flatMap(cell -> PARASITE.matcher(cell).results().limit(1).map(MatchResult::group))
            .toList();
    return named.size() == cells.size() && Set.copyOf(named).size() > 1;
  }
}
