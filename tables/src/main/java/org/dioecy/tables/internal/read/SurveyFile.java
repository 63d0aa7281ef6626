package org.dioecy.tables.internal.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.text.Problems;

/** Reads a table of surveys. A row that cannot be used is left out, with its reason. */
public final class SurveyFile {
  private final SurveyColumns columns;
  private final Table table;
  private final SurveyRequest request;
  private final SiteNames names;
  private final Problems problems = new Problems();
  private final Remarks remarks;
  private final LeftOutRows leftOut;
  private final RowFilter where;
  private final RowFilter holdOut;
  private final SitePools pools;
  private final SurveyWarnings doubts;
  private final List<Survey> surveys = new ArrayList<>();
  private final Set<Integer> heldOut = new TreeSet<>();
  private final Set<String> sites = new LinkedHashSet<>();
  private int keptRows;

  private SurveyFile(SurveyColumns columns, SurveyRequest request, SiteNames names) {
    this.columns = columns;
    this.request = request;
    this.names = names;
    table = columns.table();
    remarks = new Remarks(table.file().name());
    leftOut = new LeftOutRows(table);
    where = new RowFilter(table, request.options(), problems);
    holdOut = new RowFilter(table, "--hold-out", request.holdOut(), request.options(), problems);
    pools = new SitePools(columns, request.options(), names);
    doubts = new SurveyWarnings(table, columns.read());
  }

  /**
   * Reads it, with no pools and nothing held out.
   *
   * @param by the column of sites, or nothing
   * @param renamed each as {@code NAME=HEADER}
   */
  public static SurveyData read(
      String name, byte[] bytes, String by, List<String> renamed, TableOptions options) {
    return read(
        name,
        bytes,
        new SurveyRequest(by, renamed, options, "", List.of()),
        new SiteNames(List.of()));
  }

  public static SurveyData read(String name, byte[] bytes, SurveyRequest request, SiteNames names) {
    return new SurveyFile(SurveyColumns.open(name, bytes, request), request, names).read();
  }

  private SurveyData read() {
    columns.doubtUnused(remarks);
    var rows = new ArrayList<Row>();
    problems.attempt(() -> table.forEachDataRow(remarks, row -> keepIfWanted(row, rows)));
    var cells = new SurveyCells(columns, rows, request.options(), remarks);
    rows.forEach(row -> readRow(row, cells));
    leftOut.refuseIfHalfOf(keptRows, problems);
    doubts.report(problems);
    Map<String, String> poolOfSite = pools.bySite(problems, remarks);
    remarks.warnings().forEach(problems::warn);
    problems.throwWithWarningsIfAny();
    remarks.warnAll(problems.warnings());
    remarks.warnAll(where.notes());
    refuseIfNothingIsLeft();
    remarks.warnAll(holdOut.valuesNeverSeen());
    if (table.file().mayGarble(sites)) {
      remarks.warn("the sites' names have letters beyond ASCII. " + TableFile.ASSUMED_ENCODING);
    }
    SiteNames.warnOfTwins(sites, "sites", remarks);
    remarks.warnAll(table.notes());
    surveys.forEach(survey -> sites.remove(survey.site()));
    return new SurveyData(
        List.copyOf(surveys),
        request.by(),
        List.copyOf(sites),
        poolOfSite,
        Collections.unmodifiableSet(heldOut),
        remarks.with(leftOut.rows()));
  }

  private void keepIfWanted(Row row, List<Row> rows) {
    try {
      if (where.keeps(row)) {
        rows.add(row);
        keptRows++;
      }
    } catch (UnusableRowException e) {
      keptRows++;
      leftOut.addFaulty(row, noteSite(row), e.reason());
    }
  }

  /** Returns the row's site, or nothing if it has none that could be shown. */
  private String noteSite(Row row) {
    String cell = NumberCells.text(row, columns.site());
    if (SiteNames.isMissing(cell, request.options()) || names.shown(cell).startsWith("#")) {
      return "";
    }
    String site = names.shown(cell);
    sites.add(site);
    pools.see(row, site);
    return site;
  }

  private void readRow(Row row, SurveyCells cells) {
    String site = noteSite(row);
    try {
      Optional<Survey> survey = cells.survey(row, site);
      if (survey.isEmpty()) {
        leftOut.addHarmless(row, site, "a count is missing, or nobody was examined");
      } else if (site.isEmpty() && columns.site() != ColumnSearch.NOT_FOUND) {
        throw new UnusableRowException(whyNoSite(row.cell(columns.site())));
      } else {
        if (!request.holdOut().isEmpty() && holdOut.keepsOrRefuses(row)) {
          heldOut.add(surveys.size());
        }
        surveys.add(survey.get());
        doubts.see(survey.get(), row, cells.unrounded(survey.get(), row));
      }
    } catch (UnusableRowException e) {
      leftOut.addFaulty(row, site, e.reason());
      doubts.seeLeftOut(row, cells.written(row, "examined"), cells.written(row, "positive"));
    }
  }

  private String whyNoSite(String cell) {
    return SiteNames.isMissing(cell, request.options())
        ? SiteNames.whyMissing(cell)
        : "a site's name cannot start with #, which marks a comment";
  }

  private void refuseIfNothingIsLeft() {
    if (surveys.isEmpty()) {
      problems.add(
          (table.file().name()
                  + " has no survey with counts. "
                  + String.join(" ", remarks.warnings()))
              .strip());
      leftOut.rows().forEach(row -> problems.add(LeftOutRows.sentence(row)));
      problems.throwIfAny();
    }
    if (!request.holdOut().isEmpty() && heldOut.isEmpty()) {
      throw new BadInputException(
          ("no usable row of "
                  + table.file().name()
                  + " meets --hold-out "
                  + String.join(" --hold-out ", request.holdOut())
                  + ", so there is nothing to score. "
                  + String.join(" ", holdOut.valuesNeverSeen()))
              .strip());
    }
  }
}
