package org.dioecy.tables.internal.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.read.Remarks.Tally;
import org.dioecy.tables.internal.read.SiteFacts.Round;
import org.dioecy.tables.internal.read.TableRemarks.LeftOutRow;
import org.dioecy.tables.internal.text.Problems;

/** Reads the rounds of each surveyed site from a table with a row for each site and time. */
final class TreatmentFile {
  /** A row's coverage, before it is cut to 1. */
  private record Entry(Row row, double coverage) {}

  private final SiteTable file;
  private final int timeColumn;
  private final boolean hasCalendarYears;
  private final Map<String, Map<String, List<Round>>> rounds = new LinkedHashMap<>();
  private final List<LeftOutRow> leftOut = new ArrayList<>();

  TreatmentFile(String name, byte[] bytes, List<String> coverages, SiteTables country) {
    Map<String, String> sources = sources(coverages);
    List<String> headers =
        sources.values().stream()
            .flatMap(source -> CoverageColumn.possibleHeaders(source).stream())
            .toList();
    file = new SiteTable("treatments", name, bytes, headers, country);
    timeColumn =
        file.timeColumn() == ColumnSearch.NOT_FOUND
            ? file.column("time", "Name its column of years with --column treatments.time=HEADER.")
            : file.timeColumn();
    hasCalendarYears = file.cells().hasCalendarYears(file.rows(), timeColumn);
    var columns = new LinkedHashMap<String, CoverageColumn>();
    sources.forEach(
        (campaign, source) -> columns.put(campaign, new CoverageColumn(campaign, source, file)));
    Map<String, List<Row>> bySite = file.dealToSites();
    columns.forEach((campaign, column) -> readCampaign(campaign, column, bySite));
  }

  private static Map<String, String> sources(List<String> coverages) {
    var sources = new LinkedHashMap<String, String>();
    for (String coverage : coverages) {
      String[] parts = coverage.split("=", 2);
      if (parts.length < 2
          || parts[0].isBlank()
          || parts[1].isBlank()
          || sources.put(parts[0].strip(), parts[1].strip()) != null) {
        throw new BadInputException(
            "--coverage "
                + coverage
                + " must be CAMPAIGN=HEADER or CAMPAIGN=HEADER/HEADER, once for each campaign, as in school=EpiCov_SAC.");
      }
    }
    return sources;
  }

  private void readCampaign(String campaign, CoverageColumn column, Map<String, List<Row>> bySite) {
    LeftOutRows unusable = file.leftOutForNoSite();
    var unknown = new ArrayList<String>();
    bySite.forEach(
        (site, rows) -> {
          Map<Double, List<Entry>> byTime = entries(site, rows, column, unusable);
          if (byTime.isEmpty()) {
            unknown.add(site);
          }
          var delivered = new ArrayList<Round>();
          byTime.forEach(
              (time, entries) -> delivered.add(round(site, time, entries, column, unusable)));
          delivered.removeIf(round -> round.coverage() == 0);
          rounds
              .computeIfAbsent(site, unused -> new LinkedHashMap<>())
              .put(campaign, List.copyOf(delivered));
        });
    var problems = new Problems();
    unusable.refuseIfHalfOf(
        file.rowsWithoutSite() + bySite.values().stream().mapToInt(List::size).sum(), problems);
    problems.throwIfAny();
    if (!unknown.isEmpty()) {
      file.remarks()
          .warn(
              "the campaign "
                  + campaign
                  + " is taken to have had no round in "
                  + SiteTable.some(unknown)
                  + ", where no row can be used.");
    }
    leftOut.addAll(unusable.rows());
  }

  private Map<Double, List<Entry>> entries(
      String site, List<Row> rows, CoverageColumn column, LeftOutRows unusable) {
    var byTime = new TreeMap<Double, List<Entry>>();
    for (Row row : rows) {
      try {
        double time = file.cells().time(row, timeColumn, hasCalendarYears);
        var entry = new Entry(row, column.of(row));
        byTime.computeIfAbsent(time, unused -> new ArrayList<>()).add(entry);
      } catch (UnusableRowException e) {
        unusable.addFaulty(row, site, e.reason());
      }
    }
    return byTime;
  }

  /**
   * Makes one round of the rows of a site and time. Of one place's rows the highest counts, and
   * places that {@code --same} joins are averaged.
   */
  private Round round(
      String site, double time, List<Entry> entries, CoverageColumn column, LeftOutRows unusable) {
    List<Entry> places =
        entries.size() == 1 ? entries : highestOfEachPlace(site, entries, unusable);
    if (places.size() > 1) {
      file.remarks()
          .tell(
              new Tally(
                  "took the plain mean of the places that --same joins for",
                  "coverage",
                  "in " + column.name() + "."));
    }
    if (places.stream().anyMatch(entry -> entry.coverage() > 1)) {
      file.remarks()
          .tell(new Tally("cut", "coverage", "above 100% in " + column.name() + " to 100%."));
    }
    double coverage =
        places.stream().mapToDouble(entry -> Math.min(1, entry.coverage())).sum() / places.size();
    return new Round(file.table().place(places.get(0).row().line()), time, coverage);
  }

  private List<Entry> highestOfEachPlace(String site, List<Entry> entries, LeftOutRows unusable) {
    var highest = new LinkedHashMap<String, Entry>();
    entries.forEach(
        entry ->
            highest.merge(
                file.partOfSite(entry.row()),
                entry,
                (kept, next) -> next.coverage() > kept.coverage() ? next : kept));
    for (Entry entry : entries) {
      Entry kept = highest.getOrDefault(file.partOfSite(entry.row()), entry);
      if (!kept.equals(entry)) {
        unusable.addHarmless(
            entry.row(),
            site,
            "line " + kept.row().line() + " has the same site and time, and no lower a coverage");
        file.remarks()
            .warn(
                "some rows have the same site and time. They are taken as one round, with the highest coverage. If they are two, give them times such as 2015 and 2015.5.");
      }
    }
    return List.copyOf(highest.values());
  }

  Map<String, Map<String, List<Round>>> rounds() {
    return Collections.unmodifiableMap(rounds);
  }

  TableRemarks remarks() {
    return file.remarks().with(leftOut);
  }
}
