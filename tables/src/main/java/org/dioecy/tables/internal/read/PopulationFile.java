package org.dioecy.tables.internal.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.read.Remarks.Tally;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Problems;

/** Reads the population of each surveyed site. Of several times, the latest counts. */
final class PopulationFile {
  private final SiteTable file;
  private final int column;
  private final int timeColumn;
  private final boolean hasCalendarYears;
  private final LeftOutRows leftOut;
  private final Map<String, Double> populations = new LinkedHashMap<>();

  PopulationFile(String name, byte[] bytes, SiteTables country) {
    String header = country.headers().getOrDefault("populations.population", "population");
    file = new SiteTable("populations", name, bytes, List.of(header), country);
    column =
        file.column(
            header, "Name its column of people with --column populations.population=HEADER.");
    timeColumn = file.timeColumn();
    hasCalendarYears = file.cells().hasCalendarYears(file.rows(), timeColumn);
    Map<String, List<Row>> bySite = file.dealToSites();
    leftOut = file.leftOutForNoSite();
    var problems = new Problems();
    bySite.forEach(
        (site, rows) ->
            problems.attempt(() -> populations.put(site, population(site, latest(site, rows)))));
    leftOut.refuseIfHalfOf(
        file.rowsWithoutSite() + bySite.values().stream().mapToInt(List::size).sum(), problems);
    problems.throwIfAny();
  }

  private List<Row> latest(String site, List<Row> rows) {
    if (timeColumn == ColumnSearch.NOT_FOUND || rows.size() == 1) {
      return rows;
    }
    var byTime = new TreeMap<Double, List<Row>>();
    for (Row row : rows) {
      try {
        byTime
            .computeIfAbsent(
                file.cells().time(row, timeColumn, hasCalendarYears), unused -> new ArrayList<>())
            .add(row);
      } catch (UnusableRowException e) {
        leftOut.addFaulty(row, site, e.reason());
      }
    }
    if (byTime.isEmpty()) {
      throw refusal(rows.get(0), site, "has several rows, and none has a year");
    }
    file.remarks()
        .tell(
            new Tally(
                "took the population of",
                "site",
                "from " + Numbers.year(byTime.lastKey()) + ", the latest time given."));
    return byTime.lastEntry().getValue();
  }

  /** Places that {@code --same} joins are added up, unless one only repeats another's number. */
  private double population(String site, List<Row> rows) {
    var byPlace = new LinkedHashMap<String, Row>();
    for (Row row : rows) {
      Row first = byPlace.computeIfAbsent(file.partOfSite(row), unused -> row);
      if (people(site, first) != people(site, row)) {
        throw refusal(
            row,
            site,
            "has another population on line "
                + first.line()
                + ". Delete one, or name the column of years with --column populations.time=HEADER");
      }
    }
    double[] distinct =
        byPlace.values().stream().mapToDouble(row -> people(site, row)).distinct().toArray();
    if (byPlace.size() > 1) {
      file.remarks()
          .tell(
              "the population of "
                  + site
                  + " is "
                  + (distinct.length > 1
                      ? "the sum of those of the places that --same joins"
                      : "that of one of the places that --same joins")
                  + (distinct.length < byPlace.size()
                      ? ", since equal numbers are taken as repeats."
                      : "."));
    }
    double sum = 0;
    for (double people : distinct) {
      file.cells().takeAsCount(people, column);
      sum += people;
    }
    return sum;
  }

  private double people(String site, Row row) {
    try {
      double people = file.cells().people(row, column);
      if (!(people > 0)) {
        throw refusal(
            row,
            site,
            "needs a population above 0, but "
                + file.cells().header(column)
                + " is "
                + (people == 0 ? "0" : "missing"));
      }
      return people;
    } catch (UnusableRowException e) {
      throw refusal(row, site, "needs a population, but " + e.reason());
    }
  }

  private BadInputException refusal(Row row, String site, String fault) {
    return new BadInputException(
        file.table().place(row.line())
            + ": "
            + (site.isEmpty() ? "the village" : "the site \"" + site + "\"")
            + " "
            + fault
            + ".");
  }

  Map<String, Double> populations() {
    return Collections.unmodifiableMap(populations);
  }

  TableRemarks remarks() {
    return file.remarks().with(leftOut.rows());
  }
}
