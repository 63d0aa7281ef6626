package org.dioecy.tables.internal.read;

import java.util.List;
import java.util.Map;

/**
 * What the tables of treatments and of populations say of the surveys' sites. Each map has either
 * no site or all of them, under their names in the surveys.
 *
 * @param rounds by site, and then by campaign. Every site has every campaign
 * @param populations by site
 */
public record SiteFacts(
    Map<String, Map<String, List<Round>>> rounds,
    Map<String, Double> populations,
    TableRemarks remarks) {
  public static final SiteFacts NONE = new SiteFacts(Map.of(), Map.of(), TableRemarks.NONE);

  /**
   * A round that was delivered. A campaign's are in order of time.
   *
   * @param origin its file and line
   * @param coverage above 0, and cut to at most 1
   */
  public record Round(String origin, double time, double coverage) {}
}
