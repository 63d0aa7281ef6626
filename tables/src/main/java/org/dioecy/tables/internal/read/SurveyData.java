package org.dioecy.tables.internal.read;

import java.util.List;

/**
 * The surveys that a user has given.
 *
 * @param by the header of their column of sites, or nothing
 * @param sitesWithoutCounts the sites that the table names, but has no usable row of
 * @param notes what the user should know about how the table was read
 */
public record SurveyData(
    List<Survey> rows, String by, List<String> sitesWithoutCounts, List<String> notes) {
  /** Takes surveys of one village that come from no table. */
  public static SurveyData of(List<Survey> rows) {
    return new SurveyData(rows, "", List.of(), List.of());
  }
}
