package org.dioecy.tables.internal.read;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the tables that say more of the surveys' sites: their treatments and populations. */
public final class SiteTables {
  private final String by;
  private final List<String> sites;
  private final Map<String, String> pools;
  private final Map<String, String> headers;
  private final TableOptions options;
  private final SiteNames names;
  private Map<String, Map<String, List<SiteFacts.Round>>> rounds = Map.of();
  private Map<String, Double> populations = Map.of();
  private TableRemarks remarks = TableRemarks.NONE;

  /**
   * Starts with no table read.
   *
   * @param renamed each as {@code NAME=HEADER}
   * @param missing other spellings of NA
   * @param names those with which the surveys were read
   */
  public SiteTables(
      SurveyData surveys, List<String> renamed, List<String> missing, SiteNames names) {
    this(
        surveys.by(),
        Stream.concat(
                surveys.rows().stream().map(Survey::site), surveys.sitesWithoutCounts().stream())
            .distinct()
            .toList(),
        surveys.pools(),
        ColumnNames.parse(renamed),
        new TableOptions(missing, "", List.of()),
        names);
  }

  private SiteTables(
      String by,
      List<String> sites,
      Map<String, String> pools,
      Map<String, String> headers,
      TableOptions options,
      SiteNames names) {
    this.by = by;
    this.sites = sites;
    this.pools = pools;
    this.headers = headers;
    this.options = options;
    this.names = names;
  }

  /** Returns whether {@code --column} says that the rows of the treatments are of pools. */
  public boolean treatsPools(String poolColumn) {
    return !poolColumn.isEmpty()
        && !poolColumn.equalsIgnoreCase(by)
        && poolColumn.equalsIgnoreCase(headers.getOrDefault("treatments.site", ""));
  }

  /** Gives each site the rounds of its pool, as a school has its district's. */
  public void readTreatmentsOfPools(
      String name, byte[] bytes, List<String> coverages, String poolColumn) {
    var ofPools =
        new SiteTables(
            poolColumn,
            sites.stream().map(this::poolOf).distinct().toList(),
            Map.of(),
            headers,
            options,
            names);
    ofPools.readTreatments(name, bytes, coverages);
    var bySite = new LinkedHashMap<String, Map<String, List<SiteFacts.Round>>>();
    sites.forEach(site -> bySite.put(site, requireNonNull(ofPools.rounds.get(poolOf(site)))));
    rounds = bySite;
    remarks = remarks.and(ofPools.remarks);
  }

  private String poolOf(String site) {
    return requireNonNull(pools.get(site));
  }

  /** Says how sites can take their pools' rounds, if they have pools. */
  String adviceOnPools() {
    return pools.values().stream().distinct().count() < 2
        ? ""
        : " If its rows are of the pools, name the column of --pool with --column treatments.site=HEADER.";
  }

  /** Takes each coverage as {@code CAMPAIGN=HEADER} or {@code CAMPAIGN=HEADER/HEADER}. */
  public void readTreatments(String name, byte[] bytes, List<String> coverages) {
    var file = new TreatmentFile(name, bytes, coverages, this);
    rounds = file.rounds();
    remarks = remarks.and(file.remarks());
  }

  public void readPopulations(String name, byte[] bytes) {
    var file = new PopulationFile(name, bytes, this);
    populations = file.populations();
    remarks = remarks.and(file.remarks());
  }

  /** Returns what has been read. One file may be both tables, so nothing is said twice. */
  public SiteFacts facts() {
    return new SiteFacts(
        rounds,
        populations,
        new TableRemarks(
            Stream.concat(remarks.warnings().stream(), names.unmatched().stream())
                .distinct()
                .toList(),
            remarks.readings().stream().distinct().toList(),
            remarks.leftOut().stream().distinct().toList()));
  }

  String by() {
    return by;
  }

  List<String> sites() {
    return sites;
  }

  Map<String, String> headers() {
    return headers;
  }

  TableOptions options() {
    return options;
  }

  SiteNames names() {
    return names;
  }
}
