package org.dioecy.tables.internal.read;

import java.util.List;

/**
 * What the flags ask of a table of surveys.
 *
 * @param by the column of sites, or nothing
 * @param renamed each as {@code NAME=HEADER}
 * @param poolColumn the column that names each site's pool, or nothing
 * @param holdOut the conditions that the held-out rows meet, in the form of {@code --where}
 */
public record SurveyRequest(
    String by,
    List<String> renamed,
    TableOptions options,
    String poolColumn,
    List<String> holdOut) {}
