package org.dioecy.tables.internal.read;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the tables that say more of the surveys' sites: their treatments and populations. */
public final class SiteTables {
  private final String by;
  private final List<String> sites;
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
    by = surveys.by();
    sites =
        Stream.concat(
                surveys.rows().stream().map(Survey::site), surveys.sitesWithoutCounts().stream())
            .distinct()
            .toList();
    headers = ColumnNames.parse(renamed);
    options = new TableOptions(missing, "", List.of());
    this.names = names;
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
