package org.dioecy.tables.internal.read;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.dioecy.tables.internal.text.Problems;

/** The pool of each site, from the column of {@code --pool COLUMN}. */
final class SitePools {
  private final Table table;
  private final int column;
  private final TableOptions options;
  private final SiteNames names;
  private final Map<String, Row> firstRows = new LinkedHashMap<>();
  private final Map<String, Row> namingRows = new LinkedHashMap<>();
  private final Map<String, String> conflicts = new LinkedHashMap<>();

  SitePools(SurveyColumns columns, TableOptions options, SiteNames names) {
    table = columns.table();
    column = columns.pool();
    this.options = options;
    this.names = names;
  }

  void see(Row row, String site) {
    if (column == ColumnSearch.NOT_FOUND) {
      return;
    }
    firstRows.putIfAbsent(site, row);
    if (!SiteNames.isMissing(row.cell(column), options)) {
      Row first = namingRows.computeIfAbsent(site, unused -> row);
      if (!pool(first).equals(pool(row))) {
        conflicts.computeIfAbsent(site, unused -> conflict(site, first, row));
      }
    }
  }

  private String pool(Row row) {
    return names.shown(row.cell(column));
  }

  private String conflict(String site, Row first, Row row) {
    return table.place(row, column)
        + ": the site \""
        + site
        + "\" is in \""
        + pool(row)
        + "\" here, but in \""
        + pool(first)
        + "\" on line "
        + first.line()
        + ", and a site has one pool. If names repeat between pools, as those of schools do between districts, give --by a column that tells them apart. If the two pools are one, add "
        + SiteNames.flag(pool(row), pool(first))
        + ".";
  }

  /** Returns the pools by site, once all rows have been seen. */
  Map<String, String> bySite(Problems problems, Remarks remarks) {
    conflicts.values().forEach(problems::add);
    var pools = new LinkedHashMap<String, String>();
    firstRows.forEach(
        (site, first) -> {
          Row naming = namingRows.get(site);
          if (naming == null) {
            problems.add(
                table.place(first, column)
                    + ": no row of the site \""
                    + site
                    + "\" names its pool. Fill it in, or leave such rows out with --where '"
                    + table.header().get(column)
                    + "!="
                    + first.cell(column)
                    + "'.");
          } else {
            pools.put(site, pool(naming));
          }
        });
    SiteNames.warnOfTwins(pools.values(), "pools", remarks);
    return Collections.unmodifiableMap(pools);
  }
}
