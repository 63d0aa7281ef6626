package org.dioecy.config.internal.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.key.Key;
import org.jspecify.annotations.Nullable;

/**
 * Values that belong to a site, such as its past rounds: a table with a row for each {@code
 * run.site}. A point takes its site's values, but they are no axis of the sweep. So they stay when
 * other points are given, and take no columns in the results.
 */
final class SiteKeys {
  static final String FILE = "site-keys.csv";
  static final SiteKeys NONE = new SiteKeys(PointTable.NONE);

  private final PointTable table;
  private final Map<Object, @Nullable Object[]> bySite = new HashMap<>();

  private SiteKeys(PointTable table) {
    this.table = table;
    int column = table.keys().indexOf(Runs.SITE);
    for (@Nullable Object[] row : column < 0 ? List.<@Nullable Object[]>of() : table.rows()) {
      bySite.put(Objects.toString(row[column], ""), row);
    }
  }

  static SiteKeys read(String name, byte[] bytes, ScenarioDraft draft) {
    PointTable table = PointTable.read(name, bytes, draft);
    if (!table.hasDistinct(Runs.SITE)) {
      throw new BadInputException(name + " needs a column run.site, with one row for each site.");
    }
    return new SiteKeys(table);
  }

  List<Key<?>> keys() {
    return table.keys().stream().filter(key -> !key.equals(Runs.SITE)).toList();
  }

  SiteKeys without(Key<?> key) {
    return key.equals(Runs.SITE) ? this : new SiteKeys(table.without(key));
  }

  /** Gives a point the values of its site, but for those that the sweep has given it. */
  void supply(Map<Key<?>, Object> values, Predicate<Key<?>> isSwept) {
    Object site = values.getOrDefault(Runs.SITE, "");
    @Nullable Object[] row = bySite.get(site);
    if (row == null && !keys().isEmpty() && !site.equals("")) {
      throw new BadInputException(
          "the table of sweep.sites, such as " + FILE + ", has no row for the site " + site + ".");
    }
    for (int column = 0; row != null && column < row.length; column++) {
      Object value = row[column];
      if (value != null && !isSwept.test(table.keys().get(column))) {
        Point.put(values, table.keys().get(column), value);
      }
    }
  }

  String csv() {
    return table.csv();
  }
}
