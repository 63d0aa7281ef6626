package org.dioecy.tables.internal.read;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The surveys that a user has given.
 *
 * @param by the header of their column of sites, or nothing
 * @param sitesWithoutCounts the sites that the table names, but has no usable row of
 * @param pools each site's value in the column of {@code --pool COLUMN}, or none without that
 * @param heldOut the places, among the rows, of those that meet {@code --hold-out}
 */
public record SurveyData(
    List<Survey> rows,
    String by,
    List<String> sitesWithoutCounts,
    Map<String, String> pools,
    Set<Integer> heldOut,
    TableRemarks remarks) {
  /** Takes surveys of one village that come from no table. */
  public static SurveyData of(List<Survey> rows) {
    return new SurveyData(rows, "", List.of(), Map.of(), Set.of(), TableRemarks.NONE);
  }
}
